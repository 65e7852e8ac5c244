export const RULES = ['basel', 'eu', 'us'] as const;

export type Rules = (typeof RULES)[number];

/** The measures that each set of rules leads with. */
export const RULE_SETS: Record<Rules, { title: string; count: string; multiplier: string }> = {
  basel: { title: 'Basel MAR32', count: 'basel_exceptions', multiplier: 'frtb_multiplier' },
  eu: { title: 'CRR article 366', count: 'crr_exceptions', multiplier: 'crr_multiplier' },
  us: { title: '12 CFR 217.204', count: 'us_exceptions', multiplier: 'multiplier' },
};
