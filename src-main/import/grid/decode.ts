import { isUtf8 } from 'node:buffer';
import { analyse } from 'chardet';
import iconv from 'iconv-lite';
import { UserError } from '../../user-error.ts';
import type { ReadingLog } from '../log.ts';

const SAMPLE_BYTES = 64 * 1024;
const MARKS: [hex: string, encoding: string][] = [
  ['efbbbf', 'utf-8'],
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
];

export function decodeText(bytes: Buffer, log: ReadingLog): string {
  const chosen = log.choices.encoding;
  if (chosen && !iconv.encodingExists(chosen)) {
    throw new UserError(`"${chosen}" is not a known encoding. Try utf-8, utf-16le or windows-1252.`);
  }
  const evident = evidentEncoding(bytes);
  const encoding = chosen ?? evident ?? guessCodePage(bytes, log);
  const text = /^utf-?8$/i.test(encoding) && !isUtf8(bytes) ? decodeMixed(bytes, log) : iconv.decode(bytes, encoding);
  if (looksBinary(text)) {
    throw new UserError(
      chosen
        ? `it is not text in ${chosen}.`
        : 'it is not a table: it holds neither text nor a workbook. Give a CSV, TSV, TXT, XLSX, XLS or ODS file.',
    );
  }

  log.decide('encoding', encoding);
  if (chosen && evident && text !== iconv.decode(bytes, evident) && evident !== chosen.toLowerCase()) {
    log.warn('encoding', `The text is read as ${chosen}, as chosen, but looks like ${evident}. Check the names.`);
  }
  log.say(
    chosen || evident
      ? `The text is read as ${encoding.toUpperCase()}.`
      : `The text is not Unicode and is read as ${encoding}, the likeliest code page; check any accented names.`,
  );
  // Joined files carry marks inside them, and old exporters end with Ctrl-Z or padding.
  let end = text.length;
  while (end > 0 && '\0\x1a'.includes(text[end - 1])) end--;
  return text.slice(0, end).replaceAll('\ufeff', '').replace(/\r\n?/g, '\n');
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
