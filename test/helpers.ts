import fs from 'node:fs';
import path from 'node:path';
import { parse } from 'csv-parse/sync';
import { extractText } from 'unpdf';
import { normalQuantile } from '../src-main/engine/numerics/distributions.ts';
import { Random } from '../src-main/engine/simulation/random.ts';
import { CORRECT_MODEL, samplerOf } from '../src-main/engine/simulation/true-model.ts';
import { readSource, requireClean } from '../src-main/import/index.ts';
import type { Series } from '../src-main/portfolio/series.ts';
import { weekdays } from '../src-main/portfolio/trading-days.ts';
import { parseConfiguration } from '../src-main/analysis/configuration/configuration.ts';
import { examine } from '../src-main/analysis/verdict/examine.ts';
import { requirePlan } from '../src-main/analysis/configuration/test-plan.ts';
import { regulatoryMeasures } from '../src-main/analysis/measures/regulatory.ts';

export const ROOT = path.join(import.meta.dirname, '..');
export const KEPT = path.join(ROOT, 'test/fixtures/reference');
/** Real prices and other packages' files, which may not be copied into the project. */
export const SHARED = path.join(ROOT, '../shared/reference');

export function lacksShared(what: string) {
  if (fs.existsSync(SHARED)) return false;
  console.warn(`Skipping ${what}: ../shared/reference is absent.`);
  return true;
}

export const records = (text: string): Record<string, string>[] => parse(text, { columns: true, bom: true });
export const recordsIn = (file: string) => records(fs.readFileSync(file, 'utf8'));

export function seriesIn(file: string, choices = {}) {
  const reading = readSource({ name: path.basename(file), bytes: fs.readFileSync(file) }, choices);
  requireClean(reading);
  return reading.portfolios[0].series;
}

export function seriesOf(
  columns: { [Key in keyof Series]?: ArrayLike<number> } & { var99?: ArrayLike<number> },
): Series {
  const column = (values) => (values ? Float64Array.from(values) : null);
  return {
    days: (columns.pit ?? columns.pnl ?? columns.hypotheticalPnl).length,
    dates: null,
    pit: column(columns.pit),
    pnl: column(columns.pnl),
    actualPnl: column(columns.actualPnl),
    hypotheticalPnl: column(columns.hypotheticalPnl),
    riskTheoreticalPnl: column(columns.riskTheoreticalPnl),
    valueAtRisk: columns.var99 ? [{ level: 0.99, values: column(columns.var99) }] : [],
  };
}

export function drawn(days: number, seed: number, model = {}) {
  const pit = new Float64Array(days);
  samplerOf({ ...CORRECT_MODEL, ...model }, { kind: 'continuous' }, days)(pit, new Random(seed, 99));
  return pit;
}

/** A run without simulation, on this thread. */
export function examined(series: Series, settings = {}, decisions = []) {
  const configuration = parseConfiguration({ simulations: 0, ...settings });
  const { result } = examine({ series, decisions, configuration }, requirePlan(configuration));
  return { ...result, test: (key: string) => result.tests.find((test) => test.key === key) };
}

export function measureSeries(series: Series, configuration, levelIsGiven: boolean, findings = []) {
  return regulatoryMeasures({ series, decisions: [], configuration }, levelIsGiven, findings);
}

/** One test of the validator's own. */
export function ownTest(series: Series, entry: object, settings = {}) {
  return examined(series, { battery: 'none', tests: [{ name: 'own', ...entry }], ...settings }).tests[0];
}

export const relativeError = (value, expected) => Math.abs(value - expected) / Math.abs(expected);

/** [date, P&L, VaR, PIT] under a normal forecast. A longer series starts with the shorter one. */
export function deskRows(days: number, seed: number, model = {}) {
  const pit = drawn(1000, seed, model).map((u) => Number(Math.min(1 - 1e-9, Math.max(1e-9, u)).toFixed(9)));
  return weekdays(days).map((date, day) => {
    const volatility = 1e6 * (1 + 0.3 * Math.sin(day / 50));
    return [date, Math.round(-volatility * normalQuantile(pit[day])), Math.round(2.326348 * volatility), pit[day]];
  });
}

export function bookCsv(desks: Record<string, unknown[][]>) {
  const lines = Object.entries(desks).flatMap(([name, rows]) =>
    rows.map((row) => `"${name.replaceAll('"', '""')}",${row.join()}`),
  );
  return ['desk,date,pnl,var_99,pit', ...lines, ''].join('\n');
}

/** Without a column of desks, so that the file's name is the portfolio's. */
export function loneDeskCsv(rows) {
  return bookCsv({ only: rows }).replace(/^[^,]*,/gm, '');
}

export async function pdfPages(bytes: Uint8Array) {
  const { text } = await extractText(new Uint8Array(bytes));
  return text.map((page) => page.replace(/\s+/g, ' '));
}
