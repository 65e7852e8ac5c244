// The book by calendar quarters, which shows who broke when, and whether all did at once.
import type { Status } from '../blocks.ts';
import type { BookEntry } from '../../review/book/book-entries.ts';
import type { Quarter } from '../../analysis/diagnosis/diagnosis.ts';
import { counted } from '../../words.ts';
import { factorText } from '../diagnosis/figure-text.ts';

const QUARTERS_SHOWN = 12;
/** A correct model passes these once in a hundred quarters, and once in a thousand. */
const [UNUSUAL_Z, EXTREME_Z] = [2.326, 3.09];

export interface QuarterCell {
  exceptions: number;
  /** Of P&L against VaR, where the portfolio's usual size is 1. */
  size: string;
  status?: Status;
  /** Its first and last day as numbers, such as 20250701, for an address. */
  span: [number, number];
  help: string;
}

export interface QuarterHeading {
  quarter: string;
  /** The desks whose P&L was unusually large against VaR in it. */
  unusual: number;
}

const quartersOf = ({ run }: BookEntry): Quarter[] => run?.summary.diagnosis?.quarters ?? [];
const dayNumber = (date: string): number => Number(date.replaceAll('-', ''));

function cellOf({ from, to, days, exceptions, size, z }: Quarter): QuarterCell {
  const status = (z ?? 0) > EXTREME_Z ? 'red' : (z ?? 0) > UNUSUAL_Z ? 'amber' : undefined;
  const ofSize = size === null ? '' : ` P&L against VaR was ${factorText(size)} times its usual size.`;
  return {
    exceptions,
    size: size === null ? '' : size.toFixed(1),
    status,
    span: [dayNumber(from), dayNumber(to)],
    help: `${counted(exceptions, 'exception')} in ${counted(days, 'day')}.${ofSize}`,
  };
}

export function quarterCells(entry: BookEntry): Record<string, QuarterCell> {
  return Object.fromEntries(quartersOf(entry).map((quarter) => [quarter.quarter, cellOf(quarter)]));
}

/** The latest that any of `entries` has. Only `desks` are counted, each once however many models it has. */
export function quarterHeadings(desks: BookEntry[], entries: BookEntry[]): QuarterHeading[] {
  const names = [...new Set(entries.flatMap(quartersOf).map(({ quarter }) => quarter))].sort().slice(-QUARTERS_SHOWN);
  return names.map((quarter) => {
    const unusual = desks.filter((desk) =>
      quartersOf(desk).some((one) => one.quarter === quarter && cellOf(one).status),
    );
    return { quarter, unusual: new Set(unusual.map(({ desk }) => desk)).size };
  });
}
