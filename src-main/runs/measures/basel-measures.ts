import {
  attributionZone,
  DESK_LIMITS,
  kolmogorovSmirnov,
  multiplier,
  REGULATORY_DAYS,
  spearman,
  trafficLight,
  zoneStarts,
} from '../../engine/regulatory/basel.ts';
import { varAt, type Series } from '../../portfolio/series.ts';
import { hitsAt, hitsFrom, tally } from './exceptions.ts';
import { lacking, measure, notes, type Measure } from './measure.ts';
import { counted, percent } from '../../words.ts';

interface YearCount {
  days: number;
  /** With the blank days, as MAR32 counts. */
  total: number;
  note: string;
  /** The same in a few words. */
  brief: string;
}

export function exceptionNeed(level: number): string {
  return `P&L and VaR at ${percent(level)}, or PIT values`;
}

/** Over the last 250 days. Actual and hypothetical P&L are counted apart, and the larger count applies. */
function yearCount(series: Series, level: number): YearCount | null {
  const hits = hitsAt(series, level);
  if (!hits || tally(hits.values).days === 0) return null;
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
  return { days, total, note, brief };
}

export function trafficLightMeasures(series: Series, level: number): Measure[] {
  const year = yearCount(series, level);
  if (!year) return lacking(['basel_exceptions', 'zone', 'multiplier', 'frtb_multiplier'], exceptionNeed(level));
  const { amber, red } = zoneStarts(year.days, level);
  return [
    measure('basel_exceptions', year.total, year.note),
    measure('zone', trafficLight(year.total, year.days, level), `amber from ${amber} exceptions, red from ${red}`),
    ...(year.days === REGULATORY_DAYS && level === 0.99
      ? [
          measure('multiplier', multiplier('us', year.total), '12 CFR 217.204'),
          measure('frtb_multiplier', multiplier('frtb', year.total), 'Basel MAR32'),
        ]
      : lacking(['multiplier', 'frtb_multiplier'], `${REGULATORY_DAYS} days at 99%`)),
  ];
}

export function deskLimitMeasures(series: Series): Measure[] {
  return DESK_LIMITS.flatMap(({ measure: name, level, most }) => {
    const year = yearCount(series, level);
    if (!year) return lacking([name], exceptionNeed(level));
    const note = notes(`${counted(year.total, 'exception')} against a limit of ${most}`, year.brief);
    if (year.total > most) return [measure(name, 'fail', note)];
    return year.days < REGULATORY_DAYS
      ? lacking([name], `${REGULATORY_DAYS} days; so far ${note}`)
      : [measure(name, 'pass', note)];
  });
}

const ATTRIBUTION = ['pla_spearman', 'pla_ks', 'pla_zone'];
const FEWEST_ATTRIBUTION_DAYS = 20;

export function attributionMeasures(series: Series): Measure[] {
  const { hypotheticalPnl, riskTheoreticalPnl } = series;
  if (!hypotheticalPnl || !riskTheoreticalPnl) {
    const absent = [!hypotheticalPnl && 'hypothetical', !riskTheoreticalPnl && 'risk-theoretical'].filter(Boolean);
    return lacking(ATTRIBUTION, `${absent.join(' and ')} P&L`);
  }
  const days = [...hypotheticalPnl.keys()]
    .slice(-REGULATORY_DAYS)
    .filter((day) => !Number.isNaN(hypotheticalPnl[day] + riskTheoreticalPnl[day]));
  if (days.length < FEWEST_ATTRIBUTION_DAYS)
    return lacking(ATTRIBUTION, `${FEWEST_ATTRIBUTION_DAYS} days with both P&Ls`);
  const [first, second] = [hypotheticalPnl, riskTheoreticalPnl].map((pnl) => days.map((day) => pnl[day]));
  const [correlation, distance] = [spearman(first, second), kolmogorovSmirnov(first, second)];
  if (!Number.isFinite(correlation)) return lacking(ATTRIBUTION, 'P&L that varies');
  const note = notes(counted(days.length, 'day'), days.length < REGULATORY_DAYS && `MAR32 asks for ${REGULATORY_DAYS}`);
  return [
    measure('pla_spearman', correlation, note),
    measure('pla_ks', distance, note),
    measure('pla_zone', attributionZone(correlation, distance), note),
  ];
}
