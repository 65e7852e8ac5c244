import { withoutTextGuard } from '../cells/number.ts';
import type { ReadingLog } from '../log.ts';
import { findDataRows } from './data-rows.ts';
import { readDateColumn } from './date-column.ts';
import { decideDecimalMarks } from './decimal-mark.ts';
import { columnWithRole, problemAt, valueColumns, type Column, type Table } from './table.ts';
import { readValueColumn } from './value-column.ts';

/** What one table holds of one portfolio. `days` and `values` are indexed by the grid's rows. */
export interface Block {
  portfolio: string;
  table: Table;
  rows: number[];
  days: Float64Array | null;
  fields: { column: Column; values: Float64Array }[];
}

export function readBlocks(table: Table, defaultName: string, log: ReadingLog): Block[] {
  const { rows: allRows, misaligned } = findDataRows(table, log);
  const date = columnWithRole(table, 'date');
  const days = date && readDateColumn(table, date, allRows, log);

  const columns = valueColumns(table);
  const aligned = misaligned.size === 0 ? allRows : allRows.filter((row) => !misaligned.has(row));
  const marks = decideDecimalMarks(table, columns, aligned, log);
  const fields = columns.map((column, index) => ({
    column,
    values: readValueColumn(table, column, aligned, marks[index], log),
  }));

  const rows = days ? allRows.filter((row) => !Number.isNaN(days[row])) : allRows;
  const portfolio = columnWithRole(table, 'portfolio');
  const rowGroups = portfolio ? rowsByPortfolio(table, portfolio, rows, log) : new Map([['', rows]]);
  const fieldGroups = Map.groupBy(fields, ({ column }) => column.portfolio ?? '');

  return [...rowGroups].flatMap(([rowName, ownRows]) =>
    [...fieldGroups].map(([columnName, ownFields]) => {
      const name = [rowName, columnName].filter(Boolean).join(' ') || defaultName;
      const livedRows = columnName ? withoutBlankEnds(ownRows, ownFields) : ownRows;
      if (livedRows.length < ownRows.length) {
        log.say(
          `${table.grid.prefix}Blank rows before the first value of ${name} and after its last are not its days.`,
        );
      }
      return { portfolio: name, table, rows: livedRows, days, fields: ownFields };
    }),
  );
}

function rowsByPortfolio(table: Table, column: Column, rows: number[], log: ReadingLog): Map<string, number[]> {
  const groups = new Map<string, number[]>();
  for (const [cell, ownRows] of Map.groupBy(rows, (row) => column.cells[row])) {
    const name = withoutTextGuard(String(cell)).normalize().replace(/\s+/g, ' ').trim();
    if (name !== '')
      groups.set(
        name,
        groups
          .get(name)
          ?.concat(ownRows)
          .sort((a, b) => a - b) ?? ownRows,
      );
    else for (const row of ownRows) log.report(problemAt(table, row, column, 'The portfolio is blank.'));
  }
  return groups;
}

/** Desks side by side share their dates, but may have opened and closed at different times. */
function withoutBlankEnds(rows: number[], fields: Block['fields']): number[] {
  const isFilled = (row: number): boolean => fields.some(({ values }) => !Number.isNaN(values[row]));
  return rows.slice(Math.max(0, rows.findIndex(isFilled)), rows.findLastIndex(isFilled) + 1);
}
