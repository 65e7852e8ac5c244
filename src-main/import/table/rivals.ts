import { listed } from '../../words.ts';
import { isMissing } from '../cells/number.ts';
import { CHOICE_FLAGS, DEFAULT_VAR_LEVEL, type ColumnChoice } from '../choices.ts';
import type { ReadingLog } from '../log.ts';
import type { QuestionOption } from '../reading.ts';
import { quoted } from '../wording.ts';
import { columnWithRole, fieldOf, sampleOf, valueColumns, type Column, type Table } from './table.ts';

/** Leaves one column for each role of each portfolio, and asks where the headers do not say which. */
export function settleRivals(table: Table, log: ReadingLog): void {
  for (const role of ['date', 'portfolio'] as const) {
    const rivals = table.columns.filter((column) => column.role === role);
    keepOne(rivals, likeliestLabels(rivals, table), role, table, log);
  }

  const field = (column: Column): string => fieldOf(column, log.choices.varLevel ?? DEFAULT_VAR_LEVEL);
  if (!columnWithRole(table, 'portfolio')) assignDesks(valueColumns(table), field);
  const groups = Map.groupBy(valueColumns(table), (column) => `${column.portfolio}\n${field(column)}`);
  for (const rivals of groups.values()) {
    let likeliest = preferring(rivals, (column) => column.isChosen);
    if (!likeliest[0].isChosen) {
      likeliest = preferring(likeliest, (column) => !column.meaning.isQualified);
      likeliest = preferring(likeliest, (column) => column.role === 'pit');
    }
    keepOne(rivals, likeliest, field(rivals[0]), table, log);
  }
}

function preferring(columns: Column[], test: (column: Column) => boolean): Column[] {
  return columns.some(test) ? columns.filter(test) : columns;
}

/** Of "COB date" and "Run date", the one that stays the same on every row is not the day's. */
function likeliestLabels(rivals: Column[], { header }: Table): Column[] {
  if (rivals.length < 2) return rivals;
  let likeliest = preferring(rivals, (column) => column.isChosen);
  likeliest = preferring(likeliest, (column) => !column.meaning.isWeak);
  likeliest = preferring(likeliest, (column) => {
    const cells = sampleOf(column.cells, header, Infinity).filter((cell) => !isMissing(cell));
    return cells.some((cell) => cell !== cells[0]) && (column.role !== 'date' || !/^\p{L}+$/u.test(String(cells[0])));
  });
  const [first] = likeliest;
  if (likeliest.every((column) => isEquivalent(first, column, header.row))) return [first];
  return first.role === 'date'
    ? preferring(likeliest, (column) => /^(date|cob( date)?)$/i.test(column.header))
    : likeliest;
}

/** Equal dates, or a desk's name and its code. */
function isEquivalent(a: Column, b: Column, firstRow: number): boolean {
  const [left, right] = [a.cells.slice(firstRow), b.cells.slice(firstRow)];
  if (a.role === 'date') return left.every((cell, row) => cell === right[row]);
  const pairs = new Set(left.map((cell, row) => `${cell}\n${right[row]}`)).size;
  return pairs === new Set(left).size && pairs === new Set(right).size;
}

/** "Rates PIT, Rates VaR, FX PIT, FX VaR" are two desks; "Rates VaR, FX VaR, P&L" are not. */
function assignDesks(columns: Column[], field: (column: Column) => string): void {
  const open = columns.filter((column) => column.portfolio === null);
  const isDesk = (column: Column): boolean => column.meaning.rest !== '';
  const desks = Map.groupBy(open, (column) => column.meaning.rest.toLowerCase());
  const hasRivals = new Set(open.map(field)).size < open.length;
  const isTestable = (desk: Column[]): boolean =>
    desk.some(({ role }) => role === 'pit' || role === 'pValue') ||
    (desk.some(({ role }) => role === 'var') && desk.some(({ role }) => role !== 'var'));
  const isOneField = new Set(open.map(field)).size === 1;
  if (!hasRivals || desks.size < 2 || !open.every(isDesk) || !(isOneField || [...desks.values()].every(isTestable)))
    return;
  for (const desk of desks.values()) for (const column of desk) column.portfolio = desk[0].meaning.rest;
}

function keepOne(rivals: Column[], likeliest: Column[], what: string, table: Table, log: ReadingLog): void {
  if (likeliest.length > 1) {
    const answer = (choiceOf: (column: Column) => ColumnChoice): QuestionOption['value'] => ({
      ...log.choices.columns,
      ...Object.fromEntries(likeliest.map((column) => [column.key, choiceOf(column)])),
    });
    log.ask({
      choice: 'columns',
      message: `${table.grid.prefix}Columns ${listed(likeliest.map(({ key }) => quoted(key)))} could each be the ${what}. Which is it?${what === 'date' ? ' It will date every value in its row.' : ''}`,
      options: likeliest.map((kept) => ({
        label: kept.key,
        value: answer((column) => (column === kept ? choiceFor(column) : { role: 'ignore' })),
      })),
      flag: `${CHOICE_FLAGS.columns} "HEADER=ignore" for each of the others`,
    });
  }
  for (const column of rivals) if (column !== likeliest[0]) column.role = 'ignore';
}

export function choiceFor({ role, level, portfolio }: Column): ColumnChoice {
  if (role === 'ignore') return { role };
  return { role, ...(level !== null && { level }), ...(portfolio !== null && { portfolio }) };
}
