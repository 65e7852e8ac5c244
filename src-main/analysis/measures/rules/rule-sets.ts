// All that differs between the rules. A new regulation is one more entry, at the end.
import { EU_RANK, MEAN_RANK, type TieRule } from '../../../engine/regulatory/attribution.ts';
import { SCALE_1996, SCALE_FRTB, type Scale } from '../../../engine/regulatory/multiplier.ts';
import type { AttributionZone } from './outcomes.ts';

/** How the rules decide whether a desk may stay on its model. */
export interface DeskTest {
  ties: TieRule;
  /** The attribution zone between green and red, by the approach that the desk was on in the quarter before. */
  between: { modelled: AttributionZone; standardised: AttributionZone };
}

export interface RuleSet {
  title: string;
  /** In a list of choices. */
  label: string;
  /** Its two measures: their names in machine formats, and the words that end their titles. */
  count: { name: string; of: string };
  multiplier: { name: string; of: string; scale: Scale };
  /** The larger of the counts on hypothetical and actual P&L applies. */
  actualPnlCounts: boolean;
  blankDaysCount: boolean;
  /** Null where the rules know only the firm. */
  desks: DeskTest | null;
  givesWay?: { on: string; to: string };
}

export const BASEL_DESK_TEST: DeskTest = { ties: MEAN_RANK, between: { modelled: 'amber', standardised: 'amber' } };

const TABLE = {
  basel: {
    title: 'Basel MAR32',
    label: 'Basel (MAR32)',
    count: { name: 'basel_exceptions', of: 'Basel' },
    multiplier: { name: 'frtb_multiplier', of: 'FRTB', scale: SCALE_FRTB },
    actualPnlCounts: true,
    blankDaysCount: true,
    desks: BASEL_DESK_TEST,
  },
  eu: {
    title: 'CRR article 366',
    label: 'EU before 2027 (CRR article 366)',
    count: { name: 'crr_exceptions', of: 'EU' },
    multiplier: { name: 'crr_multiplier', of: 'EU', scale: SCALE_1996 },
    actualPnlCounts: true,
    blankDaysCount: false,
    desks: null,
    givesWay: { on: '2027-01-01', to: 'eu-frtb' },
  },
  us: {
    title: '12 CFR 217.204',
    label: 'US (12 CFR 217.204)',
    count: { name: 'us_exceptions', of: 'US' },
    multiplier: { name: 'multiplier', of: 'US', scale: SCALE_1996 },
    actualPnlCounts: false,
    blankDaysCount: false,
    desks: null,
  },
  'eu-frtb': {
    title: 'CRR article 325bf',
    label: 'EU from 2027 (CRR article 325bf)',
    count: { name: 'eu_frtb_exceptions', of: 'EU from 2027' },
    multiplier: { name: 'eu_frtb_multiplier', of: 'EU from 2027', scale: SCALE_FRTB },
    actualPnlCounts: true,
    blankDaysCount: true,
    desks: { ties: EU_RANK, between: { modelled: 'yellow', standardised: 'orange' } },
  },
} satisfies Record<string, RuleSet>;

export type Rules = keyof typeof TABLE;

export const RULE_SETS: Record<Rules, RuleSet> = TABLE;

export const RULES = Object.keys(RULE_SETS) as [Rules, ...Rules[]];

/** In words, where the rules no longer held on the given day, and else empty. */
export function expiryOf({ title, givesWay }: RuleSet, lastDate: string | undefined): string {
  if (!givesWay || !lastDate || lastDate < givesWay.on) return '';
  const later = RULE_SETS[givesWay.to as Rules].title;
  return `${title} gave way to ${later} on ${givesWay.on}, so this period needs the rules ${givesWay.to}`;
}
