// What lists, rankings and proposed actions need of a diagnosis. It is about today's model.
import type { RunResult } from '../result.ts';
import type {
  BoundedFactor,
  Cause,
  CurrentVersion,
  Diagnosis,
  OperationFinding,
  Quarter,
  Remedy,
  VersionOutcome,
} from './diagnosis.ts';

/** How much a rejection matters, mildest first. */
export const GRADES = ['cautious', 'mild', 'moderate', 'serious'] as const;

export type Grade = (typeof GRADES)[number];

const MILD_FACTOR = 1.1;
const SERIOUS_FACTOR = 1.3;
const QUARTERS_IN_SUMMARY = 20;

/** Whether a change of version helped. It is `unproven` where a level was at fault and the sizes have not moved. */
export type VersionEffect = 'helped' | 'unproven' | 'still-rejected' | 'worse' | 'both-pass';

export interface VersionSummary extends Pick<CurrentVersion, 'label' | 'since' | 'days' | 'outcome' | 'borderline'> {
  pValue: number | null;
  /** Its verdict stands before that of the whole period. */
  leads: boolean;
  effect: VersionEffect | null;
}

export interface DiagnosisSummary {
  /** Of today's model: the current version's verdict where that leads, and else the run's. */
  outcome: VersionOutcome | 'untested';
  /** This and what follows up to `change` are from `leadingDiagnosis`. */
  causes: Cause[];
  tail: Diagnosis['tail'];
  /** Null unless the days that are diagnosed were rejected. */
  grade: Grade | null;
  /** What VaR must be multiplied by: after volatile weeks for a slow model, and else today. */
  factor: BoundedFactor | null;
  /** In the file's money. It is negative where VaR is higher than it need be. */
  missingVar: number | null;
  remedy: Remedy | null;
  change: { since: string; swing: number; declared: boolean } | null;
  /** Set where the desk is on watch: the size of its last quarter over that of the days before. */
  watch: number | null;
  version: VersionSummary | null;
  operation: OperationFinding['kind'][];
  /** The latest five years, oldest first. */
  quarters: Quarter[];
}

export function leadingFactor({ causes, factors }: Diagnosis): BoundedFactor | null {
  return factors && (causes.includes('slow') ? factors.stormy : factors.now);
}

export function missingVar(diagnosis: Diagnosis): number | null {
  const factor = leadingFactor(diagnosis);
  return factor && diagnosis.factors && (factor.value - 1) * diagnosis.factors.recentVar;
}

export function remedyFor({ causes }: Diagnosis): Remedy | null {
  return causes.includes('slow') ? 'rescaling' : causes.includes('low') ? 'overlay' : null;
}

export function gradeOfFactor(factor: number): Grade {
  return factor >= SERIOUS_FACTOR ? 'serious' : factor > MILD_FACTOR ? 'moderate' : 'mild';
}

/** Of a rejected model. Without a factor its harm is unknown, and it is taken to be moderate. */
export function gradeOf(diagnosis: Diagnosis): Grade {
  const { causes } = diagnosis;
  if (causes.includes('high') && causes.every((cause) => cause === 'high' || cause === 'change')) return 'cautious';
  const factor = leadingFactor(diagnosis)?.value;
  return factor === undefined ? 'moderate' : gradeOfFactor(factor);
}

/** The current version, where the period has a change or the version is too young to judge. */
export function leadingVersion({ version }: RunResult): CurrentVersion | null {
  return version?.outcome && (version.replaced || version.outcome === 'too-early') ? version : null;
}

/** The current version's. Until that can be judged it is the whole period's, so that a new label hides no harm. */
export function leadingDiagnosis(result: RunResult): { diagnosis: Diagnosis; rejected: boolean } | null {
  const version = leadingVersion(result);
  if (version?.diagnosis && version.outcome !== 'too-early') {
    return { diagnosis: version.diagnosis, rejected: version.outcome === 'rejected' };
  }
  return result.diagnosis ? { diagnosis: result.diagnosis, rejected: result.verdict?.rejected ?? false } : null;
}

export function todaysOutcome(result: RunResult): DiagnosisSummary['outcome'] {
  const { verdict } = result;
  return leadingVersion(result)?.outcome ?? (verdict ? (verdict.rejected ? 'rejected' : 'not-rejected') : 'untested');
}

/** The normal's 95% quantile. */
const MOVED_Z = 1.645;

export function versionEffect({ outcome, replaced, swing }: CurrentVersion): VersionEffect | null {
  if (!replaced?.outcome || !outcome || outcome === 'too-early') return null;
  if (replaced.outcome !== 'rejected') return outcome === 'rejected' ? 'worse' : 'both-pass';
  if (outcome === 'rejected') return 'still-rejected';
  const causes = replaced.diagnosis?.causes ?? [];
  if (!swing || causes.includes('change') || causes.includes('slow') || causes.includes('tail')) return 'helped';
  const unmoved = (causes.includes('low') && swing.z > -MOVED_Z) || (causes.includes('high') && swing.z < MOVED_Z);
  return unmoved ? 'unproven' : 'helped';
}

function summariseVersion(result: RunResult): VersionSummary | null {
  const { version } = result;
  if (!version) return null;
  const { label, since, days, outcome, borderline, pValue } = version;
  const [leads, effect] = [leadingVersion(result) !== null, versionEffect(version)];
  return { label, since, days, outcome, borderline, pValue: pValue?.value ?? null, leads, effect };
}

/** Undefined for a result that has no diagnosis. */
export function summariseDiagnosis(result: RunResult): DiagnosisSummary | undefined {
  const leading = leadingDiagnosis(result);
  if (!leading) return undefined;
  const { diagnosis, rejected } = leading;
  const { causes, tail, change } = diagnosis;
  return {
    outcome: todaysOutcome(result),
    causes,
    tail,
    grade: rejected ? gradeOf(diagnosis) : null,
    factor: leadingFactor(diagnosis),
    missingVar: missingVar(diagnosis),
    remedy: remedyFor(diagnosis),
    change: change && { since: change.since, swing: change.swing, declared: change.declared },
    watch: result.lastQuarter?.watch ? result.lastQuarter.swing : null,
    version: summariseVersion(result),
    operation: result.operation?.map(({ kind }) => kind) ?? [],
    quarters: result.quarters?.slice(-QUARTERS_IN_SUMMARY) ?? [],
  };
}
