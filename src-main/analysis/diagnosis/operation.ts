// Faults in how a model is run. Only those that last to the period's end are found, since the others have been mended.
import { mainVar, varAt } from '../../portfolio/series.ts';
import type { Period } from '../inputs.ts';
import type { OperationFinding } from './diagnosis.ts';
import { rhythmOf } from './var-rhythm.ts';

const FROZEN_DAYS = 10;
/** VaR moved daily if it changed on this share of the days before it stood still. */
const DAILY = { share: 0.8, days: 60, fewestDays: 20 };
/** Intraday trading leaves actual P&L on either side of hypothetical. Fees put it above on nearly every day. */
const FEES = { share: 0.9, fewestDays: 60 };

function varFindings({ series, labels }: Period, forecasts: Float64Array): OperationFinding[] {
  const days = [...labels.keys()].filter((day) => forecasts[day] > 0);
  const changes = [...days.keys()].filter((row) => row > 0 && forecasts[days[row]] !== forecasts[days[row - 1]]);
  const lasting = (row: number): { since: string; days: number } => ({
    since: labels[days[row]],
    days: days.length - row,
  });
  const last = changes.at(-1) ?? 0;
  const before = Math.min(DAILY.days, last);
  const moves = changes.filter((row) => row > last - before).length;
  if (days.length - last >= FROZEN_DAYS && before >= DAILY.fewestDays && moves >= DAILY.share * before) {
    return [{ kind: 'frozen-var', ...lasting(last) }];
  }
  const found = rhythmOf(changes, days.length, series.dates && days.map((day) => labels[day]));
  return found ? [{ kind: 'stale-var', ...found, ...lasting(changes[changes.length - found.changes]) }] : [];
}

/** Where the latest stretch begins in which nearly every sign is positive. */
function startOfExcess(signs: number[]): number {
  // Each day below outweighs four above, so the best total ends where the days start to fall on both sides.
  let [start, total, best] = [signs.length, 0, 0];
  for (let i = signs.length - 1; i >= 0; i--) {
    total += signs[i] < 0 ? -4 : signs[i];
    if (total > best) [start, best] = [i, total];
  }
  return start;
}

function feeFindings({ series, labels }: Period, forecasts: Float64Array | null): OperationFinding[] {
  const { actualPnl: actual, hypotheticalPnl: hypothetical } = series;
  if (!actual || !hypothetical) return [];
  const excess = (day: number): number => actual[day] - hypothetical[day];
  const paired = [...labels.keys()].filter((day) => !Number.isNaN(excess(day)));
  const days = paired.slice(startOfExcess(paired.map((day) => Math.sign(excess(day)))));
  const above = days.filter((day) => excess(day) > 0).length;
  if (days.length < FEES.fewestDays || above < FEES.share * days.length) return [];
  const hidden =
    forecasts && days.filter((day) => -hypothetical[day] > forecasts[day] && -actual[day] <= forecasts[day]);
  return [
    {
      kind: 'fees',
      since: labels[days[0]],
      days: days.length,
      share: above / days.length,
      meanExcess: days.reduce((total, day) => total + excess(day), 0) / days.length,
      hiddenExceptions: hidden && hidden.length,
    },
  ];
}

export function operationFindings(period: Period, level: number): OperationFinding[] {
  const forecasts = varAt(period.series, level) ?? mainVar(period.series)?.values ?? null;
  return [...(forecasts ? varFindings(period, forecasts) : []), ...feeFindings(period, forecasts)];
}
