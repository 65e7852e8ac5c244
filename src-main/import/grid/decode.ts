import { isUtf8 } from 'node:buffer';
import { analyse } from 'chardet';
import iconv from 'iconv-lite';
import { UserError } from '../../user-error.ts';
import type { ReadingLog } from '../log.ts';

const SAMPLE_BYTES = 64 * 1024;
const PIECE_BYTES = 64 * 1024;
const START_BYTES = 1024 * 1024;
const MARKS: [hex: string, encoding: string][] = [
  ['efbbbf', 'utf-8'],
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
];

/** A file's text, with lines that end in \n. It is decoded piece by piece, so that it is never in memory twice. */
export interface Text {
  /** Enough to tell its form by. */
  start: string;
  lineCount: number;
  pieces(): Generator<Piece>;
}

interface Piece {
  /** Whole lines. */
  lines: string;
  /** The share of the file that has been given so far. */
  fraction: number;
}

export function decodeText(bytes: Buffer, log: ReadingLog): Text {
  const chosen = log.choices.encoding;
  if (chosen && !iconv.encodingExists(chosen)) {
    throw new UserError(`"${chosen}" is not a known encoding. Try utf-8, utf-16le or windows-1252.`);
  }
  const evident = evidentEncoding(bytes);
  const encoding = chosen ?? evident ?? guessCodePage(bytes, log);
  const valid = /^utf-?8$/i.test(encoding) && !isUtf8(bytes) ? Buffer.from(decodeMixed(bytes, log)) : bytes;
  const start = iconv.decode(valid.subarray(0, START_BYTES), encoding);
  if (looksBinary(start)) {
    throw new UserError(
      chosen
        ? `it is not text in ${chosen}.`
        : 'it is not a table: it holds neither text nor a workbook. Give a CSV, TSV, TXT, XLSX, XLS or ODS file.',
    );
  }

  log.decide('encoding', encoding);
  if (
    chosen &&
    evident &&
    evident !== chosen.toLowerCase() &&
    iconv.decode(bytes, chosen) !== iconv.decode(bytes, evident)
  ) {
    log.warn('encoding', `The text is read as ${chosen}, as chosen, but looks like ${evident}. Check the names.`);
  }
  log.say(
    chosen || evident
      ? `The text is read as ${encoding.toUpperCase()}.`
      : `The text is not Unicode and is read as ${encoding}, the likeliest code page; check any accented names.`,
  );
  return { start: cleaned(start), lineCount: lineCountOf(valid), pieces: () => piecesOf(valid, encoding) };
}

function* piecesOf(bytes: Buffer, encoding: string): Generator<Piece> {
  const decoder = iconv.getDecoder(encoding);
  let rest = '';
  for (let start = 0; start < bytes.length; start += PIECE_BYTES) {
    const text = decoder.write(bytes.subarray(start, start + PIECE_BYTES));
    // A last \r may be the first half of a line end.
    const end = text.lastIndexOf('\n') + 1 || text.slice(0, -1).lastIndexOf('\r') + 1;
    if (end > 0)
      yield { lines: cleaned(rest + text.slice(0, end)), fraction: Math.min(1, (start + PIECE_BYTES) / bytes.length) };
    rest = end > 0 ? text.slice(end) : rest + text;
  }
  // Old exporters end with Ctrl-Z or padding.
  rest += decoder.end() ?? '';
  let end = rest.length;
  while (end > 0 && '\0\x1a'.includes(rest[end - 1])) end--;
  if (end > 0) yield { lines: cleaned(rest.slice(0, end)), fraction: 1 };
}

/** Joined files carry byte-order marks inside them. */
function cleaned(text: string): string {
  return text.replaceAll('\ufeff', '').replace(/\r\n?/g, '\n');
}

function lineCountOf(bytes: Buffer): number {
  const lineEnd = (bytes.includes('\n') ? '\n' : '\r').charCodeAt(0);
  let count = 0;
  for (let at = bytes.indexOf(lineEnd); at >= 0; at = bytes.indexOf(lineEnd, at + 1)) count++;
  return count;
}

function evidentEncoding(bytes: Buffer): string | null {
  const start = bytes.toString('hex', 0, 4);
  const marked = MARKS.find(([hex]) => start.startsWith(hex));
  if (marked) return marked[1];

  // Digits in UTF-16 have a zero in every other byte.
  const sample = bytes.subarray(0, 4096);
  const zeros = [0, 0];
  sample.forEach((byte, index) => (zeros[index % 2] += Number(byte === 0)));
  if (zeros[1] > sample.length / 5 && zeros[0] < zeros[1] / 5) return 'utf-16le';
  if (zeros[0] > sample.length / 5 && zeros[1] < zeros[0] / 5) return 'utf-16be';
  if (isUtf8(bytes)) return 'utf-8';
  const characters = bytes.toString('utf8', 0, 16 * SAMPLE_BYTES).match(/\P{ASCII}/gu) ?? [];
  const broken = characters.filter((character) => character === '\ufffd');
  return broken.length < characters.length / 10 ? 'utf-8' : null;
}

/** A UTF-8 file that was edited on Windows has a few letters in the Western code page. */
function decodeMixed(bytes: Buffer, log: ReadingLog): string {
  log.say('Some letters are not valid UTF-8, and are read as windows-1252; check any accented names.');
  const sequence = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;
  return bytes
    .toString('latin1')
    .replace(sequence, (found) =>
      iconv.decode(Buffer.from(found, 'latin1'), found.length > 1 ? 'utf-8' : 'windows-1252'),
    );
}

/** A table has too few words to tell the Latin code pages apart, so only another script displaces the Western one. */
function guessCodePage(bytes: Buffer, log: ReadingLog): string {
  const start = Math.max(0, bytes.findIndex((byte) => byte > 127) - 100);
  const words = bytes.toString('latin1', start, start + SAMPLE_BYTES).match(/[^\s,;"]*[\x80-\xff][^\s,;"]*/g) ?? [];
  if (!words.some((word) => /[\x80-\xff]{4}/.test(word))) return 'windows-1252';
  log.warn('encoding', 'The code page of the names is a guess. If they look wrong, choose the encoding.');
  const candidates = analyse(Buffer.from(words.join(' '), 'latin1'));
  const best = candidates.find(({ name }) => !name.startsWith('UTF') && iconv.encodingExists(name));
  return best && best.name !== 'ISO-8859-1' ? best.name.toLowerCase() : 'windows-1252';
}

function looksBinary(text: string): boolean {
  const sample = text.slice(0, SAMPLE_BYTES).replace(/\0+$/, '');
  const controls = sample.replace(/\s/g, '').match(/\p{Cc}/gu)?.length ?? 0;
  return sample.startsWith('%PDF-') || controls > Math.max(1, sample.length / 50);
}
