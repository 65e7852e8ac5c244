import { REGULATORY_DAYS } from '../../../engine/regulatory/traffic-light.ts';
import { varAt, type Series } from '../../../portfolio/series.ts';
import { counted, percent } from '../../../words.ts';
import { MissingData, notes, type Subject } from '../definition.ts';
import { hitsFrom, tally } from '../exceptions.ts';
import type { Rules } from './rule-sets.ts';
import { exceptionsAt } from '../needs.ts';

/** The exceptions of the last 250 days, as one set of rules counts them. */
export interface YearCount {
  level: number;
  horizon: number;
  days: number;
  /** The days that could have been exceptions. */
  judged: number;
  total: number;
  note: string;
  /** The same in a few words. */
  brief: string;
}

export const ONE_DAY_DATA = new MissingData('P&L and VaR over one day');

const COUNTED_FROM = { pnl: '', pit: 'counted from PIT values', flag: 'counted from the file’s exception flag' };

/** The P&L that counts apart from the tested one. */
export function actualPnlOf(series: Series): Float64Array | null {
  return series.hypotheticalPnl ? (series.actualPnl ?? series.pnl) : series.pnl && series.actualPnl;
}

function whichPnl(series: Series, totals: number[]): string | false {
  const tested = series.hypotheticalPnl ? 'hypothetical' : 'reported';
  if (totals.length > 1) return `the larger of ${totals[0]} on ${tested} and ${totals[1]} on actual P&L`;
  return !!actualPnlOf(series) && `on ${tested} P&L alone`;
}

function yearCount({ actualPnlCounts, blankDaysCount }: { actualPnlCounts: boolean; blankDaysCount: boolean }) {
  return ({ series, level }: Pick<Subject, 'series' | 'level'>): YearCount | MissingData => {
    const found = exceptionsAt({ series, level });
    if (found instanceof MissingData) return found;
    const [valueAtRisk, actual] = [varAt(series, level), actualPnlCounts && actualPnlOf(series)];
    const candidates = [found.hits.values, ...(actual && valueAtRisk ? [hitsFrom(actual, valueAtRisk)] : [])];
    const counts = candidates.map((values) => tally(values.subarray(-REGULATORY_DAYS)));
    const totals = counts.map(({ exceptions, blank }) => exceptions + (blankDaysCount ? blank : 0));
    const total = Math.max(...totals);
    const { exceptions, blank } = counts[totals.indexOf(total)];
    const days = Math.min(REGULATORY_DAYS, series.days);
    const judged = blankDaysCount ? days : days - blank;
    if (judged === 0) return new MissingData(`P&L and VaR in the last ${counted(days, 'day')}`);
    const source = COUNTED_FROM[found.hits.source];
    const blanks = blankDaysCount
      ? `${exceptions} observed plus ${counted(blank, 'blank day')}, which MAR32 counts as exceptions and the statistical tests drop`
      : `${counted(blank, 'blank day')} not counted`;
    const note = notes(
      `last ${counted(days, series.horizon ? 'period' : 'day')} at ${percent(level)}`,
      blank > 0 && blanks,
      source ? `${source}, for lack of P&L and VaR at this level` : whichPnl(series, totals),
    );
    const brief = notes(blank > 0 && `${blank} of them blank days`, source);
    return { level, horizon: series.horizon ?? 1, days, judged, total, note, brief };
  };
}

export const baselYear = yearCount({ actualPnlCounts: true, blankDaysCount: true });
export const crrYear = yearCount({ actualPnlCounts: true, blankDaysCount: false });
export const usYear = yearCount({ actualPnlCounts: false, blankDaysCount: false });

export const YEAR_COUNTS: Record<Rules, typeof baselYear> = { basel: baselYear, eu: crrYear, us: usYear };
