import { countBelow } from '../../portfolio/ranks.ts';
import { listed } from '../../words.ts';
import { DEFAULT_VAR_LEVEL, isPnlRole } from '../choices.ts';
import type { ReadingLog } from '../log.ts';
import type { Block } from '../table/blocks.ts';
import { columnWithRole, fieldOf, problemAt, type Column } from '../table/table.ts';
import { quoted } from '../wording.ts';
import type { Draft, Field } from './draft.ts';
import { Repeats } from './repeats.ts';

/** Joins blocks by desk, model and date, so a desk's fields or years may lie on different sheets. */
export function assemble(blocks: Block[], log: ReadingLog): Draft[] {
  const desks = Map.groupBy(
    blocks.filter(({ rows }) => rows.length > 0),
    ({ desk }) => desk,
  );
  warnOfSimilarNames([...desks.keys()], log);
  const repeats = new Repeats();
  const drafts = [...desks].flatMap(([desk, own]) => {
    const models = blocksByModel(joinable(own, log));
    warnOfSimilarNames(
      [...models.keys()].filter((model) => model !== null),
      log,
    );
    return [...models].map(([model, its]): Draft => {
      const name = models.size > 1 && model !== null ? `${desk} (${model})` : desk;
      const { groups, isParent } = own.find((block) => block.groups.length > 0) ?? own[0];
      const days = its[0].days && calendarOf(its);
      return { name, desk, model, groups, isParent, days, horizon: 1, fields: fieldsOf(name, its, days, repeats, log) };
    });
  });
  repeats.report(log);
  return drafts;
}

function warnOfSimilarNames(all: string[], log: ReadingLog): void {
  const letters = (name: string): string =>
    name
      .normalize('NFKD')
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]/gu, '');
  for (const names of Map.groupBy(all, letters).values()) {
    if (names.length === 1) continue;
    log.warn(
      'similar-names',
      `${listed(names.map(quoted))} differ only in case, accents or punctuation, and are read as different portfolios.`,
    );
  }
}

/** Without dates, nothing says how the rows of two sheets line up. */
function joinable(blocks: Block[], log: ReadingLog): Block[] {
  if (blocks.every(({ days }) => days)) return blocks;
  const [first, ...others] = Map.groupBy(blocks, ({ table }) => table).values();
  for (const [{ table, rows, desk }] of others) {
    const message = `Portfolio ${quoted(desk)} is also on sheet "${first[0].table.grid.sheet}", and sheets are joined only by date.`;
    log.report(problemAt(table, rows[0], null, message, false));
  }
  return first;
}

/** Each model has the desk's P&L, wherever in the file that stands. */
function blocksByModel(blocks: Block[]): Map<string | null, Block[]> {
  if (blocks.every(({ model }) => model === blocks[0].model)) return new Map([[blocks[0].model, blocks]]);
  const filled = blocks.filter(({ rows, values }) => rows.some((row) => !Number.isNaN(values[row])));
  const pnl = filled.filter(({ column }) => isPnlRole(column.role));
  const models = Map.groupBy(
    filled.filter((block) => !pnl.includes(block)),
    ({ model }) => model,
  );
  for (const [model, own] of models) {
    for (const offered of Map.groupBy(pnl, ({ column }) => column.role).values()) {
      const source = [model, null, offered[0].model].find((name) => offered.some((block) => block.model === name));
      own.push(...offered.filter((block) => block.model === source));
    }
  }
  return models;
}

function calendarOf(blocks: Block[]): Int32Array {
  const distinct = [...new Map(blocks.map((block) => [block.rows, block])).values()];
  const all = new Int32Array(distinct.reduce((count, { rows }) => count + rows.length, 0));
  let next = 0;
  for (const { rows, days } of distinct) if (days) for (const row of rows) all[next++] = days[row];
  if (all.every((day, index) => index === 0 || day > all[index - 1])) return all;
  return all.sort().filter((day, index) => day !== all[index - 1]);
}

function fieldsOf(
  name: string,
  blocks: Block[],
  calendar: Int32Array | null,
  repeats: Repeats,
  log: ReadingLog,
): Field[] {
  const levelOf = ({ column, level }: Block): number | null =>
    level ?? (column.role === 'var' ? (log.choices.varLevel ?? DEFAULT_VAR_LEVEL) : null);
  const length = calendar?.length ?? Math.max(...blocks.map(({ rows }) => rows.length));

  const fields = [...Map.groupBy(blocks, (block) => fieldOf(block.column, levelOf(block)))].map(([key, own]): Field => {
    const { column, horizon } = own[0];
    for (const block of own.filter((other) => !isAlike(column, other.column))) {
      const message = `Another sheet gives this portfolio's ${key} as ${quoted(column.key)}, which may have another sign or unit.`;
      log.report(problemAt(block.table, block.rows[0], block.column, message, false));
    }
    const values = inDateOrder(own, calendar, length, (...rows) => repeats.add(name, ...rows));
    return { role: column.role, level: levelOf(own[0]), horizon, column, values };
  });
  // In a file of many desks, a column that is blank throughout one of them is a column which that desk lacks.
  return fields.filter(({ values }) => values.some(Number.isFinite));
}

function isAlike(a: Column, b: Column): boolean {
  return a.role === b.role && a.meaning.isLoss === b.meaning.isLoss && (a.unit ?? b.unit) === (b.unit ?? a.unit);
}

function inDateOrder(
  blocks: Block[],
  calendar: Int32Array | null,
  length: number,
  onRepeat: (block: Block, row: number, earlier: Block, earlierRow: number) => void,
): Float64Array {
  const values = new Float64Array(length).fill(NaN);
  // Where each day's value came from, to name both rows of a repeated date.
  const [sourceBlocks, sourceRows] = [new Array<Block | undefined>(length), new Array<number>(length)];
  for (const block of blocks) {
    const { rows, days } = block;
    for (let index = 0; index < rows.length; index++) {
      const row = rows[index];
      const place = !calendar || !days || calendar[index] === days[row] ? index : countBelow(calendar, days[row]);
      const earlier = sourceBlocks[place];
      if (earlier && !isRestated(block, row, earlier, sourceRows[place]))
        onRepeat(block, row, earlier, sourceRows[place]);
      else if (Number.isNaN(values[place])) {
        values[place] = block.values[row];
        sourceBlocks[place] = block;
        sourceRows[place] = row;
      }
    }
  }
  return values;
}

/** A day's P&L stands again on the row of each level, measure or scenario. */
function isRestated({ table, values }: Block, row: number, earlier: Block, earlierRow: number): boolean {
  if (table !== earlier.table) return false;
  const isOtherRow = (['level', 'measure', 'horizon'] as const).some((role) => {
    const cells = columnWithRole(table, role)?.cells;
    return cells && cells.at(row) !== cells.at(earlierRow);
  });
  return isOtherRow && !(Math.abs(values[row] - earlier.values[earlierRow]) > 0);
}
