// Whose forecast each column is, where several stand side by side.
import { isPnlRole, isProbabilityRole } from '../roles.ts';
import type { ReadingLog } from '../log.ts';
import { columnWithRole, valueColumns, type Column, type Table } from '../table/table.ts';
import { contestedField } from './rivals.ts';
import { levelIn } from './terms.ts';
import { COMPONENTS, MODEL_NAMES } from './vocabulary.ts';

export function assignDesksAndModels(table: Table, log: ReadingLog): void {
  const columns = valueColumns(table).filter(({ role }) => role !== 'scenario');
  const field = (column: Column): string => `${contestedField(column, log)} ${column.horizon ?? 1}`;

  if (!columnWithRole(table, 'portfolio'))
    assignDesks(
      columns.filter(({ portfolio }) => portfolio === null),
      field,
    );
  for (const own of Map.groupBy(columns, ({ portfolio }) => portfolio).values()) assignModels(own, field);
}

/** Beside a single P&L, the other row of a header holds levels or models, and no desks. */
export function reviewSecondHeaderRow(columns: Column[]): void {
  const owners = new Set(columns.filter(({ role }) => isPnlRole(role)).map(({ portfolio }) => portfolio));
  if (owners.size !== 1) return;
  const [desk] = owners;
  const strangers = columns.filter(({ portfolio }) => portfolio !== null && portfolio !== desk);
  if (strangers.length === 0 || columns.some((column) => column.portfolio === desk && makesForecast(column))) return;
  for (const column of strangers) {
    const name = column.portfolio ?? '';
    if (/^[\d.,]+ ?%?$/.test(name) && levelIn(name) !== null) column.level ??= levelIn(name);
    else column.model = name;
  }
  for (const column of columns) column.portfolio = null;
}

function makesForecast({ role }: Column): boolean {
  return role === 'var' || isProbabilityRole(role);
}

/** "Rates PIT, Rates VaR, FX PIT, FX VaR" are two desks; "Rates VaR, FX VaR, P&L" are not. */
function assignDesks(columns: Column[], field: (column: Column) => string): void {
  const main = columns.filter((column) => makesForecast(column) || isPnlRole(column.role));
  const open = main.length > 0 ? main : columns;
  const fields = new Set(open.map(field));
  if (fields.size === open.length) return;
  const isTestable = (desk: Column[]): boolean =>
    desk.some(({ role }) => isProbabilityRole(role)) ||
    (desk.some(({ role }) => isPnlRole(role)) && (desk.some(makesForecast) || !open.some(makesForecast)));

  // A currency may name a desk, or be the unit of only some of its columns.
  for (const part of ['rest', 'qualifier'] as const) {
    const nameOf = ({ meaning }: Column): string => meaning[part].toLowerCase();
    const desks = Map.groupBy(open, nameOf);
    if (desks.size < 2 || desks.has('') || !(fields.size === 1 || [...desks.values()].every(isTestable))) continue;
    for (const column of columns) {
      column.portfolio = desks.get(nameOf(column))?.[0].meaning[part] ?? null;
      if (column.portfolio !== null) column.meaning = { ...column.meaning, qualifier: '' };
      else if (!column.isChosen) column.role = 'ignore';
    }
    return;
  }
  assignDesksWithModels(columns);
}

/** "Rates P&L, Rates HS VaR, Rates EWMA VaR, FX P&L, …": each P&L names a desk, and what is left names a model. */
function assignDesksWithModels(columns: Column[]): void {
  const desks = [...new Set(columns.filter(({ role }) => isPnlRole(role)).map(({ meaning }) => meaning.qualifier))];
  const deskOf = ({ meaning }: Column): string | undefined =>
    desks.toSorted((a, b) => b.length - a.length).find((desk) => ` ${meaning.qualifier} `.includes(` ${desk} `));
  const forecasts = columns.filter(makesForecast);
  if (
    desks.length < 2 ||
    desks.includes('') ||
    new Set(forecasts.map(deskOf)).size < desks.length ||
    !forecasts.every(deskOf)
  )
    return;
  for (const column of columns) {
    column.portfolio = deskOf(column) ?? null;
    const qualifier = ` ${column.meaning.qualifier} `.replace(` ${column.portfolio} `, ' ').trim();
    column.meaning = { ...column.meaning, qualifier };
  }
}

function assignModels(columns: Column[], field: (column: Column) => string): void {
  const nameOf = ({ meaning }: Column): string => meaning.qualifier.toLowerCase();
  const isKnown = (name: string): boolean => name.search(MODEL_NAMES) >= 0;
  const isPart = (name: string): boolean => name.search(COMPONENTS) >= 0;
  const open = columns.filter(({ role, model }) => !isPnlRole(role) && model === null);
  const deciding = open.some(makesForecast) ? open.filter(makesForecast) : open;
  const plain = new Set(deciding.filter((column) => nameOf(column) === '').map(field));
  // Beside a plain "VaR", "GARCH VaR" is a second model, but "Asia VaR" is more likely a part of the first.
  const named = deciding.filter((column) => {
    const name = nameOf(column);
    return name !== '' && !isPart(name) && (isKnown(name) || column.isChosen || !plain.has(field(column)));
  });
  const models = Map.groupBy(named, nameOf);
  const fields = [...plain, ...[...models.values()].flatMap((own) => [...new Set(own.map(field))])];
  const hasRivals = new Set(fields).size < fields.length;
  if (!hasRivals && [...models.keys()].filter(isKnown).length < 2) return;

  for (const column of open) {
    column.model = models.get(nameOf(column))?.[0].meaning.qualifier ?? null;
    // An ES or a flag that names no model could be any model's.
    const isOrphan = column.model === null && (plain.size === 0 || nameOf(column) !== '');
    if (isOrphan && !column.isChosen) column.role = 'ignore';
  }
  for (const column of columns.filter(({ role }) => isPnlRole(role))) {
    column.model ??= models.get(nameOf(column))?.[0].meaning.qualifier ?? null;
  }
}
