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
  checkSize(lineCount(text), 1);

  const grid = new Grid(null);
  grid.delimiter = delimiter;
  if (declaration) grid.addRow([]);
  const body = delimiter === ' ' ? text.replace(/^ +| +$/gm, '').replace(/ {2,}/g, ' ') : text;

  let start = declaration ? body.indexOf('\n') + 1 : 0;
  while (start < body.length) {
    const piece = parsePiece(body, start, delimiter);
    for (const record of piece.records) {
      const stray = piece.hasQuotes ? record.find((cell) => isRunaway(cell, piece.isUnclosed, delimiter)) : undefined;
      if (stray !== undefined) reportStrayQuote(stray, grid.rowCount + 1, log);
      grid.addRow(record);
    }
    start = piece.end;
    onProgress(start / body.length);
  }
  return grid;
}

interface Piece {
  records: string[][];
  end: number;
  hasQuotes: boolean;
  /** A quote never closes, so quotes were read as ordinary characters. */
  isUnclosed: boolean;
}

function parsePiece(text: string, start: number, delimiter: string): Piece {
  const options = { delimiter, record_delimiter: '\n', relax_column_count: true, relax_quotes: true };
  for (let length = PIECE_LENGTH; ; length *= 2) {
    const end = text.indexOf('\n', start + length) + 1 || text.length;
    const piece = text.slice(start, end);
    const hasQuotes = piece.includes('"');
    if (!hasQuotes) return { records: splitPlain(piece, delimiter), end, hasQuotes, isUnclosed: false };
    // Trimming is slow, and is needed only to find a quote behind padding.
    const ltrim = delimiter.trim() !== '' && piece.includes(' "');
    try {
      return { records: parse(piece, { ...options, ltrim }), end, hasQuotes, isUnclosed: false };
    } catch (error) {
      if (!(error instanceof CsvError)) throw error;
      // Before the end of the text, the cut may merely have fallen inside a quoted cell.
      if (end < text.length) continue;
      return { records: parse(piece, { ...options, quote: false }), end, hasQuotes, isUnclosed: true };
    }
  }
}

/** Without quotes there is nothing to parse, and splitting is several times as fast. */
function splitPlain(piece: string, delimiter: string): string[][] {
  return piece
    .replace(/\n$/, '')
    .split('\n')
    .map((line) => line.split(delimiter));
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
