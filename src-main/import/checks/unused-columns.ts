// The columns that no test uses, but that can confirm or contradict how the others were read.
import { readFlag } from '../cells/flag.ts';
import { isMissing, isNumber, readNumber } from '../cells/number.ts';
import { spaced } from '../meaning/terms.ts';
import { edge, EXCEPTION, OTHER_SETTING } from '../meaning/vocabulary.ts';
import { isPnlRole } from '../roles.ts';
import type { Witness } from '../series/draft.ts';
import { placeIn, type Block } from '../table/blocks.ts';
import { distinctIn, mostly, type Column, type Table } from '../table/table.ts';

const DEVIATION = edge(
  'sigma|σ|vol|vola|volatil\\p{L}+|sd|std|st ?dev|stddev|standard deviation|standardabweichung|écart[ -]type',
);
const VARIANCE = edge('variance|varianz|sigma ?2|sigma sq(?:uared)?');
const VALUE = edge(
  'values?|nav|aum|mtm|mv|npv|pv|equity|balance|capital|wealth|assets|valuation|\\p{L}*wert|\\p{L}*vermögen|valeur|valore?|encours',
);
const POSITION = edge('position|exposure|notional|holdings?|nominal|invest\\p{L}+');
const MEAN = /^(?:(?:cond(?:itional)?|forecast|pred(?:icted)?) )?(?:mean|mu|μ)\b/i;
/** These fall as P&L rises, or say nothing of it. */
const NO_WITNESS = /loss|drawdown|short|liabilit|stress|bench|change|limit/i;
const MOST_PER_DESK = 8;
const MOST_STATES = 4;

function kindOf(column: Column, { header }: Table): Witness['kind'] | null {
  const name = spaced(column.header);
  if (column.role !== 'ignore' || column.rows || OTHER_SETTING.test(name)) return null;
  // Blanks and a repeated header are among the different cells that are looked at, and are then left out.
  const states = distinctIn(column, header, 3 * MOST_STATES);
  if (states.length <= MOST_STATES && states.some((cell) => readStatus(cell) === 1) && !VALUE_OR_POSITION.test(name))
    return column.isChosen ? null : 'status';
  if (NO_WITNESS.test(name) || !mostly(column, header, isNumber)) return null;
  if (name.search(VARIANCE) >= 0) return 'variance';
  if (name.search(DEVIATION) >= 0) return 'deviation';
  if (MEAN.test(name)) return 'mean';
  if (name.search(VALUE) >= 0 || /^(?:fund|portfolio) size/i.test(name)) return 'value';
  return name.search(POSITION) >= 0 ? 'position' : 'amount';
}
const VALUE_OR_POSITION = new RegExp(`${VALUE.source}|${POSITION.source}`, 'iu');

function readStatus(cell: string | number): number {
  const flag = readFlag(cell);
  if (!Number.isNaN(flag)) return flag;
  const text = spaced(String(cell));
  if (isMissing(cell) || /^(?:no|not|within|inside|below|green|normal|good|none)\b/i.test(text)) return 0;
  return text.search(EXCEPTION) >= 0 || /^(?:red|alert|nok|ko|over|above|outside|!+)\b/i.test(text) ? 1 : NaN;
}

function valuesOf(column: Column, kind: Witness['kind'], { grid, header }: Table): Float64Array {
  const { cells } = column;
  const values = new Float64Array(grid.rowCount).fill(NaN);
  if (kind === 'status') {
    const states = new Map(['', ...distinctIn(column, header)].map((cell) => [cell, readStatus(cell)]));
    return values.map((_, row) => states.get(cells.at(row)) ?? NaN);
  }
  const reads = (mark: 'point' | 'comma'): boolean =>
    mostly(column, header, (cell) => !Number.isNaN(readNumber(cell, mark)), 0.9);
  const mark = reads('point') && !(grid.delimiter === ';' && reads('comma')) ? 'point' : 'comma';
  for (let row = header.row; row < grid.rowCount; row++) {
    values[row] = cells.plainNumberAt(row, mark);
    if (Number.isNaN(values[row]) && !cells.isBlank(row)) values[row] = readNumber(cells.at(row), mark);
  }
  return values;
}

/** Gives a desk's witnesses in date order, and reads each column once for all desks. */
export function witnessReader(): (blocks: Block[], calendar: Int32Array | null, length: number) => Witness[] {
  const kinds = new Map<Table, { column: Column; kind: Witness['kind']; values?: Float64Array }[]>();
  const candidatesIn = (table: Table): NonNullable<ReturnType<typeof kinds.get>> => {
    const known =
      kinds.get(table) ??
      table.columns.flatMap((column) => {
        const kind = kindOf(column, table);
        return kind ? [{ column, kind }] : [];
      });
    kinds.set(table, known);
    return known;
  };

  return (blocks, calendar, length) => {
    const main = blocks.filter(({ column }) => column.role === 'var' || isPnlRole(column.role));
    const found = new Map<string, Witness>();
    for (const [table, own] of Map.groupBy(main, (block) => block.table)) {
      const desk = own[0].column.portfolio?.toLowerCase() ?? '';
      const candidates = candidatesIn(table)
        .filter(({ column }) => column.header.toLowerCase().includes(desk))
        .toSorted((a, b) => Number(a.kind === 'amount') - Number(b.kind === 'amount'));
      for (const candidate of candidates.slice(0, MOST_PER_DESK)) {
        const { column, kind } = candidate;
        const written = (candidate.values ??= valuesOf(column, kind, table));
        const witness = found.get(column.key) ?? { kind, column, values: new Float64Array(length).fill(NaN) };
        found.set(column.key, witness);
        for (const [rows, [{ days }]] of Map.groupBy(own, (block) => block.rows)) {
          rows.forEach((row, index) => {
            const day = placeIn(calendar, days, row, index);
            if (!Number.isNaN(written[row])) witness.values[day] = written[row];
          });
        }
      }
    }
    return [...found.values()];
  };
}
