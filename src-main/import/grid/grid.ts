import { UserError } from '../../user-error.ts';
import { LIMITS } from '../limits.ts';
import { Cells, type Cell } from './cells.ts';

/** The cells of one sheet, kept by column. */
export class Grid {
  readonly sheet: string | null;
  readonly columns: Cells[] = [];
  /** How many fields each row has. Only a text file's rows can differ. */
  readonly widths: number[] = [];
  delimiter: string | null = null;
  dateSystem: '1900' | '1904' | null = null;
  hidden = false;
  /** Where several files or sheets are stacked: the grid's first row from each, and its place there. */
  readonly parts: { name: string; firstRow: number; rowThere: number }[] = [];
  /** What names its portfolio in place of the file's name. */
  name: string | null = null;

  constructor(sheet: string | null) {
    this.sheet = sheet;
  }

  get rowCount(): number {
    return this.widths.length;
  }

  addRow(cells: Cell[]): void {
    const { columns, rowCount } = this;
    checkSize(rowCount + 1, Math.max(cells.length, columns.length));
    while (columns.length < cells.length) columns.push(new Cells());
    for (let index = 0; index < columns.length; index++) {
      const cell = cells[index] ?? '';
      columns[index].set(rowCount, typeof cell === 'string' ? cell.trim() : cell);
    }
    this.widths.push(cells.length);
  }

  row(index: number): Cell[] {
    return this.columns.map((column) => column.at(index));
  }

  isBlank(row: number): boolean {
    return this.columns.every((column) => column.isBlank(row));
  }

  /** Where the validator finds a row, counted from 1. */
  placeOf(row: number): { sheet: string | null; row: number } {
    const part = this.parts.findLast(({ firstRow }) => firstRow <= row);
    return part
      ? { sheet: part.name, row: row - part.firstRow + part.rowThere + 1 }
      : { sheet: this.sheet, row: row + 1 };
  }

  /** Opens a sentence about this sheet. */
  get prefix(): string {
    return this.sheet === null ? '' : `Sheet "${this.sheet}": `;
  }
}

export function checkSize(rows: number, columns: number): void {
  if (rows > LIMITS.rows) throw overLimit(LIMITS.rows, 'rows');
  if (columns > LIMITS.columns) throw overLimit(LIMITS.columns, 'columns');
  if (rows * columns > LIMITS.cells) throw overLimit(LIMITS.cells, 'cells');
}

function overLimit(limit: number, unit: string): UserError {
  return new UserError(`it has more than the limit of ${limit.toLocaleString('en-US')} ${unit}. Split it into parts.`);
}
