// PIT, VaR and ES from each day's scenario P&L, all scenarios being equally likely.
import { countBelow } from '../../portfolio/ranks.ts';
import { testedPnl } from '../../portfolio/series.ts';
import { listed, percent } from '../../words.ts';
import type { Choice } from '../choices.ts';
import { DEFAULT_ES_LEVEL, DEFAULT_VAR_LEVEL } from '../roles.ts';
import type { ReadingLog } from '../log.ts';
import { FEWEST_SCENARIOS } from '../../portfolio/resolution.ts';
import { fieldOf } from '../table/table.ts';
import { fieldsWith, lengthOf, seriesOf, type Draft, type Field } from './draft.ts';
import { scenarioWitnesses } from '../checks/scenarios.ts';

type Rule = Choice<'scenarioRule'>;

const RULE_TEXTS: Record<Rule, string> = {
  'next-worst': 'the worst loss outside the tail (at 99%, the 2nd worst of 100 and the 3rd of 250)',
  'kth-worst': 'the mildest loss in the tail (at 99%, the worst of 100 and the 3rd worst of 250)',
  interpolated: 'interpolated between the two nearest losses, as a spreadsheet’s PERCENTILE does',
};

/** `losses` are ascending. */
export function scenarioVar(losses: Float64Array, level: number, rule: Rule): number {
  if (rule === 'interpolated') {
    const place = (losses.length - 1) * level;
    const below = Math.floor(place);
    return losses[below] + (place - below) * (losses[below + 1] - losses[below]);
  }
  const tail = tailSize(losses, level);
  return losses[losses.length - (rule === 'kth-worst' ? Math.ceil(tail) : Math.floor(tail) + 1)];
}

/** The mean of the tail, in which the loss at its edge counts in part. */
export function scenarioEs(losses: Float64Array, level: number): number {
  const tail = tailSize(losses, level);
  let sum = 0;
  for (let rank = 0; rank < tail; rank++) sum += Math.min(1, tail - rank) * losses[losses.length - 1 - rank];
  return sum / tail;
}

/** Rounded, since 100 × (1 − 0.99) is a little over 1 in binary. */
function tailSize(losses: Float64Array, level: number): number {
  return Number((losses.length * (1 - level)).toFixed(9));
}

/** Replaces the scenarios by what they give. A PIT, VaR or ES of the file's own stands. */
export function deriveFromScenarios(draft: Draft, log: ReadingLog): void {
  const scenarios = fieldsWith(draft, 'scenario');
  if (scenarios.length === 0) return;
  const { scenarioRule: rule = 'next-worst', esLevel = DEFAULT_ES_LEVEL, varLevel = DEFAULT_VAR_LEVEL } = log.choices;
  draft.witnesses = [...draft.witnesses, ...scenarioWitnesses(draft, scenarios)];
  const length = lengthOf(draft);
  const pnl = testedPnl(seriesOf(draft));
  type Formula = (losses: Float64Array, day: number) => number;
  const formulas: [Field['role'], number | null, Formula][] = [
    ...[...new Set([varLevel, DEFAULT_VAR_LEVEL, esLevel])].map((level): [Field['role'], number, Formula] => [
      'var',
      level,
      (losses) => scenarioVar(losses, level, rule),
    ]),
    ['es', esLevel, (losses) => scenarioEs(losses, esLevel)],
  ];
  if (pnl)
    formulas.unshift([
      'pit',
      null,
      (losses, day) => (Number.isNaN(pnl[day]) ? NaN : countBelow(losses, -pnl[day]) / losses.length),
    ]);

  const { column } = scenarios[0];
  const own = new Set(draft.fields.map((field) => fieldOf(field.column, field.level)));
  const derived = formulas
    .map(([role, level, formula]) => ({
      role,
      level,
      formula,
      hasOwnLevel: true,
      horizon: scenarios[0].horizon,
      isDerived: true,
      column: { ...column, role },
      values: new Float64Array(length).fill(NaN),
    }))
    .filter((field) => !own.has(fieldOf(field.column, field.level)));
  const sizes = new Set<number>();
  for (let day = 0; day < length; day++) {
    const losses = Float64Array.from(scenarios, ({ values }) => 0 - values[day])
      .filter(Number.isFinite)
      .sort();
    if (losses.length < FEWEST_SCENARIOS) continue;
    sizes.add(losses.length);
    for (const { values, formula } of derived) values[day] = formula(losses, day);
  }
  draft.fields = [...draft.fields.filter(({ role }) => role !== 'scenario'), ...(sizes.size > 0 ? derived : [])];
  if (sizes.size === 0 || derived.length === 0) return;

  const [fewest, most] = [Math.min(...sizes), Math.max(...sizes)];
  log.decide('scenarioRule', rule);
  log.caveat(
    draft.name,
    'scenarios',
    `${listed(derived.map((field) => fieldOf(field.column, field.level)))} are computed from each day’s ${fewest < most ? `${fewest} to ` : ''}${most} scenarios, taken as equally likely. ` +
      `PIT is the share of scenarios with a smaller loss than the day’s. VaR is ${RULE_TEXTS[rule]}. ES is the mean of the worst ${percent(1 - esLevel)}.`,
  );
}
