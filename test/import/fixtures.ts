import { utils, write, type BookType } from '@e965/xlsx';
import { readSource, requireClean, type ImportChoices, type Reading } from '../../src-main/import/index.ts';
import type { Series } from '../../src-main/portfolio/series.ts';
import { weekdays } from '../../src-main/portfolio/trading-days.ts';

export interface Desk {
  dates: string[];
  pnl: number[];
  var99: number[];
  pit: number[];
}

/** Park and Miller's generator, on (0, 1). */
export function seededRandom(seed: number): () => number {
  let state = (seed * 7_919 + 104_729) % 2_147_483_647;
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
}

/** A desk whose model is right: losses are logistic, with a scale that the model knows. */
export function simulatedDesk(seed: number, days = 300, dates = weekdays(days)): Desk {
  const random = seededRandom(seed);
  const desk: Desk = { dates, pnl: [], var99: [], pit: [] };
  for (let day = 0; day < days; day++) {
    const scale = 150_000 * (1.5 + Math.sin(day / 40 + seed) + 0.1 * random());
    const pit = Math.ceil(random() * 99_999_999) / 1e8;
    desk.pit.push(pit);
    desk.pnl.push(Number((-scale * Math.log(pit / (1 - pit))).toFixed(2)));
    desk.var99.push(Number((scale * Math.log(99)).toFixed(2)));
  }
  return desk;
}

export function seriesOf({ dates, pnl, var99, pit }: Desk): Series {
  return {
    days: dates.length,
    dates,
    pit: Float64Array.from(pit),
    pnl: Float64Array.from(pnl),
    actualPnl: null,
    hypotheticalPnl: null,
    riskTheoreticalPnl: null,
    valueAtRisk: [{ level: 0.99, values: Float64Array.from(var99) }],
  };
}

export type Rows = (string | number | null)[][];

export const HEADER = ['date', 'pnl', 'var_99', 'pit'];

export function rowsOf(desk: Desk): Rows {
  return desk.dates.map((date, day) => [date, desk.pnl[day], desk.var99[day], desk.pit[day]]);
}

export function workbookOf(sheets: Record<string, Rows>, bookType: BookType = 'xlsx'): Uint8Array {
  const workbook = utils.book_new();
  for (const [name, rows] of Object.entries(sheets)) utils.book_append_sheet(workbook, utils.aoa_to_sheet(rows), name);
  return write(workbook, { type: 'buffer', bookType });
}

export function read(content: string | Rows | Uint8Array, choices?: ImportChoices): Reading {
  const text = Array.isArray(content) ? content.map((row) => row.join()).join('\n') : content;
  return readSource({ name: 'desk.csv', bytes: typeof text === 'string' ? Buffer.from(text) : text }, choices);
}

/** Each portfolio's series by name, from a file that must raise no question and no problem. */
export function readAll(content: string | Rows | Uint8Array, choices?: ImportChoices): Record<string, Series> {
  const reading = read(content, choices);
  requireClean(reading);
  return Object.fromEntries(reading.portfolios.map(({ name, series }) => [name, series]));
}

export function listOf(values: Float64Array | null): number[] {
  return [...(values ?? [])];
}
