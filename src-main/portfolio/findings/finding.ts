import { percent } from '../../words.ts';
import { COLUMN_LABELS, dayLabel, PLAIN_COLUMNS, type Series } from '../series.ts';

/** Something about the data that a validator should know before trusting a result. */
export interface Finding {
  kind: string;
  severity: 'warning' | 'note';
  /** One or two whole sentences. */
  message: string;
  /** The first of the days concerned, by `dayLabel`. */
  days: string[];
  /** How many days are concerned in all. */
  count: number;
  /** Present while the finding suggests a misreading that nobody has settled. The message is its cause. */
  doubt?: Doubt;
  /** On a note that records a validator's choice or dismissal: the key of the doubt that it settles. */
  settles?: string;
}

export interface Doubt {
  /** The finding's kind, and `@` with the last day concerned where later days would be a new doubt. */
  key: string;
  /** A few words, such as "VaR may be dated a day early". */
  title: string;
  /** The likeliest first. None where only the bank can correct the file. */
  remedies: Remedy[];
  /** Where the remedies are for one of a stored portfolio's files, and not for all. */
  importId?: number;
  /** The stored files that showed it, which its remedies are for. */
  importIds?: number[];
}

/** Another way to read the file. */
export interface Remedy {
  label: string;
  /** Some of the importer's choices. */
  choices: Record<string, string | number>;
  /** The same on the command line. */
  flags: string;
}

export const DAYS_LISTED = 50;

export function finding(kind: string, severity: Finding['severity'], message: string): Finding {
  return { kind, severity, message, days: [], count: 0 };
}

/** The finding with its days, or nothing where no day is concerned. */
export function onDays(series: Series, days: number[], found: Finding): Finding[] {
  if (days.length === 0) return [];
  return [{ ...found, days: days.slice(0, DAYS_LISTED).map((day) => dayLabel(series, day)), count: days.length }];
}

export function daysWhere(series: Series, test: (day: number) => boolean): number[] {
  const days: number[] = [];
  for (let day = 0; day < series.days; day++) if (test(day)) days.push(day);
  return days;
}

export interface NamedColumn {
  name: string;
  values: Float64Array;
}

export function plainColumns(series: Series): NamedColumn[] {
  return PLAIN_COLUMNS.flatMap((role) => {
    const values = series[role];
    return values ? [{ name: COLUMN_LABELS[role], values }] : [];
  });
}

export function varColumns(series: Series): NamedColumn[] {
  return series.valueAtRisk.map(({ level, values }) => ({ name: `VaR at ${percent(level)}`, values }));
}

export function pnlColumns(series: Series): NamedColumn[] {
  return plainColumns(series).filter(({ values }) => values !== series.pit);
}

/** Each day holds the value of the day before. */
export function dayBefore(values: Float64Array): Float64Array {
  return values.map((_, day) => values[day - 1] ?? NaN);
}
