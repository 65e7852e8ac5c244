import { UserError } from '../../user-error.ts';
import { LIMITS, megabytes } from '../limits.ts';
import type { ReadingLog } from '../log.ts';
import { decodeText } from './decode.ts';
import { readDelimited } from './delimited.ts';
import type { Grid } from './grid.ts';
import { isBinaryWorkbook, isMarkupWorkbook, readWorkbook } from './workbook.ts';

/** The file's sheets. Its form is told from its content, since extensions are often wrong. */
export function readGrids(source: Uint8Array, log: ReadingLog, onProgress: (fraction: number) => void): Grid[] {
  if (source.length > LIMITS.fileBytes) {
    throw new UserError(`it is ${megabytes(source.length)}, over the limit of ${megabytes(LIMITS.fileBytes)}.`);
  }
  const bytes = Buffer.from(source.buffer, source.byteOffset, source.length);
  if (isBinaryWorkbook(bytes)) return readWorkbook(bytes, onProgress);

  const text = decodeText(bytes, log);
  if (!/\S/.test(text.start)) throw new UserError('it is empty.');
  if (isMarkupWorkbook(text.start))
    return readWorkbook(Array.from(text.pieces(), ({ lines }) => lines).join(''), onProgress);
  if (/^\s*(<[?!a-z]|\{\s*"|\[\s*[[{])/i.test(text.start)) {
    throw new UserError('it holds XML or JSON, not a table. Give a CSV, TSV, TXT, XLSX, XLS or ODS file.');
  }
  return [readDelimited(text, log, onProgress)];
}
