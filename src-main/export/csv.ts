import { stringify } from 'csv-stringify/sync';
import { inOnePart, joinPieces, type LongSheet } from './long-sheet.ts';
import type { Sheet, Value } from './sheets.ts';

/**
 * Where a spreadsheet may see a cell begin with a formula. One whose list separator is not a comma ignores our quotes,
 * and begins a cell after each of its own separators and line breaks.
 */
const FORMULA_START = /(?<=^|[;؛|\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])|^(?=[\t\r])/g;

/** An apostrophe keeps it text. */
function asText(text: string): string {
  return text.replace(FORMULA_START, "'");
}

function linesOf(rows: Value[][]): string {
  return stringify(rows, { cast: { string: asText }, quoted_match: /[;؛|\t]'/ });
}

export function csvOf({ columns, rows }: Sheet): string {
  return linesOf([columns, ...rows]);
}

/** A file that begins with the mark by which Excel knows UTF-8. */
export function* csvPieces({ columns, parts }: LongSheet): Generator<Uint8Array> {
  const encoder = new TextEncoder();
  yield encoder.encode(`\uFEFF${linesOf([columns])}`);
  for (const rows of parts) yield encoder.encode(linesOf(rows));
}

export function csvFile(sheet: Sheet): Uint8Array {
  return joinPieces([...csvPieces(inOnePart(sheet))]);
}
