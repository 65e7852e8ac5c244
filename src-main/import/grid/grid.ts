import { UserError } from '../../user-error.ts';
import { LIMITS } from '../limits.ts';
import { Cells, type Cell } from './cells.ts';

export type { Cell };

/** The cells of one sheet, kept by column. */
export class Grid {
  readonly sheet: string | null;
  readonly columns: Cells[] = [];
  rowCount = 0;
  delimiter: string | null = null;
  dateSystem: '1900' | '1904' | null = null;
  hidden = false;
  /** Where several files or sheets are stacked: the grid's first row from each, and its place there. */
  readonly parts: { name: string; firstRow: number; rowThere: number }[] = [];
  /** What names its portfolio in place of the file's name. */
  name: string | null = null;

  readonly #expectedRows: number;
  #widths: Uint16Array;

  constructor(sheet: string | null, expectedRows = 16) {
    this.sheet = sheet;
    this.#expectedRows = expectedRows;
    this.#widths = new Uint16Array(expectedRows);
  }

  /** How many fields a row has. Only a text file's rows can differ. */
  widthOf(row: number): number {
    return this.#widths[row];
  }

  get widths(): number[] {
    return [...this.#widths.subarray(0, this.rowCount)];
  }

  addRow(cells: Cell[]): void {
    cells.forEach((cell, index) => this.#column(index).set(this.rowCount, cell));
    this.#endRow(cells.length);
  }

  /** Adds a row for each line of a text that has no quotes. */
  addLines(text: string, delimiter: string): void {
    const [mark, lineEnd] = [delimiter.charCodeAt(0), '\n'.charCodeAt(0)];
    const length = text.endsWith('\n') ? text.length - 1 : text.length;
    for (let at = 0, start = 0, width = 0; at <= length; at++) {
      const code = at < length ? text.charCodeAt(at) : lineEnd;
      if (code !== mark && code !== lineEnd) continue;
      this.#column(width++).setText(this.rowCount, text, start, at);
      start = at + 1;
      if (code === mark) continue;
      this.#endRow(width);
      width = 0;
    }
  }

  #column(index: number): Cells {
    if (index === this.columns.length) {
      checkSize(this.rowCount + 1, index + 1);
      this.columns.push(new Cells((index + 1) * this.#expectedRows <= LIMITS.cells ? this.#expectedRows : undefined));
    }
    return this.columns[index];
  }

  #endRow(width: number): void {
    const row = this.rowCount++;
    checkSize(this.rowCount, this.columns.length);
    if (row === this.#widths.length) {
      const full = this.#widths;
      this.#widths = new Uint16Array(2 * row + 1);
      this.#widths.set(full);
    }
    this.#widths[row] = width;
    for (let index = width; index < this.columns.length; index++) this.columns[index].set(row, '');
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
