import * as XLSX from '@e965/xlsx';
import { count } from '../words.ts';
import { UserError } from '../user-error.ts';
import type { Sheet, Value } from './sheets.ts';

const MOST_ROWS = 1_048_575;
const ROWS_MEASURED = 200;

/** A workbook has no infinite number. */
function storable(value: Value): Value {
  return typeof value === 'number' && !Number.isFinite(value) ? String(value) : value;
}

/** Text goes into cells typed as strings, which no spreadsheet evaluates. */
export function xlsxFile(sheets: Sheet[]): Uint8Array {
  const book = XLSX.utils.book_new();
  for (const { name, columns, rows } of sheets) {
    if (rows.length > MOST_ROWS) {
      throw new UserError(`${name} has ${count(rows.length)} rows, more than a worksheet holds. Export it as CSV.`);
    }
    const sheet = XLSX.utils.aoa_to_sheet([columns, ...rows.map((row) => row.map(storable))], { dense: true });
    sheet['!cols'] = columns.map((column, i) => {
      const lengths = rows.slice(0, ROWS_MEASURED).map((row) => (typeof row[i] === 'string' ? row[i].length : 11));
      return { wch: Math.min(60, 3 + Math.max(column.length, ...lengths)) };
    });
    sheet['!autofilter'] = { ref: sheet['!ref'] ?? 'A1' };
    XLSX.utils.book_append_sheet(book, sheet, name);
  }
  return new Uint8Array(
    XLSX.write(book, { type: 'array', bookType: 'xlsx', compression: true, bookSST: true }) as ArrayBuffer,
  );
}
