import type { Choice } from '../choices.ts';
import type { Cell } from '../grid/cells.ts';

export type DecimalMark = Choice<'decimalMark'>;

const MISSING = /^(|\.|[-–—−]+|#?n[/.]?a\.?|#nv|<na>|\(?null\)?|\\n|nan|nat|none|missing|\p{Sc} ?-)$/iu;
const CURRENCY_CODES = Intl.supportedValuesOf('currency').join('|');
const CURRENCY = `(?:[A-Z]{0,2}\\p{Sc}|${CURRENCY_CODES}|kr\\.?|zł|Fr\\.)`;
const CURRENCY_AT_AN_END = new RegExp(`(?<=^[-+( ]*)${CURRENCY} ?| ?${CURRENCY}(?=[-) ]*$)`, 'u');
const PLAIN = { point: /^-?\d+(?:\.\d+)?$/, comma: /^-?\d+(?:,\d+)?$/ };
const UNSIGNED = { point: unsigned('\\.', ','), comma: unsigned(',', '\\.') };

/** Groups are of three digits, or of two and then three as in India, so that 1,5 is never fifteen. */
function unsigned(decimal: string, thousands: string): RegExp {
  const grouped = `[1-9]\\d{0,2}(?:[${thousands} ']\\d{3})+|[1-9]\\d?(?:,\\d{2})+,\\d{3}(?!,)`;
  return new RegExp(`^(?=\\D?\\d)(\\d*|${grouped})(?:${decimal}(\\d*))?(?:[eE]([-+]?\\d{1,3}))? ?(%?)$`);
}

export function isMissing(cell: Cell): boolean {
  return typeof cell === 'string' && MISSING.test(cell);
}

export function isNumber(cell: Cell): boolean {
  return !Number.isNaN(readNumber(cell, 'point')) || !Number.isNaN(readNumber(cell, 'comma'));
}

/** NaN where the cell is not a finite number written with this decimal mark. */
export function readNumber(cell: Cell, mark: DecimalMark): number {
  let value: number;
  if (typeof cell === 'number') value = cell;
  else if (PLAIN[mark].test(cell)) value = Number(mark === 'comma' ? cell.replace(',', '.') : cell);
  else value = readFormatted(cell, mark);
  return Number.isFinite(value) ? value + 0 : NaN;
}

function readFormatted(cell: string, mark: DecimalMark): number {
  const text = withoutTextGuard(cell)
    .replace(/[！-～]/g, (fullWidth) => fullWidth.normalize('NFKC'))
    .replace(/[−–‒‐‑]/g, '-')
    .replace(/\s/g, ' ')
    .replace(/[’ʼ]/g, "'")
    .replace(CURRENCY_AT_AN_END, '')
    .replace(/\) ?%$/, '%)')
    .trim();
  const negative = /^(?:- ?(.+)|(.+)-|\((.+)\))$/.exec(text);
  const digits = negative ? (negative[1] ?? negative[2] ?? negative[3]) : text.replace(/^\+ ?/, '');
  const match = UNSIGNED[mark].exec(digits.trim());
  if (!match) return NaN;
  const [, whole, fraction = '', exponent = '0', percent] = match;
  // Moving the exponent gives exactly 0.985 for 98.5%, where dividing by 100 may miss a level by one bit.
  const size = Number(`0${whole.replace(/\D/g, '')}.${fraction}e${Number(exponent) - (percent ? 2 : 0)}`);
  return negative ? -size : size;
}

/** Exporters write ="0012" or '0012 to stop a spreadsheet from converting a cell, and leave invisible marks. */
export function withoutTextGuard(text: string): string {
  return text.replace(/^="(.*)"$|^'(.*?)'?$/, '$1$2').replace(/[\0\u200b\u200e\u200f\u202a-\u202e\u2060]/g, '');
}
