// Desks that are long enough for their numbers to give a misreading away, and what a reading makes of them.
import { normalQuantile } from '../../src-main/engine/numerics/distributions.ts';
import type { ImportChoices, Reading } from '../../src-main/import/index.ts';
import { doubtsIn } from '../../src-main/portfolio/findings/doubts.ts';
import { mainVar, testedPnl } from '../../src-main/portfolio/series.ts';
import { cleanDesk } from '../portfolio/simulated-desks.ts';
import type { Rows } from './fixtures.ts';
import { reading } from './kinds.ts';

export const Z = normalQuantile(0.99);
export const negated = (values: number[]) => values.map((value) => 0 - value);
export const ahead = <Value>(values: Value[]) => values.map((value, day) => values[day + 1] ?? value);
export const total = (values: number[]) => values.reduce((sum, value) => sum + value, 0);

export function longDesk(model = 'EWMA', seed = 17, days = 250, market = 'clustered') {
  const series = cleanDesk(model, market, days, seed | 1);
  const [pnl, limit] = [[...series.pnl], [...series.valueAtRisk[0].values]];
  const hits = pnl.map((value, day) => -value > limit[day]);
  const right = `${days} days, ${hits.filter(Boolean).length} at 0.99`;
  return {
    dates: series.dates,
    pnl,
    limit,
    pit: [...series.pit].map((value) => Number(value.toFixed(6))),
    hits,
    right,
  };
}

function summary({ questions, problems, portfolios }: Reading): string {
  if (problems.length > 0) return `refuses: ${problems[0].message}`;
  if (questions.length > 0) return `asks ${questions.map(({ choice }) => choice).join()}`;
  return portfolios
    .map(({ series, findings }) => {
      const doubts = doubtsIn(findings).map(({ kind }) => kind);
      if (doubts.length > 0) return `doubts ${doubts.join()}`;
      const [pnl, forecast, flags] = [testedPnl(series), mainVar(series), series.exceptionFlags?.[0]];
      const hits = forecast
        ? pnl.filter((value, day) => -value > forecast.values[day])
        : (series.pit?.filter((value) => value >= 0.99) ?? flags.values.filter(Boolean));
      return `${series.days} days, ${hits.length} at ${(forecast ?? flags)?.level ?? 0.99}`;
    })
    .join('; ');
}

export const outcome = (rows: Rows | Uint8Array, choices?: ImportChoices, name?: string) =>
  summary(reading(rows, choices, name));

/** The outcome, and that after the first answer or remedy that is offered. */
export function settled(rows: Rows | Uint8Array, name?: string): string[] {
  const first = reading(rows, {}, name);
  const [question] = first.questions;
  const [doubt] = first.portfolios.flatMap(({ findings }) => doubtsIn(findings));
  const choices = question
    ? { [question.options[0].choice ?? question.choice]: question.options[0].value }
    : doubt?.doubt.remedies[0]?.choices;
  return [summary(first), outcome(rows, choices, name)];
}
