import { nameKey } from '../../portfolio/names.ts';
import { DEFAULT_VAR_LEVEL, isPnlRole, isProbabilityRole } from '../roles.ts';
import type { ReadingLog } from '../log.ts';
import { currencyReader } from '../meaning/currency.ts';
import { isFilled, placeIn, type Block } from '../table/blocks.ts';
import { columnWithRole, fieldOf, problemAt, type Column } from '../table/table.ts';
import { quoted } from '../wording.ts';
import type { Draft, Field } from './draft.ts';
import { Repeats } from './repeats.ts';
import { desksOf, joinSpellings, type Desk } from './spellings.ts';
import { joinSuccessors, versionsOf } from './versions.ts';
import { MODEL_NAMES } from '../meaning/vocabulary.ts';
import { witnessReader } from '../checks/unused-columns.ts';

/** Joins blocks by desk, model and date, so a desk's fields or years may lie on different sheets. */
export function assemble(blocks: Block[], log: ReadingLog): Draft[] {
  const desks = desksOf(
    blocks.filter(({ rows }) => rows.length > 0),
    log,
  );
  const [repeats, currencyOf, spelt] = [new Repeats(), currencyReader(), groupSpeller(desks)];
  const witnessesOf = witnessReader();
  const drafts = [...desks].flatMap(([desk, { blocks: own, aliases }]) => {
    const models = blocksByModel(joinable(own, log), log);
    return [...models].map(([model, its]): Draft => {
      const name = models.size > 1 && model !== null ? `${desk} (${model})` : desk;
      const { groups, isParent } = own.find((block) => block.groups.length > 0) ?? own[0];
      const days = its[0].days && calendarOf(its);
      const length = days?.length ?? Math.max(...its.map(({ rows }) => rows.length));
      return {
        name,
        desk,
        aliases,
        model: model ?? (models.size === 1 ? modelInHeaders(its) : null),
        groups: groups.map(spelt),
        isParent,
        days,
        horizon: 1,
        fields: fieldsOf(name, its, days, length, repeats, log),
        versions: versionsOf(its, days, length),
        witnesses: witnessesOf(its, days, length),
        currency: currencyOf(desk, its),
      };
    });
  });
  repeats.report(log);
  return drafts;
}

/** A lone "HS VaR" is the same model as one that stands beside another in the desk's next file. */
function modelInHeaders(blocks: Block[]): string | null {
  const forecasts = blocks.filter(({ column }) => column.role === 'var' || isProbabilityRole(column.role));
  const names = forecasts.map(({ column }) =>
    ` ${column.meaning.qualifier} `.replace(` ${column.portfolio} `, ' ').trim(),
  );
  const [name, ...others] = new Set(names.filter(Boolean));
  const isOneModel = name !== undefined && others.length === 0 && forecasts.every(({ version }) => !version);
  return isOneModel && name.search(MODEL_NAMES) >= 0 && !/^mod[eè]l+[eo]?$/i.test(name) ? name : null;
}

/** A group has the name of its own portfolio, or else the first spelling that is met. */
function groupSpeller(desks: Map<string, Desk>): (group: string) => string {
  const spellings = new Map([...desks.keys()].map((name) => [nameKey(name), name]));
  return (group) => {
    if (!spellings.has(nameKey(group))) spellings.set(nameKey(group), group);
    return desks.has(group) ? group : (spellings.get(nameKey(group)) ?? group);
  };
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
function blocksByModel(blocks: Block[], log: ReadingLog): Map<string | null, Block[]> {
  if (blocks.every(({ model }) => model === blocks[0].model)) return new Map([[blocks[0].model, blocks]]);
  const filled = blocks.filter(isFilled);
  const pnl = filled.filter(({ column }) => isPnlRole(column.role));
  const forecasts = Map.groupBy(
    filled.filter((block) => !pnl.includes(block)),
    ({ model }) => model ?? '',
  );
  const models = joinSuccessors(new Map([...joinSpellings(forecasts, log)].map(([name, own]) => [name || null, own])));
  for (const own of models.values()) {
    const names = new Set(own.map((block) => block.model));
    for (const offered of Map.groupBy(pnl, ({ column }) => column.role).values()) {
      const sources = [names, new Set([null]), new Set([offered[0].model])].map((wanted) =>
        offered.filter((block) => wanted.has(block.model)),
      );
      own.push(...(sources.find(({ length }) => length > 0) ?? []));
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
  length: number,
  repeats: Repeats,
  log: ReadingLog,
): Field[] {
  const levelOf = ({ column, level }: Block): number | null =>
    level ?? (column.role === 'var' ? (log.choices.varLevel ?? DEFAULT_VAR_LEVEL) : null);

  const fields = [...Map.groupBy(blocks, (block) => fieldOf(block.column, levelOf(block)))].map(([key, own]): Field => {
    const { column, horizon } = own[0];
    for (const block of own.filter((other) => !isAlike(column, other.column))) {
      const message = `Another sheet gives this portfolio's ${key} as ${quoted(column.key)}, which may have another sign or unit.`;
      log.report(problemAt(block.table, block.rows[0], block.column, message, false));
    }
    const values = inDateOrder(own, calendar, length, (...rows) => repeats.add(name, ...rows));
    return { role: column.role, level: levelOf(own[0]), hasOwnLevel: own[0].level !== null, horizon, column, values };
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
      const place = placeIn(calendar, days, row, index);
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
