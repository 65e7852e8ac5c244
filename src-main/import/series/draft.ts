import type { LevelColumn, Placement, Series } from '../../portfolio/series.ts';
import { isPnlRole, isProbabilityRole, type ColumnRole } from '../roles.ts';
import type { Column } from '../table/table.ts';
import { frequencyOfDays, type Frequency } from '../../portfolio/frequency.ts';

/** A portfolio in date order, while its values are brought to our signs, units and days. */
export interface Draft extends Placement {
  name: string;
  /** Counted from 1970-01-01. Null where the file has no dates. */
  days: Int32Array | null;
  fields: Field[];
  /** The trading days that each row spans. */
  horizon: number;
  /** Each row's model version, as its place among the labels. NaN where the row names none. */
  versions: { labels: string[]; values: Float64Array } | null;
  currency: string | null;
  witnesses: Witness[];
  /** The file's other names for the desk. */
  aliases: string[];
  /** The rows that lose their pair when forecasts move to the next day. */
  edges?: { first: Draft; last: Draft };
}

export interface Field {
  role: ColumnRole;
  level: number | null;
  /** The column or its rows give the level, which is otherwise chosen, mentioned elsewhere or assumed. */
  hasOwnLevel: boolean;
  /** The horizon that the file states. */
  horizon: number | null;
  column: Column;
  /** It was computed from scenarios, of which `column` is the first. */
  isDerived?: boolean;
  /** The file has it as a share of the portfolio's value, and it is now in plain units. */
  isInMoney?: boolean;
  /** The file has it with the opposite sign. */
  wasNegated?: boolean;
  values: Float64Array;
}

/** A column that is not tested, by which the reading of the others is checked. */
export interface Witness {
  /**
   * A `status` is 1 on the days that it marks, and an `amount` has a name that says nothing. From scenarios come the
   * `newest`, which may replay the latest day, and the `tail`, which is the share of them beyond the file's own VaR,
   * or −1 where that is far beyond them all.
   */
  kind: 'status' | 'value' | 'position' | 'deviation' | 'variance' | 'mean' | 'amount' | 'newest' | 'tail';
  column: Column;
  /** For a tail, that of the VaR. */
  level?: number;
  values: Float64Array;
}

export function lengthOf({ fields }: Draft): number {
  return fields[0]?.values.length ?? 0;
}

export function fieldsWith({ fields }: Draft, ...roles: ColumnRole[]): Field[] {
  return fields.filter(({ role }) => roles.includes(role));
}

export function pnlFields({ fields }: Draft): Field[] {
  return fields.filter(({ role }) => isPnlRole(role));
}

export function probabilityFields({ fields }: Draft): Field[] {
  return fields.filter(({ role }) => isProbabilityRole(role));
}

/** The amounts that a model forecasts, which share their horizon and their date. */
export function forecastAmounts(draft: Draft): Field[] {
  return fieldsWith(draft, 'var', 'es', 'scenario');
}

export function rowsWhere(draft: Draft, test: (row: number) => boolean): number[] {
  const rows: number[] = [];
  for (let row = 0, length = lengthOf(draft); row < length; row++) if (test(row)) rows.push(row);
  return rows;
}

export function isBlankIn(fields: Field[], row: number): boolean {
  return fields.every(({ values }) => Number.isNaN(values[row]));
}

/** Returns how many rows it removed. */
export function keepRows(draft: Draft, test: (row: number) => boolean): number {
  const kept = rowsWhere(draft, test);
  const removed = lengthOf(draft) - kept.length;
  if (removed === 0) return 0;
  const { days } = draft;
  draft.days = days && Int32Array.from(kept, (row) => days[row]);
  pickRows(draft, kept);
  return removed;
}

/** Gives every column these of its rows. One that it lacks is blank. */
export function pickRows({ fields, versions, witnesses }: Draft, rows: number[]): void {
  for (const column of [...fields, ...witnesses, ...(versions ? [versions] : [])])
    column.values = Float64Array.from(rows, (row) => column.values[row] ?? NaN);
}

export function frequencyOfDraft({ days }: Draft): Frequency {
  return days ? frequencyOfDays(days.length, (row) => days[row]) : 'daily';
}

/** The median size of the values that are neither blank nor zero. NaN where there are none. */
export function usualSize(values: Float64Array): number {
  const sizes = values.map(Math.abs).filter((size) => size > 0);
  return sizes.sort()[sizes.length >> 1] ?? NaN;
}

/** It shares the draft's arrays. */
export function seriesOf(draft: Draft, dates: string[] | null = null): Series {
  const plain = (role: ColumnRole): Float64Array | null => fieldsWith(draft, role)[0]?.values ?? null;
  const byLevel = (role: ColumnRole): LevelColumn[] =>
    fieldsWith(draft, role)
      .flatMap(({ level, values }) => (level === null ? [] : [{ level, values }]))
      .sort((a, b) => a.level - b.level);
  const [expectedShortfall, exceptionFlags] = [byLevel('es'), byLevel('exception')];
  const [pit, actualPit] = [plain('pit') ?? plain('pValue'), plain('actualPit')];
  return {
    days: lengthOf(draft),
    dates,
    pit: pit ?? actualPit,
    pnl: plain('pnl'),
    actualPnl: plain('actualPnl'),
    hypotheticalPnl: plain('hypotheticalPnl'),
    riskTheoreticalPnl: plain('riskTheoreticalPnl'),
    valueAtRisk: byLevel('var'),
    ...(pit && actualPit && { actualPit }),
    ...(expectedShortfall.length > 0 && { expectedShortfall }),
    ...(exceptionFlags.length > 0 && { exceptionFlags }),
    ...(draft.horizon > 1 && { horizon: draft.horizon }),
  };
}
