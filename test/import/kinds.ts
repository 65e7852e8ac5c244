// Writes one desk's days under any headers, and says what a reading made of them.
import { expect } from 'vitest';
import { readSource, requireClean, type ImportChoices, type Reading } from '../../src-main/import/index.ts';
import { doubtsIn } from '../../src-main/portfolio/findings/doubts.ts';
import { testedPnl, type Series } from '../../src-main/portfolio/series.ts';
import { simulatedDesk, type Rows } from './fixtures.ts';

type Cells = Rows[number];

export const DAYS = 120;
const [desk, other] = [simulatedDesk(11, DAYS), simulatedDesk(12, DAYS)];
export const { dates, pnl, var99, pit } = desk;
export const { pnl: otherPnl, var99: otherVar } = other;
export const times = (values: number[], factor: number) =>
  values.map((value) => Number((value * factor).toPrecision(13)));
export const [var95, es975, secondVar] = [times(var99, 0.64), times(var99, 1.02), times(var99, 0.9)];
export const hits = pnl.map((value, day) => Number(-value > var99[day]));

/** A header for each column; a single value stands on every row. */
export function table(columns: Record<string, Cells | Cells[number]>, titles: string[] = []): Rows {
  const length = Math.max(...Object.values(columns).map((cells) => (Array.isArray(cells) ? cells.length : 0)));
  const rows = Array.from({ length }, (_, day) =>
    Object.values(columns).map((cells) => (Array.isArray(cells) ? cells[day] : cells)),
  );
  // Trimming lets a test write " 95", which an object would otherwise move to its front.
  return [...titles.map((title) => [title]), Object.keys(columns).map((header) => header.trim()), ...rows];
}

/** The rows of several tables with one header, in date order. */
export function stacked(...tables: Rows[]): Rows {
  const rows = tables.flatMap(([, ...own]) => own);
  return [tables[0][0], ...rows.sort((a, b) => String(a[0]).localeCompare(String(b[0])))];
}

export function bytesOf(content: Rows | Uint8Array): Uint8Array {
  const quote = (cell: Cells[number]) => (String(cell).includes(',') ? `"${cell}"` : cell);
  return Array.isArray(content) ? Buffer.from(content.map((row) => row.map(quote).join()).join('\n')) : content;
}

export function reading(content: Rows | Uint8Array, choices: ImportChoices = {}, name = 'desk.csv'): Reading {
  return readSource({ name, bytes: bytesOf(content) }, choices);
}

/** A reading with no question or problem, which its own record of choices repeats. */
export function clean(content: Rows | Uint8Array, choices?: ImportChoices, name?: string): Reading {
  const first = reading(content, choices, name);
  requireClean(first);
  const again = reading(content, first.resolved, name);
  const essence = ({ portfolios }: Reading) => portfolios.map(({ findings, readingFindings, ...rest }) => rest);
  expect([essence(again), again.questions]).toEqual([essence(first), []]);
  return first;
}

/** The figures of a series under short names, such as `var0.99`. */
export function figures(series: Series): Record<string, number[]> {
  const named = (prefix: string, columns: Series['valueAtRisk'] = []) =>
    columns.map(({ level, values }) => [`${prefix}${level}`, values]);
  const columns = [
    ['pnl', testedPnl(series)],
    ['pit', series.pit],
    ...named('var', series.valueAtRisk),
    ...named('es', series.expectedShortfall),
    ...named('flag', series.exceptionFlags),
  ] as [string, Float64Array | null][];
  return Object.fromEntries(columns.flatMap(([name, values]) => (values ? [[name, times([...values], 1)]] : [])));
}

export function book(content: Rows | Uint8Array, choices?: ImportChoices, name?: string) {
  return Object.fromEntries(clean(content, choices, name).portfolios.map((own) => [own.name, figures(own.series)]));
}

export function doubtsOf({ portfolios }: Reading): string[] {
  return portfolios.flatMap(({ findings }) => doubtsIn(findings).map(({ kind }) => kind));
}

export const asked = (...file: Parameters<typeof reading>) => reading(...file).questions.map(({ choice }) => choice);

export const base = { Date: dates, PnL: pnl };
export const PLAIN = { pnl, 'var0.99': var99 };
export const OTHER = { pnl: otherPnl, 'var0.99': otherVar };
