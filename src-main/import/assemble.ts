import { isoDate } from '../portfolio/trading-days.ts';
import { listed } from '../words.ts';
import { DEFAULT_VAR_LEVEL, isValueRole } from './choices.ts';
import type { ReadingLog } from './log.ts';
import { countBelow } from '../portfolio/ranks.ts';
import type { Series } from '../portfolio/series.ts';
import type { Block } from './table/blocks.ts';
import { columnWithRole, fieldOf, problemAt, type Column } from './table/table.ts';
import { quoted } from './wording.ts';

/** A portfolio in date order, with the file's own signs and orientation. */
export interface Draft {
  name: string;
  series: Series;
  /** The column behind each of the series' arrays. */
  sources: Map<Float64Array, Column>;
}

/** Joins blocks by portfolio and date, so a desk's fields or years may lie on different sheets. */
export function assemble(blocks: Block[], log: ReadingLog): Draft[] {
  const filled = blocks.filter(({ rows }) => rows.length > 0);
  const groups = Map.groupBy(filled, ({ portfolio }) => portfolio);
  for (const names of Map.groupBy(groups.keys(), (name) =>
    name
      .normalize('NFKD')
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]/gu, ''),
  ).values()) {
    if (names.length === 1) continue;
    log.warn(
      'similar-names',
      `${listed(names.map(quoted))} differ only in case, accents or punctuation, and are read as different portfolios.`,
    );
  }

  // Every desk shares one string for a date.
  const dateTexts = new Map<number, string>();
  const textOf = (day: number): string => {
    let text = dateTexts.get(day);
    if (text === undefined) dateTexts.set(day, (text = isoDate(day)));
    return text;
  };
  return [...groups].map(([name, ownBlocks]) => draftOf(name, joinable(ownBlocks, log), textOf, log));
}

/** Without dates, nothing says how the rows of two sheets line up. */
function joinable(blocks: Block[], log: ReadingLog): Block[] {
  if (blocks.every(({ days }) => days)) return blocks;
  for (const { table, rows, portfolio } of blocks.slice(1)) {
    const message = `Portfolio ${quoted(portfolio)} is also on sheet "${blocks[0].table.grid.sheet}", and sheets are joined only by date.`;
    log.report(problemAt(table, rows[0], null, message, false));
  }
  return blocks.slice(0, 1);
}

function draftOf(name: string, blocks: Block[], textOf: (day: number) => string, log: ReadingLog): Draft {
  const calendar = blocks[0].days && calendarOf(blocks);
  const days = calendar?.length ?? blocks[0].rows.length;
  const defaultLevel = log.choices.varLevel ?? DEFAULT_VAR_LEVEL;
  const fields = new Map<string, Field>();

  for (const block of blocks) {
    const places = block.rows.map((row, index) =>
      calendar && block.days ? countBelow(calendar, block.days[row]) : index,
    );
    const repeats = new Map<number, string>();
    for (const { column, values } of block.fields) {
      const key = fieldOf(column, defaultLevel);
      const field = fields.get(key) ?? emptyField(column, days);
      fields.set(key, field);
      if (field.column.role !== column.role || field.column.meaning.isLoss !== column.meaning.isLoss) {
        const message = `Another sheet gives this portfolio's ${key} as ${quoted(field.column.key)}, which may run the other way.`;
        log.report(problemAt(block.table, block.rows[0], column, message, false));
      }
      copyInto(field, values, block, places, repeats);
    }
    for (const [row, earlier] of repeats) {
      const date = textOf(block.days?.[row] ?? 0);
      const message = `The date ${date} is repeated in portfolio ${quoted(name)}: it is on ${earlier} and on row ${row + 1}.`;
      log.report(problemAt(block.table, row, columnWithRole(block.table, 'date'), message, false));
    }
  }
  const dates = calendar && Array.from(calendar, textOf);
  return { name, ...seriesOf([...fields.values()], days, dates, defaultLevel) };
}

interface Field {
  column: Column;
  values: Float64Array;
  /** Where each day's value came from, to name both rows of a repeated date. */
  rows: Int32Array;
  blocks: (Block | undefined)[];
}

function emptyField(column: Column, days: number): Field {
  return { column, values: new Float64Array(days).fill(NaN), rows: new Int32Array(days), blocks: new Array(days) };
}

function copyInto(
  field: Field,
  values: Float64Array,
  block: Block,
  places: number[],
  repeats: Map<number, string>,
): void {
  block.rows.forEach((row, index) => {
    const place = places[index];
    const earlier = field.blocks[place];
    if (earlier) {
      const sheet = earlier.table === block.table ? '' : ` of sheet "${earlier.table.grid.sheet}"`;
      repeats.set(row, `row ${field.rows[place] + 1}${sheet}`);
      return;
    }
    field.values[place] = values[row];
    field.rows[place] = row;
    field.blocks[place] = block;
  });
}

function calendarOf(blocks: Block[]): Int32Array {
  const all = new Int32Array(blocks.reduce((count, { rows }) => count + rows.length, 0));
  let next = 0;
  for (const { rows, days } of blocks) if (days) for (const row of rows) all[next++] = days[row];
  return all.sort().filter((day, index) => day !== all[index - 1]);
}

function seriesOf(fields: Field[], days: number, dates: string[] | null, defaultLevel: number): Omit<Draft, 'name'> {
  const series: Series = {
    days,
    dates,
    pit: null,
    pnl: null,
    actualPnl: null,
    hypotheticalPnl: null,
    riskTheoreticalPnl: null,
    valueAtRisk: [],
  };
  const sources = new Map<Float64Array, Column>();
  // In a file of many desks, a column that is blank throughout one of them is a column which that desk lacks.
  for (const { column, values } of fields.filter((field) => field.values.some(Number.isFinite))) {
    const { role, level } = column;
    sources.set(values, column);
    if (role === 'var') series.valueAtRisk.push({ level: level ?? defaultLevel, values });
    else if (role === 'pValue') series.pit = values;
    else if (isValueRole(role) && role !== 'es' && role !== 'exception' && role !== 'scenario') series[role] = values;
  }
  series.valueAtRisk.sort((a, b) => a.level - b.level);
  return { series, sources };
}
