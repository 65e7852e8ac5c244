import { CsvError, parse } from 'csv-parse/sync';
import type { ReadingLog } from '../log.ts';
import { DELIMITER_NAMES, detectDelimiter } from './delimiter.ts';
import { checkSize, Grid } from './grid.ts';

/** Parsing piece by piece gives progress, and never holds more than one piece as rows. */
const PIECE_LENGTH = 128 * 1024;

/** Splits text, whose lines end in \n, into cells. */
export function readDelimited(text: string, log: ReadingLog, onProgress: (fraction: number) => void): Grid {
  const declaration = /^"?sep=(.)"?[,;\t]*\n/i.exec(text);
  const delimiter = log.choices.delimiter ?? declaration?.[1] ?? detectDelimiter(text);
  log.decide('delimiter', delimiter);
  log.say(`Columns are separated by ${DELIMITER_NAMES[delimiter] ?? `"${delimiter}"`}.`);
  const rowCount = lineCount(text);
  checkSize(rowCount, 1);

  const grid = new Grid(null, rowCount + 1);
  grid.delimiter = delimiter;
  if (declaration) grid.addRow([]);
  const body = delimiter === ' ' ? text.replace(/^ +| +$/gm, '').replace(/ {2,}/g, ' ') : text;

  let start = declaration ? body.indexOf('\n') + 1 : 0;
  while (start < body.length) {
    const end = pieceEnd(body, start, PIECE_LENGTH);
    const lines = body.slice(start, end);
    // Without quotes there is nothing to parse, and cutting at each delimiter is several times as fast.
    if (lines.includes('"')) start = addQuoted(grid, parsePiece(body, start, delimiter), delimiter, log);
    else {
      grid.addLines(lines, delimiter);
      start = end;
    }
    onProgress(start / body.length);
  }
  return grid;
}

function pieceEnd(text: string, start: number, length: number): number {
  return text.indexOf('\n', start + length) + 1 || text.length;
}

/** Returns where the piece ends. */
function addQuoted(grid: Grid, { records, end, isUnclosed }: Piece, delimiter: string, log: ReadingLog): number {
  for (const record of records) {
    const stray = record.find((cell) => isRunaway(cell, isUnclosed, delimiter));
    if (stray !== undefined) reportStrayQuote(stray, grid.rowCount + 1, log);
    grid.addRow(record);
  }
  return end;
}

interface Piece {
  records: string[][];
  end: number;

  /** A quote never closes, so quotes were read as ordinary characters. */
  isUnclosed: boolean;
}

function parsePiece(text: string, start: number, delimiter: string): Piece {
  const options = { delimiter, record_delimiter: '\n', relax_column_count: true, relax_quotes: true };
  for (let length = PIECE_LENGTH; ; length *= 2) {
    const end = pieceEnd(text, start, length);
    const piece = text.slice(start, end);

    // Trimming is slow, and is needed only to find a quote behind padding.
    const ltrim = delimiter.trim() !== '' && piece.includes(' "');
    try {
      return { records: parse(piece, { ...options, ltrim }), end, isUnclosed: false };
    } catch (error) {
      if (!(error instanceof CsvError)) throw error;
      // Before the end of the text, the cut may merely have fallen inside a quoted cell.
      if (end < text.length) continue;
      return { records: parse(piece, { ...options, quote: false }), end, isUnclosed: true };
    }
  }
}

/** A stray quote swallows the rows up to the next one, which would otherwise vanish into a single cell. */
function isRunaway(cell: string, isUnclosed: boolean, delimiter: string): boolean {
  if (isUnclosed) return cell.split('"').length % 2 === 0;
  if (!cell.includes('\n')) return false;
  const laterLines = cell.split('\n').slice(1);
  return laterLines.some((line) => line.split(delimiter).filter((field) => /^[-+(]?\d\S*$/.test(field)).length > 1);
}

function reportStrayQuote(cell: string, row: number, log: ReadingLog): void {
  const message = 'A quotation mark is not closed on this row, so the rows after it cannot be told apart.';
  log.report({ sheet: null, row, column: '', value: cell.split('\n', 1)[0], message, canBeMissing: false });
}

function lineCount(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}
