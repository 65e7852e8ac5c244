import { stringify } from 'csv-stringify/sync';
import type { Sheet } from './sheets.ts';

/**
 * Where a spreadsheet may see a cell begin with a formula. One whose list separator is not a comma ignores our quotes,
 * and begins a cell after each of its own separators and line breaks.
 */
const FORMULA_START = /(?<=^|[;؛|\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])|^(?=[\t\r])/g;

/** An apostrophe keeps it text. */
function asText(text: string): string {
  return text.replace(FORMULA_START, "'");
}

export function csvOf({ columns, rows }: Sheet): string {
  return stringify([columns, ...rows], { cast: { string: asText }, quoted_match: /[;؛|\t]'/ });
}

/** With the mark by which Excel knows UTF-8. */
export function csvFile(sheet: Sheet): Uint8Array {
  return new TextEncoder().encode(`\uFEFF${csvOf(sheet)}`);
}
