// Says and records what each column was taken for.
import { counted, listed } from '../../words.ts';
import type { ColumnChoice } from '../choices.ts';
import type { ReadingLog } from '../log.ts';
import { isAmountRole } from '../roles.ts';
import {
  choiceFor,
  columnWithRole,
  fieldOf,
  isNamedBy,
  isShown,
  mostly,
  sampleOf,
  valueColumns,
  type Column,
  type Table,
} from '../table/table.ts';
import { quoted } from '../wording.ts';
import { labelsAmounts } from './currency.ts';
import { spaced, unitIn } from './terms.ts';

/** `offered` are the columns whose headers name a forecast, whether or not they are used. */
export function describe(table: Table, offered: Column[], log: ReadingLog): void {
  const { grid, header, columns } = table;
  // Stacked files may each have their header on another row.
  if (grid.parts.length === 0) log.decide('headerRow', header.row);
  if (header.row === 0) log.say(`${grid.prefix}There is no header row.`);
  else
    log.say(`${grid.prefix}The header is on row ${header.row}${header.row > 1 ? '; no data is read above it' : ''}.`);

  const roles = columns.filter(({ role }) => role !== 'ignore' && role !== 'scenario').map(roleText);
  const scenarios = valueColumns(table).filter(({ role }) => role === 'scenario');
  if (scenarios.length > 0)
    roles.push(`${counted(scenarios.length, 'column')} from ${quoted(scenarios[0].key)} on as scenario P&L`);
  const hasAmounts = columns.some(({ role }) => isAmountRole(role));
  const labels = columns.filter(
    (column) =>
      hasAmounts && labelsAmounts(column) && mostly(column, header, (cell) => unitIn(spaced(String(cell))) !== null),
  );
  roles.push(...labels.map(({ key }) => `${quoted(key)} for the amounts’ currency or unit`));
  log.say(`Columns read: ${listed(roles, 12)}.`);

  const dropped = offered.filter(({ role }) => role === 'ignore');
  const unused = columns.filter(
    (column) => column.role === 'ignore' && !dropped.includes(column) && !labels.includes(column),
  );
  // However many columns go unused, one that looks like a forecast is among those named.
  const resembles = ({ header: name }: Column): number => Number(/var|risk|shortfall|\bes\b|pit|9[579]/i.test(name));
  const names = unused.toSorted((a, b) => resembles(b) - resembles(a)).map(({ key }) => quoted(key));
  if (names.length > 0) log.say(`Columns not used: ${listed(names, Math.max(12, unused.filter(resembles).length))}.`);
  if (dropped.length > 0 && log.questions.length === 0) {
    log.warn(
      'forecast-not-used',
      `These may be forecasts too, but are not tested: ${listed(
        dropped.map(({ key }) => quoted(key)),
        50,
      )}. To test one, give it the role of VaR and a model’s name.`,
    );
  }
  if (!columnWithRole(table, 'date')) describeRowOrder(table, log);
}

function roleText(column: Column): string {
  const { key, level, horizon, portfolio, model } = column;
  return [
    `${quoted(key)} as ${fieldOf(column, level)}`,
    horizon !== null && `over ${counted(horizon, 'day')}`,
    portfolio && `of ${portfolio}`,
    model && `by the model ${model}`,
  ]
    .filter(Boolean)
    .join(' ');
}

function describeRowOrder({ columns, header }: Table, log: ReadingLog): void {
  log.say('There are no dates, so row order stands for time, oldest first.');
  for (const column of columns) {
    if (column.role !== 'ignore' || (column.meaning.role !== 'date' && !/^(year|month)$/i.test(column.header)))
      continue;
    const counter = sampleOf(column, header, Infinity).map(Number);
    const stepsWith = (sign: number): number =>
      counter.filter((value, at) => Math.sign(value - counter[at - 1]) === sign).length;
    if (stepsWith(-1) <= stepsWith(1)) continue;
    log.warn(
      'row-order',
      `Row order stands for time, but column ${quoted(column.key)} runs backwards. Sort the file oldest first.`,
    );
  }
}

export function recordColumns(tables: Table[], log: ReadingLog): void {
  const columns = tables.flatMap((table) => table.columns).filter(isShown);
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
