// The data that several measures need.
import type { ExceptionDays } from '../../engine/classical/exception-days.ts';
import { tailLosses, type TailForecasts, type TailLosses } from '../../engine/classical/tail-losses.ts';
import type { Resolution } from '../../engine/simulation/true-model.ts';
import { daysWhere } from '../../portfolio/findings/finding.ts';
import { testedPnl, varAt, type LevelColumn, type Series } from '../../portfolio/series.ts';
import { counted, percent } from '../../words.ts';
import { MissingData, type Subject } from './definition.ts';
import { hitsAt, type Hits } from './exceptions.ts';

export function pick(values: Float64Array, days: number[]): Float64Array {
  const picked = new Float64Array(days.length);
  days.forEach((day, index) => (picked[index] = values[day]));
  return picked;
}

/** A series' length and blank days. */
export function gapsOf(values: Float64Array): [number, number[]] {
  return [values.length, [...values.keys()].filter((day) => Number.isNaN(values[day]))];
}

export interface Exceptions {
  hits: Hits;
  level: number;
  /** The period's days that are not blank, and their number. */
  judged: number[];
  days: number;
  blank: number;
  /** Among the judged days, and their number. */
  exceptionDays: ExceptionDays;
  exceptions: number;
  /** On the judged days. Null where exceptions come from PIT values or a flag. */
  amounts: { loss: Float64Array; valueAtRisk: Float64Array } | null;
}

export function exceptionsAt({ series, level }: Pick<Subject, 'series' | 'level'>): Exceptions | MissingData {
  const hits = hitsAt(series, level);
  const judged = hits ? daysWhere(series, (day) => !Number.isNaN(hits.values[day])) : [];
  if (!hits || judged.length === 0) return new MissingData(`P&L and VaR at ${percent(level)}, or PIT values`);
  const exceptionDays = [...judged.keys()].filter((index) => hits.values[judged[index]] === 1);
  const [pnl, valueAtRisk] = [testedPnl(series), varAt(series, level)];
  return {
    hits,
    level,
    judged,
    days: judged.length,
    blank: series.days - judged.length,
    exceptionDays,
    exceptions: exceptionDays.length,
    amounts: pnl &&
      valueAtRisk && { loss: pick(pnl, judged).map((profit) => -profit), valueAtRisk: pick(valueAtRisk, judged) },
  };
}

/** A caution for the tests whose asymptotic p-value rests on the exceptions alone. */
export function fewExceptions({ length }: ExceptionDays): string | false {
  return length < 5 && `the asymptotic p-value means little on ${counted(length, 'exception')}`;
}

export interface PitTail {
  pit: Float64Array;
  /** Without the blank ones. */
  days: number;
  level: number;
  resolution: Resolution;
}

export function pitTail({ series, tailLevel, resolution }: Subject): PitTail | MissingData {
  const { pit } = series;
  const days = pit ? daysWhere(series, (day) => !Number.isNaN(pit[day])).length : 0;
  return pit && days > 0 ? { pit, days, level: tailLevel, resolution } : new MissingData('PIT values');
}

/** Of several ES columns, one that has a VaR of its level, and then the nearest to the wanted level. */
export function shortfallColumn(series: Series, wanted: number): LevelColumn | undefined {
  const distance = ({ level }: LevelColumn): number => Math.abs(level - wanted) + (varAt(series, level) ? 0 : 1);
  return series.expectedShortfall?.toSorted((a, b) => distance(a) - distance(b))[0];
}

export interface Shortfall {
  /** The period's days that are tested. */
  judged: number[];
  loss: Float64Array;
  forecasts: TailForecasts;
  tail: TailLosses;
  /** The days left out because their ES cannot be right, in words. Empty if there are none. */
  impossible: string;
}

/** With more impossible days than this, the ES column is not what it claims to be. */
const MOST_IMPOSSIBLE = 0.05;

export function shortfallForecasts(subject: Pick<Subject, 'series' | 'labels' | 'tailLevel'>): Shortfall | MissingData {
  const { series, labels, tailLevel } = subject;
  const column = shortfallColumn(series, tailLevel);
  if (!column) return new MissingData('an ES forecast');
  const { level, values: es } = column;
  const [pnl, valueAtRisk] = [testedPnl(series), varAt(series, level)];
  if (!pnl) return new MissingData('P&L');
  if (!valueAtRisk) return new MissingData(`a VaR at ${percent(level)}, the level of the ES`);
  const complete = daysWhere(series, (day) => !Number.isNaN(pnl[day] + valueAtRisk[day] + es[day]));
  if (complete.length === 0) return new MissingData(`a day with P&L, and VaR and ES at ${percent(level)}`);
  const isPossible = (day: number): boolean => es[day] > Math.max(0, valueAtRisk[day]);
  const [judged, others] = [complete.filter(isPossible), complete.filter((day) => !isPossible(day))];
  const impossible = others.length > 0 ? `${counted(others.length, 'day')}, first on ${labels[others[0]]}` : '';
  if (others.length > MOST_IMPOSSIBLE * complete.length) return shortfallAboveVar(impossible);
  const loss = pick(pnl, judged).map((profit) => -profit);
  const forecasts = { level, valueAtRisk: pick(valueAtRisk, judged), expectedShortfall: pick(es, judged) };
  return { judged, loss, forecasts, tail: tailLosses(loss, forecasts), impossible };
}

export function shortfallAboveVar(impossible: string): MissingData {
  return new MissingData(`a positive ES above VaR, which fails on ${impossible}`);
}
