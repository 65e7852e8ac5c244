import { utils, write, type BookType, type CellObject } from '@e965/xlsx';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { readSource, requireClean } from '../../src-main/import/index.ts';
import { weekdays } from '../../src-main/portfolio/trading-days.ts';
import { seededRandom, seriesOf, simulatedDesk, type Desk } from './fixtures.ts';

const MONTHS = 'January February March April May June July August September October November December'.split(' ');
const NAMES = ['Crédit Zürich', 'Rates', 'FX Options'];
const monthName = (month: string) => MONTHS[Number(month) - 1];
const serial = (date: string, epoch: string) => (Date.parse(date) - Date.parse(epoch)) / 86_400_000;

const DATE_STYLES: Record<string, (y: string, m: string, d: string) => string> = {
  iso: (y, m, d) => `${y}-${m}-${d}`,
  zoned: (y, m, d) => `${y}-${m}-${d}T23:30:00-08:00`,
  dayFirst: (y, m, d) => `${d}/${m}/${y}`,
  dotted: (y, m, d) => `${d}.${m}.${y.slice(2)}`,
  monthFirst: (y, m, d) => `${Number(m)}/${Number(d)}/${y} 5:00 PM`,
  packed: (y, m, d) => y + m + d,
  sas: (y, m, d) => `${d}${monthName(m).slice(0, 3).toUpperCase()}${y}`,
  oracle: (y, m, d) => `${d}-${monthName(m).slice(0, 3)}-${y.slice(2)}`,
  spelled: (y, m, d) => `${monthName(m)} ${Number(d)}, ${y}`,
  serial: (y, m, d) => String(serial(`${y}-${m}-${d}`, '1899-12-30')),
};

const oneOf = <const T>(...values: T[]) => fc.constantFrom(...values);
const forms = fc.record({
  seed: fc.integer({ min: 1, max: 1e5 }),
  container: oneOf('text', 'text', 'text', 'xlsx', 'biff8', 'ods'),
  layout: oneOf('single', 'long', 'wide', 'twoRowHeader', 'sheets'),
  encoding: oneOf('utf-8', 'utf-16le', 'utf-16be', 'windows-1252'),
  hasMark: fc.boolean(),
  delimiter: oneOf(',', ';', '\t', '|'),
  declaresDelimiter: fc.boolean(),
  quotesAll: fc.boolean(),
  lineEnd: oneOf('\n', '\r\n', '\r'),
  hasTitle: fc.boolean(),
  hasFooter: fc.boolean(),
  hasBlanks: fc.boolean(),
  order: oneOf('ascending', 'descending', 'shuffled'),
  dateHeader: oneOf('date', 'COB Date', 'AS_OF_DATE', ''),
  pnlHeader: oneOf('pnl', 'P&L', 'Profit and Loss', 'Loss'),
  varHeader: oneOf('var_99', 'VaR 99%', 'VaR (1%)', 'Value at Risk'),
  pitHeader: oneOf('pit', 'PIT', 'p-value'),
  dateStyle: oneOf(...Object.keys(DATE_STYLES)),
  typedCells: fc.boolean(),
  date1904: fc.boolean(),
  decimal: oneOf('.', ','),
  thousands: oneOf('', 'other', '\u00a0', "'"),
  currency: oneOf('', '$', '€ ', 'CHF '),
  minus: oneOf('leading', 'trailing', 'brackets', 'unicode'),
  pitInPercent: fc.boolean(),
  negativeVar: fc.boolean(),
  missing: oneOf('', 'NA', '#N/A', 'NULL', '-', '.'),
});
type Form = typeof forms extends fc.Arbitrary<infer T> ? T : never;
type Written = string | CellObject;

const isTyped = (form: Form) => form.typedCells && form.container !== 'text';
const uses1904 = (form: Form) => form.date1904 && form.container !== 'ods';

function amount(value: number, form: Form): Written {
  if (Number.isNaN(value)) return form.missing;
  if (isTyped(form)) return { t: 'n', v: value };
  const [whole, cents] = Math.abs(value).toFixed(2).split('.');
  const separator = form.thousands === 'other' ? (form.decimal === '.' ? ',' : '.') : form.thousands;
  const text = form.currency + whole.replace(/\B(?=(\d{3})+$)/g, separator) + form.decimal + cents;
  if (value >= 0) return text;
  const unicode = form.encoding === 'windows-1252' ? '–' : '−';
  return { leading: `-${text}`, trailing: `${text}-`, brackets: `(${text})`, unicode: unicode + text }[form.minus];
}

function probability(pit: number, form: Form): Written {
  if (Number.isNaN(pit)) return form.missing;
  const value = form.pitHeader === 'p-value' ? 1 - pit : pit;
  if (isTyped(form)) return { t: 'n', v: Number(value.toFixed(8)) };
  return (form.pitInPercent ? `${(100 * value).toFixed(6)}%` : value.toFixed(8)).replace('.', form.decimal);
}

