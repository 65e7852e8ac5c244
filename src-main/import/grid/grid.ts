import { UserError } from '../../user-error.ts';
import { LIMITS } from '../limits.ts';

/** Trimmed text, or a workbook's number. A workbook's dates arrive as ISO text. */
export type Cell = string | number;

/** The cells of one sheet, kept by column: an array for each of a million rows would double the memory. */
export class Grid {
  readonly sheet: string | null;
  readonly columns: Cell[][] = [];
  /** How many fields each row has. Only a text file's rows can differ. */
  readonly widths: number[] = [];
  delimiter: string | null = null;
  dateSystem: '1900' | '1904' | null = null;
  hidden = false;

  constructor(sheet: string | null) {
    this.sheet = sheet;
  }

  get rowCount(): number {
    return this.widths.length;
  }

  addRow(cells: Cell[]): void {
    const { columns, rowCount } = this;
    checkSize(rowCount + 1, Math.max(cells.length, columns.length));
    while (columns.length < cells.length) columns.push(new Array<Cell>(rowCount).fill(''));
    for (let index = 0; index < columns.length; index++) {
      const cell = cells[index] ?? '';
      columns[index].push(typeof cell === 'string' ? cell.trim() : cell);
    }
    this.widths.push(cells.length);
  }

  row(index: number): Cell[] {
    return this.columns.map((column) => column[index] ?? '');
  }

  isBlank(row: number): boolean {
    return this.columns.every((column) => column[row] === '');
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
