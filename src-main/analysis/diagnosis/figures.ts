// The part of a diagnosis that needs no verdict: how much, since when, and how the remedies did.
import type { Step } from '../../engine/diagnosis/change.ts';
import { decompose, neededFactors, type Decomposition } from '../../engine/diagnosis/decompose.ts';
import { boundedFactor, quantile } from '../../engine/diagnosis/factor.ts';
import { performanceOf, remedyFactors } from '../../engine/diagnosis/remedies.ts';
import { mean } from '../../engine/diagnosis/sizes.ts';
import type { Tail } from '../../engine/spectral/layout.ts';
import type { Change, Diagnosis, Factors, Trial } from './diagnosis.ts';
import type { Ratios } from './ratios.ts';
import type { VersionStretch } from './versions.ts';

const FEWEST_DAYS = 20;
const RECENT_VAR_DAYS = 60;
/** A jump in VaR is this many times the move that only one other day in 100 exceeds. */
const JUMP = 1.5;

/** What naming the causes will need, once the verdict is known. */
export interface Evidence {
  ratios: Ratios;
  parts: Decomposition;
}

export function evidenceIn(ratios: Ratios | null): Evidence | null {
  return ratios && ratios.values.length >= FEWEST_DAYS ? { ratios, parts: decompose(ratios.values) } : null;
}

function factorsOf({ ratios: { values, level, amounts }, parts }: Evidence): Factors | null {
  if (!amounts) return null;
  const recentVar = mean(amounts.valueAtRisk.subarray(-RECENT_VAR_DAYS));
  return { overall: boundedFactor(values, level), ...neededFactors(parts, level), recentVar };
}

function trialOf({ values, level, amounts, days }: Ratios, labels: string[]): Trial | null {
  const factors = amounts && remedyFactors(values, level);
  if (!factors) return null;
  const [losses, valueAtRisk] = [amounts.losses.subarray(factors.first), amounts.valueAtRisk.subarray(factors.first)];
  return {
    from: labels[days[factors.first]],
    days: losses.length,
    model: performanceOf(losses, valueAtRisk, level),
    overlay: performanceOf(losses, valueAtRisk, level, factors.overlay),
    rescaling: performanceOf(losses, valueAtRisk, level, factors.rescaling),
  };
}

/** The index of a move in VaR that stands out from all others, and explains at least half of the step. */
function jumpWithin(valueAtRisk: Float64Array, [first, last]: number[], swing: number): number | null {
  const moves = valueAtRisk.map((value, day) => (day > 0 ? Math.log(value / valueAtRisk[day - 1]) : 0));
  const explained = (day: number): number => -moves[day] / Math.log(swing);
  let best = first;
  for (let day = first; day <= last; day++) if (explained(day) > explained(best)) best = day;
  const usual = quantile(moves.map(Math.abs).with(best, 0), 0.99);
  return explained(best) >= 0.5 && Math.abs(moves[best]) > JUMP * usual ? best : null;
}

function changeOf(step: Step, { days, amounts }: Ratios, labels: string[], versions: VersionStretch[]): Change {
  const swing = step.after / step.before;
  // The true day may lie between two of those that were tried.
  const range = [Math.max(1, step.earliest - step.spacing), Math.min(days.length - 1, step.latest + step.spacing)];
  const jump = amounts && jumpWithin(amounts.valueAtRisk, range, swing);
  return {
    since: labels[days[step.day]],
    earliest: labels[days[step.earliest]],
    latest: labels[days[step.latest]],
    swing,
    varJump:
      amounts && jump
        ? { day: labels[days[jump]], multiple: amounts.valueAtRisk[jump] / amounts.valueAtRisk[jump - 1] }
        : null,
    declared: versions.some(({ start }) => start >= days[range[0]] && start <= days[range[1]]),
  };
}

interface Subject {
  labels: string[];
  level: number;
  tail: Tail;
  versions: VersionStretch[];
}

/** It has no causes yet. */
export function diagnosisFigures(evidence: Evidence | null, { labels, level, tail, versions }: Subject): Diagnosis {
  const step = evidence?.parts.change;
  return {
    causes: [],
    tail,
    level: evidence?.ratios.level ?? level,
    days: evidence?.ratios.days.length ?? 0,
    factors: evidence && factorsOf(evidence),
    passing: null,
    reactionWeight: evidence?.parts.reaction.weight ?? null,
    changeEvidence: evidence?.parts.changeEvidence ?? null,
    change: step ? changeOf(step, evidence.ratios, labels, versions) : null,
    trial: evidence && trialOf(evidence.ratios, labels),
  };
}
