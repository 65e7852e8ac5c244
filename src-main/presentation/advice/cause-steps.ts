// What the causes of a rejection, a change and the faults in running a model call for. All are about today's model.
import type { Severity } from '../../workspace/index.ts';
import type { Cause, Diagnosis, OperationFinding, Remedy } from '../../analysis/diagnosis/diagnosis.ts';
import {
  gradeOfFactor,
  leadingDiagnosis,
  leadingFactor,
  leadingVersion,
  todaysOutcome,
  type Grade,
} from '../../analysis/diagnosis/summary.ts';
import type { RunResult } from '../../analysis/result.ts';
import { changeSentence, sizeSentence, trialSentence } from '../diagnosis/cause-sentences.ts';
import { operationSentence } from '../diagnosis/warning-sentences.ts';
import type { Step } from './step.ts';

const SEVERITIES: Record<Grade, Severity> = { serious: 'high', moderate: 'medium', mild: 'low', cautious: 'low' };

/** Null while the current version is too young to judge, since the diagnosis is then of the one before it. */
function todaysDiagnosis(result: RunResult): Diagnosis | null {
  return todaysOutcome(result) === 'too-early' ? null : (leadingDiagnosis(result)?.diagnosis ?? null);
}

function rejectedWhere(holds: (diagnosis: Diagnosis) => boolean): Step['applies'] {
  return ({ run: { result } }) => {
    const diagnosis = todaysDiagnosis(result);
    return diagnosis !== null && todaysOutcome(result) === 'rejected' && holds(diagnosis);
  };
}

const causedBy = (cause: Cause): Step['applies'] =>
  rejectedWhere(({ causes, tail }) => tail === 'losses' && causes.includes(cause));

/** The demand with its figures. The severity follows the factor, and is `usual` where there is none. */
function sized(demand: string, usual: Severity, remedy?: Remedy): Step['requires'] {
  return ({ result }) => {
    const found = todaysDiagnosis(result);
    // Beside a slow reaction, the level's own action is about the factor on an ordinary day.
    const diagnosis = found && remedy === 'overlay' ? { ...found, causes: ['low' as const] } : found;
    const factor = diagnosis && leadingFactor(diagnosis)?.value;
    if (!diagnosis || !factor || factor < 0) return { text: demand, severity: usual };
    const sentences = [demand, sizeSentence(diagnosis, result.currency), remedy && trialSentence(diagnosis, remedy)];
    const size = diagnosis.causes.includes('high') ? Math.max(factor, 1 / factor) : factor;
    return { text: sentences.filter(Boolean).join(' '), severity: SEVERITIES[gradeOfFactor(factor)], size };
  };
}

function operationStep(kind: OperationFinding['kind'], advice: string, demand: string, severity: Severity): Step {
  const findingIn = ({ operation }: RunResult): OperationFinding | undefined =>
    operation?.find((finding) => finding.kind === kind);
  return {
    applies: ({ run }) => findingIn(run.result) !== undefined,
    advice,
    requires: ({ result }) => {
      const finding = findingIn(result);
      return { text: finding ? `${demand} ${operationSentence(finding, result.currency)}` : demand, severity };
    },
  };
}

/** Stored actions remember these keys, so the older ones keep the words that they were given. */
export const CAUSE_STEPS: Record<string, Step> = {
  understates: {
    applies: causedBy('low'),
    advice: 'Ask for the model to be recalibrated, as its VaR is too low',
    requires: sized('Recalibrate the model, or add an overlay until that is done.', 'high', 'overlay'),
  },
  reaction: {
    applies: causedBy('slow'),
    advice: 'Ask for the model to follow changing volatility, as its VaR lags the market',
    requires: sized('Make the model follow changing volatility.', 'medium', 'rescaling'),
  },
  depth: {
    applies: causedBy('tail'),
    advice: 'Ask for the assumed distribution to be reviewed, as no factor on VaR mends its tail',
    requires: sized('Review the assumed distribution: its tail has the wrong shape, which no factor mends.', 'medium'),
  },
  overstates: {
    applies: causedBy('high'),
    advice: 'Note that the model is more cautious than it claims, which can hide other faults',
    requires: sized('Explain why the model is more cautious than it claims.', 'low'),
  },
  unclear: {
    applies: rejectedWhere(({ causes, tail }) => tail === 'losses' && causes.length === 0),
    advice: 'Review the model as a whole, as it fails without one clear cause',
    requires: sized('Review the model as a whole: it fails without one clear cause.', 'medium'),
  },
  'other-tail': {
    applies: rejectedWhere(({ tail }) => tail !== 'losses'),
    advice: 'Test the usual tail alone before requiring anything, as this rejection may rest on profits',
  },
  change: {
    applies: ({ run }) => todaysDiagnosis(run.result)?.change?.declared === false,
    advice: 'Ask the bank what changed in the model or the desk, and record it if it was a new version',
    requires: ({ result }) => {
      const diagnosis = todaysDiagnosis(result);
      const factor = diagnosis?.factors?.now.value;
      const harm = todaysOutcome(result) === 'rejected' && factor ? SEVERITIES[gradeOfFactor(factor)] : 'low';
      return {
        text: `Say what changed in the model, its data or the desk’s business. ${diagnosis ? changeSentence(diagnosis) : ''}`,
        severity: harm,
      };
    },
  },
  'stale-var': operationStep(
    'stale-var',
    'Ask for VaR to be computed daily, as it changes only by the calendar',
    'Compute VaR every day.',
    'high',
  ),
  'frozen-var': operationStep(
    'frozen-var',
    'Ask why VaR has stopped moving',
    'Explain why VaR has stopped moving, and supply the true figures.',
    'high',
  ),
  fees: operationStep(
    'fees',
    'Ask whether actual P&L includes fees, as it is nearly always above hypothetical',
    'Show that actual P&L is free of fees and commissions, or restate it.',
    'medium',
  ),
  watch: {
    applies: ({ run }) => run.result.lastQuarter?.watch === true,
    advice: 'Look again within the quarter, as P&L has lately grown against VaR',
  },
  'new-version': {
    applies: ({ run }) => leadingVersion(run.result)?.outcome === 'too-early',
    advice: 'Test the new version of the model again when it has run for long enough',
  },
};
