import { multiplierOf, ruleSetOf, type Regulatory } from '../../analysis/measures/measure.ts';
import type { RulesSummary } from '../../workspace/rules-summary.ts';

export function summariseRules({ regulatory }: { regulatory: Regulatory }): RulesSummary {
  const eligibility = ruleSetOf(regulatory).desks ? regulatory.eligibility : undefined;
  return {
    rules: regulatory.rules ?? 'basel',
    pnl: regulatory.light?.pnl ?? null,
    multiplier: multiplierOf(regulatory),
    eligible: eligibility?.answer ?? null,
    reasons: [...new Set(eligibility?.reasons.map(({ kind }) => kind))],
  };
}
