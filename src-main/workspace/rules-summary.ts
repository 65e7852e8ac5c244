/** What lists show of the rules' answer to a run. */
export interface RulesSummary {
  rules: string;
  /** Whose count gives the light. Null where the file does not say which P&L it holds. */
  pnl: 'hypothetical' | 'actual' | null;
  /** It applies only if the portfolio is the firm. */
  multiplier: number | null;
  /** Null under rules that have no test for desks. */
  eligible: 'yes' | 'no' | 'unknown' | null;
  /** The kind of each reason for a no or an unknown. */
  reasons: string[];
}
