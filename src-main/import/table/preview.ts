import { shortened } from '../../words.ts';
import type { TablePreview } from '../reading.ts';
import { choiceFor } from './rivals.ts';
import type { Table } from './table.ts';

const PREVIEW_ROWS = 12;

export function previewOf({ grid, header, columns }: Table, used: boolean): TablePreview {
  const rows: string[][] = [];
  let rowCount = 0;
  for (let row = header.row; row < grid.rowCount; row++) {
    if (grid.isBlank(row)) continue;
    if (rowCount++ < PREVIEW_ROWS) rows.push(columns.map(({ cells }) => shortened(String(cells[row]))));
  }
  const described = columns.map((column) => ({ key: column.key, header: column.header, ...choiceFor(column) }));
  return { sheet: grid.sheet, used, columns: described, rows, rowCount };
}
