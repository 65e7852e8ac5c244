import { UserError } from '../../user-error.ts';
import { LIMITS } from '../limits.ts';

/** Trimmed text, or a workbook's number. A workbook's dates arrive as ISO text. */
export type Cell = string | number;

const MOST_SHARED_TEXTS = 200_000;

/** The cells of one sheet, kept by column: an array for each of a million rows would double the memory. */
export class Grid {
  readonly sheet: string | null;
  readonly columns: Cell[][] = [];
  /** How many fields each row has. Only a text file's rows can differ. */
  readonly widths: number[] = [];
  delimiter: string | null = null;
  dateSystem: '1900' | '1904' | null = null;
  hidden = false;
  /** Where several files or sheets are stacked: the grid's first row from each, and its place there. */
  readonly parts: { name: string; firstRow: number; rowThere: number }[] = [];
  /** What names its portfolio in place of the file's name. */
  name: string | null = null;
  /** For each column, its distinct texts, until there are too many for sharing them to pay. */
  readonly #texts: Map<string, string>[] = [];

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
      columns[index].push(typeof cell === 'string' ? this.#shared(cell.trim(), index) : cell);
    }
    this.widths.push(cells.length);
  }

  #shared(text: string, column: number): string {
    const texts = (this.#texts[column] ??= new Map());
    if (texts.size * this.columns.length > MOST_SHARED_TEXTS) return text;
    const known = texts.get(text);
    if (known === undefined) texts.set(text, text);
    return known ?? text;
  }

  row(index: number): Cell[] {
    return this.columns.map((column) => column[index] ?? '');
  }

  isBlank(row: number): boolean {
    return this.columns.every((column) => column[row] === '');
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
