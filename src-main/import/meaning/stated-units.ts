import { isMissing } from '../cells/number.ts';
import { isAmountRole, isPnlRole, UNIT_EXPONENTS } from '../roles.ts';
import { isValue } from '../table/header.ts';
import { distinctIn, mostly, valueColumns, type Column, type Table } from '../table/table.ts';
import { readHeader, type HeaderMeaning } from './header-words.ts';
import { statementsOf } from './statements.ts';
import { spaced, unitIn } from './terms.ts';
import { UNIT_HEADER } from './vocabulary.ts';

/** A unit that a header leaves out may stand under it, in a column of units or in a title or note. */
export function readStatedUnits(table: Table): void {
  const { grid, header, columns } = table;
  const units = columns.find((column) => column.role === 'ignore' && UNIT_HEADER.test(spaced(column.header)));
  const hasUnitRow = !grid.row(header.row).some(isValue);
  const clauses = statementsOf(table)
    .flatMap(({ text }) => text.split(/[;,](?!\d)|\. | and (?!loss)| und /i))
    .map(readHeader);

  for (const column of valueColumns(table).filter(({ role }) => isAmountRole(role))) {
    const below = hasUnitRow && !isMissing(column.cells.at(header.row)) ? [column.cells.at(header.row)] : [];
    const beside = units ? distinctIn({ ...units, rows: column.rows }, header, 2) : [];
    const cell = below[0] ?? (beside.length === 1 ? beside[0] : '');
    const clause =
      clauses.find(({ role, unit }) => unit !== null && isSameKind(role, column)) ?? clauses.find(scalesAll);
    column.unit ??= unitIn(spaced(String(cell))) ?? clause?.unit ?? null;
    // A cell such as 2.3% has already been read as a fraction.
    if (mostly(column, header, (value) => String(value).includes('%'))) column.unit = 'units';
  }
}

function isSameKind(role: Column['role'], column: Column): boolean {
  return isPnlRole(role) ? isPnlRole(column.role) : role === 'var' && (column.role === 'var' || column.role === 'es');
}

/** "Amounts in thousands" and "(EUR m)" speak of every amount, but "EUR 3m swaps" does not. */
function scalesAll({ role, unit, currency, rest }: HeaderMeaning): boolean {
  const isScale = unit !== null && UNIT_EXPONENTS[unit] > 0 && !/\d ?[mk]\b/i.test(rest);
  return (
    isScale && !isAmountRole(role) && (currency !== null || /^in |\b(?:amounts|figures|values|units?)\b/i.test(rest))
  );
}
