import { stringify } from 'csv-stringify/sync';
import { LRUCache } from 'lru-cache';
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
  // Names and dates come again and again, and quoting them is most of the work.
  const quoted = new LRUCache<string, string>({ max: 50_000, memoMethod: (text) => linesOf([[text]]).slice(0, -1) });
  const cellOf = (value: Value): string | number | null =>
    typeof value === 'string' && value ? quoted.memo(value) : value;
  for (const rows of parts) yield encoder.encode(rows.map((row) => `${row.map(cellOf).join()}\n`).join(''));
}

export function csvFile(sheet: Sheet): Uint8Array {
  return joinPieces([...csvPieces(inOnePart(sheet))]);
}
