// Whether a desk may stay on its model. Any one failure makes a no, and only complete data make a yes.
import { DESK_LIMIT_975, DESK_LIMIT_99 } from '../../../engine/regulatory/desk-limit.ts';
import { REGULATORY_DAYS } from '../../../engine/regulatory/traffic-light.ts';
import { varAt, type Series } from '../../../portfolio/series.ts';
import { MissingData } from '../definition.ts';
import { attributionOf, type Attribution } from './attribution.ts';
import type { History } from './history.ts';
import type { DeskCount, Eligibility, PnlKind, Reason } from './outcomes.ts';
import { hitsByPnl, tallyOf } from './year-count.ts';

const PNL_KINDS: PnlKind[] = ['hypothetical', 'actual'];
const LIMITS = [DESK_LIMIT_99, DESK_LIMIT_975];

const isDaily = ({ series, hasYear }: History): boolean => hasYear && !series.horizon;
const lastYearOf = (values: Float64Array): Float64Array => values.subarray(-REGULATORY_DAYS);

function countsOf(history: History): DeskCount[] {
  return LIMITS.flatMap(({ level, most }) => {
    const byPnl = isDaily(history) ? hitsByPnl(history.series, level) : [];
    return PNL_KINDS.map((pnl) => {
      const hits = byPnl.find((one) => (one.pnl ?? 'hypothetical') === pnl);
      const tally = hits && !lastYearOf(hits.values).every(Number.isNaN) ? tallyOf(history, hits, true) : null;
      const { blankDays = 0, waived = 0 } = tally ?? {};
      return { pnl, level, most, exceptions: tally?.counted.length ?? null, blankDays, waived };
    });
  });
}

/** A day without hypothetical P&L is an exception already, so it takes nothing from the attribution test. */
function coversYear({ series: { hypotheticalPnl, days } }: History, attribution: Attribution): boolean {
  const known = hypotheticalPnl ? lastYearOf(hypotheticalPnl).filter((pnl) => !Number.isNaN(pnl)).length : 0;
  return days >= REGULATORY_DAYS && attribution.days === known;
}

function failuresOf(history: History, counts: DeskCount[], attribution: Attribution | null): Reason[] {
  const reasons = counts.flatMap((count): Reason[] =>
    (count.exceptions ?? 0) > count.most ? [{ kind: 'over-limit', count }] : [],
  );
  if (!attribution || !coversYear(history, attribution)) return reasons;
  // A desk returns from the standardised approach only with a green zone.
  const { zone } = attribution;
  const fails = zone === 'red' || (zone !== 'green' && history.wasStandardised);
  return fails ? [...reasons, { kind: 'attribution', zone }] : reasons;
}

function lackingCounts(series: Series, counts: DeskCount[]): Reason[] {
  const isLacking = ({ exceptions }: DeskCount): boolean => exceptions === null;
  const hasColumn = { hypothetical: series.hypotheticalPnl ?? series.pnl, actual: series.actualPnl };
  const pnls = PNL_KINDS.filter(
    (pnl) =>
      counts.filter((count) => count.pnl === pnl).every(isLacking) &&
      (!hasColumn[pnl] || LIMITS.some(({ level }) => varAt(series, level))),
  );
  const levels = counts.filter((count) => isLacking(count) && !pnls.includes(count.pnl)).map(({ level }) => level);
  return [
    ...pnls.map((pnl): Reason => ({ kind: 'no-pnl', pnl })),
    ...[...new Set(levels)].map((level): Reason => ({ kind: 'no-level', level })),
  ];
}

function lacksOf(history: History, counts: DeskCount[], attribution: Attribution | null): Reason[] {
  const { series } = history;
  const reasons = lackingCounts(series, counts);
  const isShort = series.days < REGULATORY_DAYS;
  if (isShort) reasons.unshift({ kind: 'too-few-days', days: series.days });
  if (!series.riskTheoreticalPnl) return [...reasons, { kind: 'no-pnl', pnl: 'risk-theoretical' }];
  if (!series.hypotheticalPnl && series.pnl) return [...reasons, { kind: 'unnamed-pnl' }];
  const isComplete = attribution !== null && coversYear(history, attribution);
  return isComplete || reasons.length > 0 ? reasons : [{ kind: 'attribution-incomplete' }];
}

function answerOf(
  history: History,
  counts: DeskCount[],
  attribution: Attribution | null,
): Pick<Eligibility, 'answer' | 'reasons'> {
  if (!history.rules.desks) return { answer: 'unknown', reasons: [{ kind: 'rules-without-desks' }] };
  if (!isDaily(history)) return { answer: 'unknown', reasons: [{ kind: 'not-daily' }] };
  const failures = failuresOf(history, counts, attribution);
  if (failures.length > 0) return { answer: 'no', reasons: failures };
  const lacks = lacksOf(history, counts, attribution);
  return { answer: lacks.length > 0 ? 'unknown' : 'yes', reasons: lacks };
}

function takenFor({ pnl, hypotheticalPnl, actualPnl, actualPit }: Series): PnlKind | null {
  if (hypotheticalPnl) return pnl && !actualPnl ? 'actual' : null;
  return pnl || !(actualPnl ?? actualPit) ? 'hypothetical' : null;
}

export function eligibilityOf(history: History): Eligibility {
  const [counts, found] = [countsOf(history), attributionOf(history)];
  const attribution = found instanceof MissingData ? null : found;
  return {
    ...answerOf(history, counts, attribution),
    counts,
    attribution: attribution?.zone ?? null,
    to: history.labels[history.labels.length - 1],
    takenFor: takenFor(history.series),
  };
}
