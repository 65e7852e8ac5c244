// The order of the book: what the rules impose, then missing VaR, then warnings, and last what harms nobody.
import type { Role } from '../../analysis/measures/rules/role.ts';
import type { RunSummary } from '../../workspace/index.ts';
import { gradeInWords } from '../legacy/summary-grade.ts';

export interface Ranked {
  summary: RunSummary;
  role?: Role;
  /** Those open now. */
  doubts?: string[];
}

/** The worst first. */
export const HARMS = ['imposed', 'understates', 'warning', 'cautious', 'none'] as const;

export type Harm = (typeof HARMS)[number];

/** A red light, a desk that may not stay on its model, or an add-on to the firm's multiplier. */
function isImposed({ summary: { zone, rules }, role }: Ranked): boolean {
  return (
    zone === 'red' ||
    (rules?.eligible === 'no' && role?.isDesk !== false) ||
    (zone === 'amber' && role?.isFirm === true)
  );
}

function hasWarning({ summary: { diagnosis, severeLosses }, doubts = [] }: Ranked): boolean {
  const ofDiagnosis =
    diagnosis && (diagnosis.watch !== null || diagnosis.operation.length > 0 || diagnosis.outcome === 'too-early');
  return Boolean(ofDiagnosis || severeLosses) || doubts.length > 0;
}

export function harmOf(run: Ranked): Harm {
  const { summary } = run;
  const grade = summary.diagnosis ? summary.diagnosis.grade : gradeInWords(summary);
  if (isImposed(run)) return 'imposed';
  if (grade !== null && grade !== 'cautious') return 'understates';
  if (hasWarning(run)) return 'warning';
  return grade === 'cautious' ? 'cautious' : 'none';
}

/** Money can be compared only where it is known to be the same money. */
function shareCurrency(runs: Ranked[]): boolean {
  const currencies = new Set(runs.map(({ summary }) => summary.currency));
  return currencies.size === 1 && !currencies.has(undefined);
}

/** The worst first, and those without a run last. Items that weigh the same keep their order. */
export function rankByHarm<Item>(items: Item[], runOf: (item: Item) => Ranked | null): Item[] {
  const isSized = (run: Ranked | null): run is Ranked =>
    run !== null &&
    Boolean(run.summary.diagnosis?.factor) &&
    HARMS.indexOf(harmOf(run)) <= HARMS.indexOf('understates');
  const inMoney = shareCurrency(items.map(runOf).filter(isSized));
  const weighed = items.map((item) => {
    const run = runOf(item);
    const { missingVar, factor } = (isSized(run) && run.summary.diagnosis) || {};
    return {
      item,
      harm: run ? HARMS.indexOf(harmOf(run)) : HARMS.length,
      missing: inMoney ? (missingVar ?? 0) : (factor?.value ?? 1),
      attention: run?.summary.attention ?? 0,
    };
  });
  return weighed
    .sort((a, b) => a.harm - b.harm || b.missing - a.missing || b.attention - a.attention)
    .map(({ item }) => item);
}
