// Engines 1 and 2 stored why a model was rejected only in words. This is the one place that reads them.
import { CAUSES, type Cause } from '../../engine/diagnosis/causes.ts';
import type { Configuration } from '../../analysis/configuration/configuration.ts';
import type { RunResult } from '../../analysis/result.ts';

const WORDS: Record<Cause, RegExp> = {
  change: /changed/i,
  slow: /clustering|dependence/i,
  tail: /too large|shape/i,
  low: /understates/i,
  high: /overstates/i,
};

/** `direction` is a verdict's or a summary's, such as "Understates risk, clustering". */
export function causesInWords(direction: string): Cause[] {
  return CAUSES.filter((cause) => WORDS[cause].test(direction));
}

export function withTypedCauses(result: RunResult, { tail, level }: Configuration): RunResult {
  if (result.diagnosis || !result.verdict) return result;
  const causes = causesInWords(result.verdict.direction);
  const noFigures = {
    factors: null,
    passing: null,
    reactionWeight: null,
    changeEvidence: null,
    change: null,
    trial: null,
  };
  const members = result.verdict.members.map((member) =>
    member.answer.startsWith('Not shown') ? { ...member, isExplained: true as const } : member,
  );
  return {
    ...result,
    verdict: { ...result.verdict, members },
    diagnosis: { causes, tail, level, days: result.sample.days, ...noFigures, fromWords: true },
  };
}
