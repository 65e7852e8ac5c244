import { attributionZone, kolmogorovSmirnov, spearman } from '../../../engine/regulatory/attribution.ts';
import { REGULATORY_DAYS } from '../../../engine/regulatory/traffic-light.ts';
import { counted } from '../../../words.ts';
import { defineMeasure, MissingData, notes, type Subject } from '../definition.ts';

const FEWEST_DAYS = 20;

function bothPnls({ series }: Subject): { correlation: number; distance: number; note: string } | MissingData {
  const { hypotheticalPnl, riskTheoreticalPnl } = series;
  if (!hypotheticalPnl || !riskTheoreticalPnl) {
    const absent = [!hypotheticalPnl && 'hypothetical', !riskTheoreticalPnl && 'risk-theoretical'].filter(Boolean);
    return new MissingData(`${absent.join(' and ')} P&L`);
  }
  const days = [...hypotheticalPnl.keys()]
    .slice(-REGULATORY_DAYS)
    .filter((day) => !Number.isNaN(hypotheticalPnl[day] + riskTheoreticalPnl[day]));
  if (days.length < FEWEST_DAYS) return new MissingData(`${FEWEST_DAYS} days with both P&Ls`);
  const [first, second] = [hypotheticalPnl, riskTheoreticalPnl].map((pnl) => days.map((day) => pnl[day]));
  const correlation = spearman(first, second);
  if (!Number.isFinite(correlation)) return new MissingData('P&L that varies');
  const note = notes(counted(days.length, 'day'), days.length < REGULATORY_DAYS && `MAR32 asks for ${REGULATORY_DAYS}`);
  return { correlation, distance: kolmogorovSmirnov(first, second), note };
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
  explanation: 'Green where both attribution measures are green, and red where either is red. Otherwise it is amber.',
  question: 'rules',
  needs: bothPnls,
  statistic: ({ correlation, distance, note }) => ({ value: attributionZone(correlation, distance), note }),
});
