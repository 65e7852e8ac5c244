import { REGULATORY_DAYS } from '../../../engine/regulatory/traffic-light.ts';
import { varAt } from '../../../portfolio/series.ts';
import { counted, percent } from '../../../words.ts';
import { Lack, notes, type Subject } from '../definition.ts';
import { hitsFrom, tally } from '../exceptions.ts';
import { exceptionsAt } from '../needs.ts';

/** The exceptions of the last 250 days, as one set of rules counts them. */
export interface YearCount {
  level: number;
  days: number;
  total: number;
  note: string;
  /** The same in a few words. */
  brief: string;
}

/** Actual and hypothetical P&L are counted apart, with the blank days, and the larger count applies. */
export function baselYear({ series, level }: Pick<Subject, 'series' | 'level'>): YearCount | Lack {
  const found = exceptionsAt({ series, level });
  if (found instanceof Lack) return found;
  const { hits } = found;
  const valueAtRisk = varAt(series, level);
  const other = series.hypotheticalPnl ? (series.actualPnl ?? series.pnl) : series.pnl && series.actualPnl;
  const candidates = [hits.values, ...(other && valueAtRisk ? [hitsFrom(other, valueAtRisk)] : [])];
  const counts = candidates.map((values) => tally(values.subarray(-REGULATORY_DAYS)));
  const totals = counts.map(({ exceptions, blank }) => exceptions + blank);
  const total = Math.max(...totals);
  const { exceptions, blank } = counts[totals.indexOf(total)];
  const days = Math.min(REGULATORY_DAYS, series.days);
  const note = notes(
    `last ${counted(days, 'day')} at ${percent(level)}`,
    blank > 0 &&
      `${exceptions} observed plus ${counted(blank, 'blank day')}, which MAR32 counts as exceptions and the statistical tests drop`,
    totals.length > 1 &&
      `the larger of ${totals[0]} on ${series.hypotheticalPnl ? 'hypothetical' : 'reported'} and ${totals[1]} on actual P&L`,
    hits.source === 'pit' && 'counted from PIT values, for lack of P&L and VaR at this level',
  );
  const brief = notes(blank > 0 && `${blank} of them blank days`, hits.source === 'pit' && 'counted from PIT values');
  return { level, days, total, note, brief };
}
