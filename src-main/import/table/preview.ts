import { shortened } from '../../words.ts';
import type { ImportChoices } from '../choices.ts';
import { isAmountRole } from '../roles.ts';
import type { TablePreview } from '../reading.ts';
import { choiceFor, chosenUnit, isShown, type Table } from './table.ts';

const PREVIEW_ROWS = 12;

export function previewOf(table: Table, used: boolean, choices: ImportChoices): TablePreview {
  const { grid, header } = table;
  const columns = table.columns.filter(isShown);
  const rows: string[][] = [];
  let rowCount = 0;
  for (let row = header.row; row < grid.rowCount; row++) {
    if (grid.isBlank(row)) continue;
    if (rowCount++ >= PREVIEW_ROWS) continue;
    rows.push(
      columns.map(({ cells, rows: own }) => (own && !own.includes(row) ? '' : shortened(String(cells.at(row))))),
    );
  }
  const described = columns.map((column) => {
    const unit = isAmountRole(column.role) ? (chosenUnit(column, choices) ?? column.unit) : null;
    return { key: column.key, header: column.header, ...choiceFor(column), ...(unit && { unit }) };
  });
  return { sheet: grid.sheet, used, columns: described, rows, rowCount };
}
