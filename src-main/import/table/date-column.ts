import { isoDate, weekdayOf } from '../../portfolio/trading-days.ts';
import {
  DATE_ORDERS,
  dayOfSerial,
  readWrittenDate,
  serialOf,
  type DateOrder,
  type DateSystem,
  type DayReadings,
} from '../cells/date.ts';
import type { Cell } from '../grid/cells.ts';
import type { ReadingLog } from '../log.ts';
import { quoted } from '../wording.ts';
import { problemAt, type Column, type Table } from './table.ts';

const MONDAY = 1;
const SATURDAY = 6;

/** Each row's day, by its index in the grid. NaN where the date cannot be read. */
export function readDateColumn(table: Table, column: Column, rows: number[], log: ReadingLog): Float64Array {
  const readings = new Map<Cell, DayReadings>();
  for (const row of rows) {
    const cell = column.cells.at(row);
    if (!readings.has(cell)) readings.set(cell, readWrittenDate(cell));
  }
  const serials = [...readings.keys()].filter((cell) => Number.isFinite(dayOfSerial(serialOf(cell), '1900')));
  if (serials.length > 0) {
    const system = decideSystem(serials.map(serialOf), table, log);
    for (const cell of serials) readings.get(cell)?.fill(dayOfSerial(serialOf(cell), system));
  }
  const order = decideOrder(readings, column, log);
  const position = DATE_ORDERS.indexOf(order);
  const swapped = halfConverted(readings);

  const days = new Float64Array(table.grid.rowCount).fill(NaN);
  for (const row of rows) {
    const cell = column.cells.at(row);
    const reading = readings.get(cell) ?? [];
    days[row] = reading[position];
    if (swapped.has(cell)) {
      const message = `${cell} stands among dates left as text; a spreadsheet may have swapped its day and month.`;
      log.report(problemAt(table, row, column, message, false));
    } else if (Number.isNaN(days[row])) {
      // Dropping a date that fits another order would leave its ambiguous neighbours misread.
      const fitsAnotherOrder = reading.slice(0, 2).some(Number.isFinite);
      const fault = fitsAnotherOrder ? `is not a ${order} date, as the column is read` : 'is not a date';
      const message = cell === '' ? 'The date is blank.' : `${quoted(String(cell))} ${fault}.`;
      log.report(problemAt(table, row, column, message, !fitsAnotherOrder));
    }
  }
  return days;
}

function decideSystem(serials: number[], { grid }: Table, log: ReadingLog): DateSystem {
  const declared = log.choices.dateSystem ?? grid.dateSystem;
  const system = declared ?? '1900';
  const weekdays = new Set(serials.map((serial) => weekdayOf(dayOfSerial(serial, system))));
  // Monday to Friday in the 1904 system reads as Tuesday to Saturday in the other.
  if (!declared && weekdays.has(SATURDAY) && !weekdays.has(MONDAY)) {
    const label = (name: DateSystem): string =>
      `${name} system: ${serials[0]} is ${isoDate(dayOfSerial(serials[0], name))}`;
    log.askWhich(
      'dateSystem',
      'Counted from 1900, the serial dates fall on Saturdays and never on Mondays. Do they count from 1904?',
      {
        '1900': label('1900'),
        '1904': label('1904'),
      },
    );
  } else {
    // A workbook states its own system, which a template must not carry over to the next one.
    if (!grid.dateSystem) log.decide('dateSystem', system);
    log.say(`Dates are spreadsheet serials in the ${system} system.`);
  }
  return system;
}

function dependsOnOrder([dayFirst, monthFirst, yearFirst]: DayReadings): boolean {
  return !Object.is(dayFirst, monthFirst) || !Object.is(dayFirst, yearFirst);
}

function decideOrder(readings: Map<Cell, DayReadings>, column: Column, log: ReadingLog): DateOrder {
  const open = [...readings].filter(([, reading]) => dependsOnOrder(reading));
  if (open.length === 0) return 'day-first';

  const candidates = DATE_ORDERS.map((order, position) => {
    const days = open.map(([, reading]) => reading[position]);
    const valid = days.filter(Number.isFinite).sort((a, b) => a - b);
    return {
      order,
      days,
      count: valid.length,
      span: valid[Math.floor(0.9 * valid.length)] - valid[Math.floor(0.1 * valid.length)],
    };
  });
  // With two-digit years, taking the day for the year scatters a month over three decades.
  const [dayFirst, monthFirst, yearFirst] = candidates;
  const nearlyAll = 0.9 * Math.max(...candidates.map(({ count }) => count));
  const isScattered = (a: typeof dayFirst, b: typeof dayFirst): boolean =>
    open.length >= 10 && b.count >= nearlyAll && a.span > 1.5 * b.span + 2 * 365;
  const plausible = candidates.filter((candidate) =>
    candidate === yearFirst
      ? !isScattered(yearFirst, dayFirst) && !isScattered(yearFirst, monthFirst)
      : !isScattered(candidate, yearFirst),
  );
  const most = Math.max(...plausible.map(({ count }) => count));
  const best = plausible
    .filter(({ count }) => count === most)
    .filter(({ days }, index, all) => all.findIndex((other) => other.days.join() === days.join()) === index);

  const chosen = log.choices.dateOrder;
  if (!chosen && best.length > 1) {
    const at = Math.max(
      0,
      best[0].days.findIndex((day, index) => Number.isFinite(day + best[1].days[index]) && day !== best[1].days[index]),
    );
    log.askWhich(
      'dateOrder',
      `The dates in column ${quoted(column.key)}, such as ${open[at][0]}, can be read in more than one order. Which is meant?`,
      Object.fromEntries(
        best.map(({ order, days }) => [order, `${order}${Number.isFinite(days[at]) ? `: ${isoDate(days[at])}` : ''}`]),
      ),
    );
    return best[0].order;
  }
  const order = chosen ?? best[0].order;
  log.decide('dateOrder', order);
  log.say(`Dates are ${order}, ${chosen ? 'as chosen' : 'the order that fits the whole column'}.`);
  return order;
}

/** A spreadsheet set to the other order converts the dates it can, wrongly, and leaves those above the 12th as text. */
function halfConverted(readings: Map<Cell, DayReadings>): Set<Cell> {
  const entries = [...readings].filter(([, reading]) => reading.some(Number.isFinite));
  const texts = entries.filter(([, reading]) => dependsOnOrder(reading));
  const converted = entries.filter(([, reading]) => !dependsOnOrder(reading));
  const isSplitAtTwelve =
    texts.length > 0 &&
    texts.every(([, [dayFirst, monthFirst]]) => Number.isNaN(dayFirst + monthFirst)) &&
    converted.every(([, [day]]) => Number(isoDate(day).slice(8)) <= 12);
  return new Set(isSplitAtTwelve ? converted.map(([cell]) => cell) : []);
}
