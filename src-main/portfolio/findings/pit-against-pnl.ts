import type { Resolution } from '../../engine/simulation/true-model.ts';
import { counted, percent } from '../../words.ts';
import { pitFits, strongestFit } from '../pit-fit.ts';
import { gridStep } from '../resolution.ts';
import { testedPnl, type Series } from '../series.ts';
import { doubted, PIT_HOLDS_PROFITS, PNL_HOLDS_LOSSES, remedy } from './doubts.ts';
import { daysWhere, finding, onDays, type Finding } from './finding.ts';

/** With this many days, PIT that belongs to the P&L cannot fail to follow it. */
const ENOUGH_DAYS = 50;
/** VaR and PIT may treat the scenarios around the level differently, within this share of the tail. */
const BORDER = 0.25;

export function misalignedPit(series: Series): Finding[] {
  const fits = pitFits(series);
  const [own] = fits;
  const best = strongestFit(fits);
  const warn = (kind: string, message: string): Finding => ({ ...finding(kind, 'warning', message), count: own.days });
  if (!best) {
    if (!own || own.days < ENOUGH_DAYS) return [];
    const message = `PIT hardly follows the loss (rank correlation ${own.correlation.toFixed(2)}). They may belong to different desks or dates, or a sign may change part-way.`;
    return [doubted(warn('pit-unrelated', message), 'PIT may not belong to this P&L', [])];
  }
  const findings: Finding[] = [];
  const correlation = best.correlation.toFixed(2);
  if (best.shift !== 0) {
    const day = best.shift < 0 ? 'previous' : 'next';
    const message = `PIT fits the ${day} day's P&L (rank correlation ${correlation}) better than its own (${own.correlation.toFixed(2)}). The dates may be off by one.`;
    const remedies = best.shift > 0 ? [remedy('Read each PIT as the next day’s', { pitDated: 'origin' })] : [];
    findings.push(doubted(warn('dates-off-by-one', message), 'PIT is a day away from its P&L', remedies));
  }
  if (best.correlation < 0) {
    const message = `PIT falls as loss rises (rank correlation ${correlation}), so the tests would look at profits. Check the orientation of PIT and the sign of P&L.`;
    const remedies = [PIT_HOLDS_PROFITS, PNL_HOLDS_LOSSES];
    findings.push(doubted(warn('pit-reversed', message), 'PIT or P&L runs the wrong way', remedies));
  }
  return findings;
}

export function disputedExceptions(series: Series, resolution: Resolution): Finding[] {
  const { pit } = series;
  const pnl = testedPnl(series);
  if (!pit || !pnl) return [];
  return series.valueAtRisk.flatMap(({ level, values }) => {
    const disputed = daysWhere(
      series,
      (day) => !Number.isNaN(pit[day] + pnl[day] + values[day]) && pit[day] >= level !== -pnl[day] > values[day],
    );
    const border = Math.max(BORDER * (1 - level), 1.25 * gridStep(resolution));
    const clear = disputed.filter((day) => Math.abs(pit[day] - level) > border);
    const near = disputed.filter((day) => Math.abs(pit[day] - level) <= border);
    const opening = (days: number[]): string =>
      `PIT and the VaR at ${percent(level)} disagree about an exception on ${counted(days.length, 'day')}`;
    return [
      ...onDays(
        series,
        clear,
        finding(
          'pit-var-disagree',
          'warning',
          `${opening(clear)}, with PIT well away from the level. They may come from different models, levels or P&L.`,
        ),
      ),
      ...onDays(
        series,
        near,
        finding(
          'pit-var-borderline',
          'note',
          `${opening(near)}, with PIT close to the level. Rounding, or a VaR that interpolates between scenarios, does this.`,
        ),
      ),
    ];
  });
}
