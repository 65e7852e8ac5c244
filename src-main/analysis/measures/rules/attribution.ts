import { attributionZone, kolmogorovSmirnov, spearman } from '../../../engine/regulatory/attribution.ts';
import { REGULATORY_DAYS } from '../../../engine/regulatory/traffic-light.ts';
import { counted } from '../../../words.ts';
import { defineMeasure, MissingData, notes, type Subject } from '../definition.ts';
import type { History } from './history.ts';
import type { AttributionZone } from './outcomes.ts';
import { BASEL_DESK_TEST } from './rule-sets.ts';
import { DAILY_ROWS } from './year-count.ts';

const FEWEST_DAYS = 20;

export interface Attribution {
  correlation: number;
  distance: number;
  zone: AttributionZone;
  /** Those of the last 250 that have both P&Ls. */
  days: number;
}

/** Rules that have no such test are given Basel's. */
export function attributionOf({ series, rules, wasStandardised, hasYear }: History): Attribution | MissingData {
  const { hypotheticalPnl, riskTheoreticalPnl } = series;
  if (!hypotheticalPnl || !riskTheoreticalPnl) {
    const absent = [!hypotheticalPnl && 'hypothetical', !riskTheoreticalPnl && 'risk-theoretical'].filter(Boolean);
    return new MissingData(`${absent.join(' and ')} P&L`);
  }
  if (!hasYear) return DAILY_ROWS;
  const days = [...hypotheticalPnl.keys()]
    .slice(-REGULATORY_DAYS)
    .filter((day) => !Number.isNaN(hypotheticalPnl[day] + riskTheoreticalPnl[day]));
  if (days.length < FEWEST_DAYS) return new MissingData(`${FEWEST_DAYS} days with both P&Ls`);
  const [first, second] = [hypotheticalPnl, riskTheoreticalPnl].map((pnl) => days.map((day) => pnl[day]));
  const varies = (pnl: number[]): boolean => pnl.some((value) => value !== pnl[0]);
  if (!varies(first) || !varies(second)) return new MissingData('P&L that varies');
  const { ties, between } = rules.desks ?? BASEL_DESK_TEST;
  const [correlation, distance] = [spearman(first, second, ties), kolmogorovSmirnov(first, second)];
  const zone = attributionZone(correlation, distance);
  const middle = between[wasStandardised ? 'standardised' : 'modelled'];
  return { correlation, distance, zone: zone === 'amber' ? middle : zone, days: days.length };
}

function bothPnls({ history }: Subject): (Attribution & { note: string }) | MissingData {
  const found = attributionOf(history);
  if (found instanceof MissingData) return found;
  const isShort = found.days < REGULATORY_DAYS;
  return { ...found, note: notes(counted(found.days, 'day'), isShort && `the rules ask for ${REGULATORY_DAYS}`) };
}

export const plaSpearman = defineMeasure({
  name: 'pla_spearman',
  title: 'P&L attribution, Spearman',
  explanation:
    'The rank correlation of hypothetical and risk-theoretical P&L over the last 250 days. Green needs more than 0.80, and below 0.70 is red.',
  question: 'rules',
  needs: bothPnls,
  statistic: ({ correlation, note }) => ({ value: correlation, note }),
});

export const plaKs = defineMeasure({
  name: 'pla_ks',
  title: 'P&L attribution, KS distance',
  explanation:
    'The Kolmogorov-Smirnov distance between the distributions of hypothetical and risk-theoretical P&L. Green needs less than 0.09, and above 0.12 is red.',
  question: 'rules',
  needs: bothPnls,
  statistic: ({ distance, note }) => ({ value: distance, note }),
});

export const plaZone = defineMeasure({
  name: 'pla_zone',
  title: 'P&L attribution zone',
  explanation:
    'Green where both attribution measures are green, and red where either is red. Otherwise it is amber, which the EU calls yellow, or orange if the desk was on the standardised approach in the quarter before.',
  question: 'rules',
  needs: bothPnls,
  statistic: ({ zone, note }) => ({ value: zone, note }),
});
