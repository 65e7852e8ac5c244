import { UserError } from '../../user-error.ts';
import { listed } from '../../words.ts';
import { CHOICE_FLAGS, DEFAULT_VAR_LEVEL, ROLE_LABELS, VALUE_ROLES, type ColumnChoice } from '../choices.ts';
import type { ReadingLog } from '../log.ts';
import { quoted } from '../wording.ts';
import { holdsNumbers, isNamedBy } from './columns.ts';
import { choiceFor, settleRivals } from './rivals.ts';
import { columnWithRole, fieldOf, sampleOf, valueColumns, type Table } from './table.ts';
import { settleUnstatedLevel } from './var-level.ts';

/** The tables that hold data to test, with the roles of their columns settled and described. */
export function selectTables(tables: Table[], log: ReadingLog): Table[] {
  if (tables.length === 0) throw new UserError('it is empty.');
  const candidates = candidateSheets(tables, log);
  let used = candidates.filter((table) => valueColumns(table).length > 0);
  if (used.length === 0) askForRoles(candidates, log);

  // Beside dated sheets, one without dates is a summary.
  const dated = used.filter((table) => columnWithRole(table, 'date'));
  if (dated.length > 0 && !log.choices.sheets) used = dated;

  for (const table of tables) {
    if (used.includes(table)) {
      settleRivals(table, log);
      describe(table, log);
      settleUnstatedLevel(table, log);
    } else if (used.length > 0) explainOmission(table, candidates.includes(table), log);
  }
  recordColumns(used, log);
  return used;
}

function candidateSheets(tables: Table[], log: ReadingLog): Table[] {
  const chosen = log.choices.sheets;
  const names = tables.flatMap(({ grid }) => grid.sheet ?? []);
  if (!chosen || names.length === 0) return tables.filter(({ grid }) => !grid.hidden);

  const absent = chosen.filter((name) => !names.includes(name));
  if (absent.length > 0) {
    log.ask({
      choice: 'sheets',
      message: `There is no filled sheet ${listed(absent.map(quoted))}; the workbook has ${listed(names.map(quoted), 20)}.`,
      options: [{ value: names, label: 'Every sheet' }, ...names.map((name) => ({ value: [name], label: name }))],
      flag: `${CHOICE_FLAGS.sheets} NAME`,
    });
  }
  return tables.filter(({ grid }) => chosen.includes(grid.sheet ?? ''));
}

function askForRoles(tables: Table[], log: ReadingLog): void {
  if (log.questions.length > 0) return;
  const table = tables.find(({ columns, header }) => columns.some((column) => holdsNumbers(column, header)));
  if (!table) throw new UserError('it is not a table of PIT, P&L or VaR: no column of numbers was found.');

  const numeric = table.columns.filter((column) => column.role === 'ignore' && holdsNumbers(column, table.header));
  const keys = table.columns.map(({ key }) => quoted(key));
  log.ask({
    choice: 'columns',
    message: `${table.grid.prefix}No column is recognised as PIT, P&L or VaR among ${listed(keys, 12)}. Which is which?`,
    options: (numeric.length === 1 ? VALUE_ROLES : []).map((role) => ({
      value: { ...log.choices.columns, [numeric[0].key]: { role } },
      label: `${numeric[0].key} is ${ROLE_LABELS[role]}`,
    })),
    flag: `${CHOICE_FLAGS.columns} "HEADER=ROLE", where ROLE is date, portfolio, pit, p-value, pnl or var:99`,
  });
}

function explainOmission(table: Table, wasCandidate: boolean, log: ReadingLog): void {
  const hasData = valueColumns(table).length > 0;
  let reason = log.choices.sheets ? 'it was not chosen' : 'it is hidden';
  if (wasCandidate) reason = hasData ? 'it has no dates, and other sheets do' : 'it has no PIT, P&L or VaR column';
  const sentence = `Sheet "${table.grid.sheet}" is not read: ${reason}.`;
  if (wasCandidate && !hasData && columnWithRole(table, 'date')) log.warn('sheet-not-read', sentence);
  else log.say(sentence);
}

function describe(table: Table, log: ReadingLog): void {
  const { grid, header, columns } = table;
  const defaultLevel = log.choices.varLevel ?? DEFAULT_VAR_LEVEL;
  log.decide('headerRow', header.row);
  if (header.row === 0) log.say(`${grid.prefix}There is no header row.`);
  else
    log.say(`${grid.prefix}The header is on row ${header.row}${header.row > 1 ? '; no data is read above it' : ''}.`);

  const roles = columns
    .filter(({ role }) => role !== 'ignore')
    .map(
      (column) =>
        `${quoted(column.key)} as ${fieldOf(column, defaultLevel)}${column.portfolio ? ` of ${column.portfolio}` : ''}`,
    );
  log.say(`Columns read: ${listed(roles, 12)}.`);
  const unused = columns.filter(({ role }) => role === 'ignore').map(({ key }) => quoted(key));
  if (unused.length > 0) log.say(`Columns not used: ${listed(unused, 12)}.`);
  if (!columnWithRole(table, 'date')) describeRowOrder(table, log);
}

function describeRowOrder({ columns, header }: Table, log: ReadingLog): void {
  log.say('There are no dates, so row order stands for time, oldest first.');
  for (const column of columns) {
    if (column.role !== 'ignore' || (column.meaning.role !== 'date' && !/^(year|month)$/i.test(column.header)))
      continue;
    const counter = sampleOf(column.cells, header, Infinity).map(Number);
    const stepsWith = (sign: number): number =>
      counter.filter((value, at) => Math.sign(value - counter[at - 1]) === sign).length;
    if (stepsWith(-1) <= stepsWith(1)) continue;
    log.warn(
      'row-order',
      `Row order stands for time, but column ${quoted(column.key)} runs backwards. Sort the file oldest first.`,
    );
  }
}

function recordColumns(tables: Table[], log: ReadingLog): void {
  const columns = tables.flatMap((table) => table.columns);
  if (columns.length === 0) return;
  const absent = Object.entries(log.choices.columns ?? {})
    .filter(([key, { role }]) => role !== 'ignore' && !columns.some((column) => isNamedBy(column, key)))
    .map(([key]) => quoted(key));
  if (absent.length > 0)
    log.warn('column-not-found', `A role was chosen for ${listed(absent)}, but the file has no such column.`);

  // A header that means different things on different sheets cannot be recorded under one key.
  const decided: [string, ColumnChoice][] = [...Map.groupBy(columns, ({ key }) => key.toLowerCase()).values()]
    .filter((namesakes) => new Set(namesakes.map((column) => JSON.stringify(choiceFor(column)))).size === 1)
    .map(([column]) => [column.key, choiceFor(column)]);
  const kept = Object.entries(log.choices.columns ?? {}).filter(
    ([key]) => !columns.some((column) => isNamedBy(column, key) && decided.some(([name]) => name === column.key)),
  );
  log.decide('columns', Object.fromEntries([...kept, ...decided]));
}
