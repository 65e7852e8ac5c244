import { MILLISECONDS_A_DAY } from '../../portfolio/trading-days.ts';
import type { Choice } from '../choices.ts';
import type { Cell } from '../grid/cells.ts';
import { withoutTextGuard } from './number.ts';

export type DateOrder = Choice<'dateOrder'>;
export type DateSystem = Choice<'dateSystem'>;
export const DATE_ORDERS: DateOrder[] = ['day-first', 'month-first', 'year-first'];

/** The day that a cell means under each of `DATE_ORDERS`, counted from 1970-01-01. NaN where it means none. */
export type DayReadings = [number, number, number];

const SERIAL_OF_1970 = { '1900': 25_569, '1904': 24_107 };
const TIME_OF_DAY =
  /(?:t|[\s:_,]+)\d{1,2}:\d{2}(?::\d{2}(?:[.,]\d+)?)?\s*(?:[ap]\.?m\.?)?\s*(?:[a-z]{1,4})?\s*(?:[-+]\d{2}(?::?\d{2})?)?(?= \d{4}$|$)|(?<=^\d{8})[t ]?\d{6}z?$|(?<=^\d{4}-\d\d-\d\d)(?:z|[-+]\d\d:\d\d)$/;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? +/;
const MONTH_NAMES = [
  'january januar janvier enero gennaio januari janeiro janner',
  'february februar fevrier febrero febbraio februari fevereiro',
  'march marz mrz maerz mars marzo maart mrt marco',
  'april avril abril aprile',
  'may mai mayo maggio mei maio maj',
  'june juni juin junio giugno junho',
  'july juli juillet julio luglio julho',
  'august aout agosto augustus',
  'september septembre septiembre settembre setembro',
  'october oktober octobre octubre ottobre outubro',
  'november novembre noviembre novembro',
  'december dezember decembre diciembre dicembre dezembro',
].map((names) => names.split(' '));

/** NaN outside about 1927 to 2119, so that a row number is not taken for a date. */
export function dayOfSerial(serial: number, system: DateSystem): number {
  // The margin, a tenth of a second, absorbs a midnight that arithmetic left just short.
  return serial >= 10_000 && serial <= 80_000 ? Math.floor(serial + 1e-6) - SERIAL_OF_1970[system] : NaN;
}

/** NaN unless the cell could be a spreadsheet's serial date. */
export function serialOf(cell: Cell): number {
  return /^\d{5}(?:[.,]\d+)?$/.test(String(cell)) ? Number(String(cell).replace(',', '.')) : NaN;
}

/** Whether the cell is a date by its look alone, which a serial is not. */
export function isWrittenDate(cell: Cell): boolean {
  const isSixDigits = /^\d{6}(\.0+)?$/.test(String(cell));
  return !isSixDigits && readWrittenDate(cell).some((day) => !Number.isNaN(day));
}

/** The day is taken as written: a time of day and a zone are dropped, never applied. */
export function readWrittenDate(cell: Cell): DayReadings {
  const text = withoutTextGuard(String(cell))
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(WEEKDAY, '')
    .replace(TIME_OF_DAY, '')
    .replace(/(?<=\d)(?:st|nd|rd|th|er)\b| (?:de|of)(?= )/g, '');

  const packed = /^(\d{8}|\d{6})(?:\.0+)?$/.exec(text)?.[1];
  if (packed) return readPacked(packed);
  if (!/^[a-z\d][-a-z\d\s/.,'–‐年月日]+$/.test(text) || /\d,\d{1,3}\b/.test(text)) return sameDay(NaN);
  const parts = text.match(/\d+|[a-z]+/g) ?? [];
  if (parts.length !== 3) return sameDay(NaN);
  const [first, second, third] = parts;

  if (/^[a-z]/.test(first)) return sameDay(dayOf(third, monthOf(first), second));
  if (first.length === 4) return sameDay(dayOf(first, monthOf(second), third));
  if (/^[a-z]/.test(second)) {
    const dayFirst = dayOf(third, monthOf(second), first);
    return third.length === 4 ? sameDay(dayFirst) : [dayFirst, dayFirst, dayOf(first, monthOf(second), third)];
  }
  return [
    dayOf(third, Number(second), first),
    dayOf(third, Number(first), second),
    dayOf(first, Number(second), third),
  ];
}

function readPacked(digits: string): DayReadings {
  const [first, second, year] = [digits.slice(0, 2), digits.slice(2, 4), digits.slice(4)];
  const yearFirst = dayOf(digits.slice(0, -4), Number(digits.slice(-4, -2)), digits.slice(-2));
  if (digits.length === 8 && !Number.isNaN(yearFirst)) return sameDay(yearFirst);
  return [dayOf(year, Number(second), first), dayOf(year, Number(first), second), yearFirst];
}

function sameDay(day: number): DayReadings {
  return [day, day, day];
}

function monthOf(text: string): number {
  if (/^\d{1,2}$/.test(text)) return Number(text);
  const months = MONTH_NAMES.filter((names) => text.length >= 3 && names.some((name) => name.startsWith(text)));
  return months.length === 1 ? MONTH_NAMES.indexOf(months[0]) + 1 : NaN;
}

function dayOf(yearText: string, month: number, dayText: string): number {
  if (!/^(?:19|20)?\d\d$/.test(yearText) || dayText.length > 2) return NaN;
  const written = Number(yearText);
  // The POSIX rule for two digits: 69 to 99 are in the twentieth century.
  const year = yearText.length === 4 ? written : written + (written < 69 ? 2000 : 1900);
  const date = new Date(Date.UTC(year, month - 1, Number(dayText)));
  const exists = date.getUTCMonth() === month - 1 && date.getUTCDate() === Number(dayText);
  return exists ? date.getTime() / MILLISECONDS_A_DAY : NaN;
}
