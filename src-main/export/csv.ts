import { stringify } from 'csv-stringify/sync';
import type { Sheet } from './sheets.ts';

/** A spreadsheet runs text that starts like a formula, even after spaces. An apostrophe keeps it text. */
function asText(text: string): string {
  return /^(\s*[=+\-@＝＋－＠]|[\t\r])/.test(text) ? `'${text}` : text;
}

export function csvOf({ columns, rows }: Sheet): string {
  return stringify([columns, ...rows], { cast: { string: asText } });
}

/** With the mark by which Excel knows UTF-8. */
export function csvFile(sheet: Sheet): Uint8Array {
  return new TextEncoder().encode(`\uFEFF${csvOf(sheet)}`);
}
