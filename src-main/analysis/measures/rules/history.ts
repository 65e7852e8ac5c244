// What the rules count on: every day up to the period's end, and what the supervisor has decided.
import type { Scale } from '../../../engine/regulatory/multiplier.ts';
import { declared, type Declaration } from '../../../portfolio/declarations.ts';
import { frequencyOf } from '../../../portfolio/frequency.ts';
import { dayLabel, sliceSeries, type Series } from '../../../portfolio/series.ts';
import type { Period, RunInputs } from '../../inputs.ts';
import { RULE_SETS, type RuleSet } from './rule-sets.ts';

export interface Supervisor {
  /** The reference of each waiver, by its day. */
  waivers: Map<string, string>;
  hypotheticalOnly: boolean;
  base: number | null;
  /** Of the last two. */
  references: string[];
}

export const NO_DECISIONS: Supervisor = { waivers: new Map(), hypotheticalOnly: false, base: null, references: [] };

export interface History {
  series: Series;
  labels: string[];
  /** The place of the period's first day. */
  periodStart: number;
  /** The run's own. */
  rules: RuleSet;
  supervisor: Supervisor;
  /** The desk was on the standardised approach in the quarter before. */
  wasStandardised: boolean;
  /** Rows a week or a month apart make no year of 250. A stated horizon has its count of periods. */
  hasYear: boolean;
}

function supervisorOf(declarations: Declaration[] | undefined): Supervisor {
  const [base, alone] = [
    declared(declarations, 'base-multiplier').at(0),
    declared(declarations, 'hypothetical-only').at(0),
  ];
  return {
    waivers: new Map(declared(declarations, 'waiver').map(({ key, reference }) => [key, reference ?? ''])),
    hypotheticalOnly: alone !== undefined,
    base: base ? Number(base.value) : null,
    references: [alone, base].flatMap((one) => one?.reference || []),
  };
}

export function historyOf({ series: whole, declarations, configuration, earlier }: RunInputs, period: Period): History {
  const [first, end] = [earlier?.countsWithinPeriod ? period.start : 0, period.start + period.series.days];
  const series = end - first === whole.days ? whole : sliceSeries(whole, first, end);
  return {
    series,
    labels: series.dates ?? Array.from({ length: series.days }, (_, day) => dayLabel(whole, first + day)),
    periodStart: period.start - first,
    rules: RULE_SETS[configuration.rules],
    supervisor: supervisorOf(declarations),
    wasStandardised: declared(declarations, 'standardised').length > 0,
    hasYear: Boolean(earlier?.countsWithinPeriod || whole.horizon) || frequencyOf(series) === 'daily',
  };
}

/** A base of 3.2 was set on the scale that starts at 3, so it must not pass to the one that starts at 1.5. */
export function isBaseOn(scale: Scale, base: number): boolean {
  return base > scale.base && base < 2 * scale.base;
}

export function scaleUnder({ multiplier: { scale } }: RuleSet, { base }: Supervisor): Scale {
  return base !== null && isBaseOn(scale, base) ? { ...scale, base } : scale;
}
