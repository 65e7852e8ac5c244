import { multiplier } from '../../../engine/regulatory/multiplier.ts';
import { REGULATORY_DAYS, trafficLight } from '../../../engine/regulatory/traffic-light.ts';
import { varAt, type Series } from '../../../portfolio/series.ts';
import { counted, percent } from '../../../words.ts';
import { MissingData } from '../definition.ts';
import { hitsAt, hitsFrom, hitsFromPit, type Hits } from '../exceptions.ts';
import { scaleUnder, type History } from './history.ts';
import type { Outcome, PnlKind } from './outcomes.ts';
import type { RuleSet } from './rule-sets.ts';

export const ONE_DAY_DATA = new MissingData('P&L and VaR over one day');
export const DAILY_ROWS = new MissingData('a row for each trading day, and these rows are weeks or months');

/** The level at which a multiplier is set. */
const CAPITAL_LEVEL = 0.99;

export interface PnlHits extends Hits {
  /** Null where the file does not say. */
  pnl: PnlKind | null;
}

/** The P&L that counts apart from the tested one. */
export function actualPnlOf(series: Series): Float64Array | null {
  return series.hypotheticalPnl ? (series.actualPnl ?? series.pnl) : series.pnl && series.actualPnl;
}

function testedKind({ hypotheticalPnl, pnl, actualPnl, actualPit }: Series): PnlKind | null {
  if (hypotheticalPnl) return 'hypothetical';
  if (pnl) return null;
  if (actualPnl) return 'actual';
  return actualPit ? 'hypothetical' : null;
}

/** On the tested P&L, and then on actual P&L where the file has both. */
export function hitsByPnl(series: Series, level: number): PnlHits[] {
  const [tested, pnl, valueAtRisk] = [hitsAt(series, level), actualPnlOf(series), varAt(series, level)];
  if (!tested) return [];
  const first = { ...tested, pnl: testedKind(series) };
  if (pnl && valueAtRisk) return [first, { values: hitsFrom(pnl, valueAtRisk), source: 'pnl', pnl: 'actual' }];
  if (!series.actualPit || first.pnl === 'actual') return [first];
  return [first, { values: hitsFromPit(series.actualPit, level), source: 'pit', pnl: 'actual' }];
}

/** Those of `hitsByPnl` that count towards the light. */
export function countingHits({ series, supervisor }: History, level: number, rules: RuleSet): PnlHits[] {
  return hitsByPnl(series, level).slice(0, rules.actualPnlCounts && !supervisor.hypotheticalOnly ? 2 : 1);
}

export interface Tally {
  /** The places of the days that count, oldest first. */
  counted: number[];
  /** Whether they count or not. A waived one is not among them. */
  blankDays: number;
  waived: number;
}

/** Of the days from the place `first` on, which are the last 250 by default. */
export function tallyOf(
  { labels, supervisor }: History,
  { values }: Hits,
  blankDaysCount: boolean,
  first = values.length - REGULATORY_DAYS,
): Tally {
  const tally: Tally = { counted: [], blankDays: 0, waived: 0 };
  for (let day = Math.max(0, first); day < values.length; day++) {
    if (values[day] === 0) continue;
    const isBlank = values[day] !== 1;
    const counts = blankDaysCount || !isBlank;
    if (counts && supervisor.waivers.has(labels[day])) {
      tally.waived++;
      continue;
    }
    if (counts) tally.counted.push(day);
    if (isBlank) tally.blankDays++;
  }
  return tally;
}

/** The exceptions of the last 250 days, as one set of rules counts them. */
export interface YearCount extends Outcome {
  level: number;
  days: number;
  /** One for each P&L that counts. */
  tallies: (Tally & Omit<PnlHits, 'values'>)[];
  /** The tally that applies. */
  larger: YearCount['tallies'][number];
}

export function yearCount(history: History, level: number, rules: RuleSet): YearCount | MissingData {
  if (!history.hasYear) return DAILY_ROWS;
  const hits = countingHits(history, level, rules);
  if (!hits.at(0)?.values.some((hit) => !Number.isNaN(hit))) {
    return new MissingData(`P&L and VaR at ${percent(level)}, or PIT values`);
  }
  const tallies = hits.map((one) => ({
    ...tallyOf(history, one, rules.blankDaysCount),
    pnl: one.pnl,
    source: one.source,
  }));
  const larger = tallies.reduce((a, b) => (b.counted.length > a.counted.length ? b : a));
  const [exceptions, days] = [larger.counted.length, Math.min(REGULATORY_DAYS, history.series.days)];
  if (!rules.blankDaysCount && larger.blankDays === days) {
    return new MissingData(`P&L and VaR in the last ${counted(days, 'day')}`);
  }
  const hasMultiplier = days === REGULATORY_DAYS && level === CAPITAL_LEVEL && !history.series.horizon;
  return {
    level,
    days,
    tallies,
    larger,
    exceptions,
    // Blank days stay among the days even where they do not count, or the zone would part from the multiplier's steps.
    zone: trafficLight(exceptions, days, level),
    multiplier: hasMultiplier ? multiplier(scaleUnder(rules, history.supervisor), exceptions) : null,
  };
}