function dateCell(date: string, form: Form): Written {
  const epoch = uses1904(form) ? '1904-01-01' : '1899-12-30';
  if (isTyped(form)) return { t: 'n', v: serial(date, epoch), z: 'yyyy/mm/dd' };
  if (form.dateStyle === 'serial' && form.container !== 'text') return { t: 'n', v: serial(date, epoch) };
  const [year, month, day] = date.split('-');
  return DATE_STYLES[form.dateStyle](year, month, day);
}

function sheetsOf(desks: Desk[], form: Form): Record<string, Written[][]> {
  const fields = [form.pnlHeader, form.varHeader, form.pitHeader];
  const values = (desk: Desk, day: number) => [
    amount(form.pnlHeader === 'Loss' ? -desk.pnl[day] : desk.pnl[day], form),
    amount(form.negativeVar ? -desk.var99[day] : desk.var99[day], form),
    probability(desk.pit[day], form),
  ];
  const body = (cells: (day: number) => Written[]) =>
    desks[0].dates.map((date, day) => [dateCell(date, form), ...cells(day)]);
  const alone = (desk: Desk) =>
    dressed(
      [[form.dateHeader, ...fields]],
      body((day) => values(desk, day)),
      form,
    );
  const sideBySide = body((day) => desks.flatMap((desk) => values(desk, day)));

  switch (form.layout) {
    case 'single':
      return { Data: alone(desks[0]) };
    case 'sheets':
      return Object.fromEntries(desks.map((desk, index) => [NAMES[index], alone(desk)]));
    case 'long': {
      const rows = desks.flatMap((desk, index) => body((day) => [NAMES[index], ...values(desk, day)]));
      return { Data: dressed([[form.dateHeader, 'Desk', ...fields]], rows, form) };
    }
    case 'wide': {
      const header = [form.dateHeader, ...NAMES.flatMap((name) => fields.map((field) => `${name} ${field}`))];
      return { Data: dressed([header], sideBySide, form) };
    }
    case 'twoRowHeader': {
      const upper = ['', ...NAMES.flatMap((name) => [name, '', ''])];
      return { Data: dressed([upper, [form.dateHeader, ...NAMES.flatMap(() => fields)]], sideBySide, form) };
    }
  }
}

function dressed(header: Written[][], days: Written[][], form: Form): Written[][] {
  const random = seededRandom(form.seed);
  let body = form.order === 'descending' ? days.toReversed() : days;
  if (form.order === 'shuffled') {
    body = days
      .map((row) => ({ row, key: random() }))
      .sort((a, b) => a.key - b.key)
      .map(({ row }) => row);
  }
  const rows = [
    ...(form.hasTitle ? [['Backtesting of P&L, first quarter'], ['Run on', '2024-05-31'], []] : []),
    ...header,
    ...(form.hasBlanks ? body.toSpliced(7, 0, []) : body),
    ...(form.hasFooter ? [['Total', amount(1_234.5, form)], [], ['Source: risk engine, version 7']] : []),
  ];
  return form.hasBlanks ? rows.map((row) => ['', ...row]) : rows;
}

function bytesOf(sheets: Record<string, Written[][]>, form: Form): Uint8Array {
  if (form.container !== 'text') {
    const workbook = utils.book_new();
    workbook.Workbook = { WBProps: { date1904: uses1904(form) } };
    for (const [name, rows] of Object.entries(sheets))
      utils.book_append_sheet(workbook, utils.aoa_to_sheet(rows), name);
    return write(workbook, { type: 'buffer', bookType: form.container as BookType });
  }
  const quote = (cell: Written) => (form.quotesAll || String(cell).includes(form.delimiter) ? `"${cell}"` : cell);
  const lines = sheets.Data.map((row) => row.map(quote).join(form.delimiter));
  if (form.declaresDelimiter) lines.unshift(`sep=${form.delimiter}`);
  return iconv.encode(lines.join(form.lineEnd), form.encoding, { addBOM: form.hasMark });
}

test('a book written in any combination of forms reads back as the same series', () => {
  const possible = forms.filter((form) => form.layout !== 'sheets' || form.container !== 'text');
  const property = fc.property(possible, (form) => {
    const dates = weekdays(40, `20${10 + (form.seed % 15)}-0${1 + (form.seed % 9)}-15`);
    const desks = (form.layout === 'single' ? ['book'] : NAMES).map((_, index) =>
      simulatedDesk(form.seed + index, 40, dates),
    );
    desks[0].pit[5] = desks[0].pnl[9] = NaN;
    const file = { name: 'book.dat', bytes: bytesOf(sheetsOf(desks, form), form) };
    const expected = Object.fromEntries(
      desks.map((desk, index) => [form.layout === 'single' ? 'book' : NAMES[index], seriesOf(desk)]),
    );

    const first = readSource(file);
    for (const reading of [first, readSource(file, first.resolved)]) {
      requireClean(reading);
      expect(Object.fromEntries(reading.portfolios.map(({ name, series }) => [name, series]))).toEqual(expected);
    }
  });
  fc.assert(property, { seed: 20_190_101, numRuns: 150 });
});
