// What has been recorded about a portfolio for the rules.
import type { Role } from '../../analysis/measures/rules/role.ts';
import type { RuleKind } from '../../review/rules/decisions.ts';
import type { StoredDeclaration } from '../../workspace/declarations.ts';
import { table, type Table } from '../blocks.ts';

type Decision = StoredDeclaration & { kind: RuleKind };

export function decisionText({ kind, key, value }: Pick<Decision, 'kind' | 'key' | 'value'>): string {
  return {
    firm: 'This portfolio is the whole firm',
    standardised: 'The desk was on the standardised approach in the quarter before',
    'hypothetical-only': 'The supervisor counts hypothetical P&L alone',
    'base-multiplier': `The supervisor has set the base multiplier at ${Number(value).toFixed(2)}`,
    waiver: `The supervisor disregards the exception of ${key}`,
  }[kind];
}

export function decisionsTable(decisions: Decision[]): Table {
  return table(
    [
      { label: 'Decision', width: 3 },
      { label: 'Reference', width: 2 },
      { label: 'Recorded', width: 1.5 },
    ],
    decisions.map((one) => [decisionText(one), one.reference, `${one.at.slice(0, 10)} by ${one.actor}`]),
  );
}

/** `firm` is the name of the institution's firm, if it has one. */
export function roleSentence({ isFirm, isDesk }: Role, firm: string | null): string {
  if (isFirm && isDesk) {
    return 'This is its institution’s only desk, so it has both the firm’s multiplier and a desk’s limits.';
  }
  if (isFirm) return 'This is the whole firm, so its traffic light sets the multiplier.';
  const own = isDesk ? 'This is a desk, so it has limits and no multiplier.' : 'This is a total, with no multiplier.';
  return `${own} ${firm === null ? 'No portfolio stands for the whole firm yet.' : `The firm is “${firm}”.`}`;
}
