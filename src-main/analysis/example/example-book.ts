// A simulated bank's file. Its divisions and the firm have the sum of their desks' P&L, and a VaR of their own.
import { normalCdf, normalDensity, normalQuantile } from '../../engine/numerics/distributions.ts';
import { Random, STREAM } from '../../engine/simulation/random.ts';
import type { SourceFile } from '../../import/index.ts';
import { weekdays } from '../../portfolio/trading-days.ts';
import { EXAMPLE_DAYS, EXAMPLE_DESKS, type ExampleDesk, type ExampleModel } from './example-desks.ts';

export const EXAMPLE_INSTITUTION = 'Example Bank (simulated)';

const FIRM = 'Example Bank';
/** They end with a quarter. */
const DATES = weekdays(EXAMPLE_DAYS, '2023-11-16');
/** Between any two desks, through one market factor. */
const CORRELATION = 0.1;
const MARKET_SEED = 100;
const SPURIOUS_EVERY = 120;
const MISSING_EVERY = 170;

interface Day {
  hypothetical: number;
  actual: number;
  riskTheoretical: number;
  /** As the model forecasts it. */
  volatility: number;
}

function normals(random: Random): Float64Array {
  const values = new Float64Array(EXAMPLE_DAYS);
  random.fillNormal(values);
  return values;
}

/** Losses in units of true volatility. Fat tails are Student's t with three degrees of freedom, right at 99%. */
function shocksOf({ hasFatTails }: ExampleDesk, random: Random): Float64Array {
  const market = normals(new Random(MARKET_SEED, STREAM.example));
  const shocks = normals(random).map(
    (own, day) => Math.sqrt(CORRELATION) * market[day] + Math.sqrt(1 - CORRELATION) * own,
  );
  if (!hasFatTails) return shocks;
  const parts = [0, 1, 2].map(() => normals(random));
  const scale = normalQuantile(0.99) / 4.5407;
  return shocks.map(
    (shock, day) => (scale * shock) / Math.sqrt(parts.reduce((sum, part) => sum + part[day] ** 2, 0) / 3),
  );
}

function daysOf(desk: ExampleDesk, model: ExampleModel): Day[] {
  const random = new Random(desk.seed, STREAM.example);
  const shocks = shocksOf(desk, random);
  const [drift, intraday, unexplained] = [0, 1, 2].map(() => normals(random));
  const follow = model.variance ?? desk.variance;
  let [exposure, trueVariance, variance, volatility] = [0, 1, 1, 0];
  return DATES.map((date, day) => {
    exposure = 0.98 * exposure + 0.025 * drift[day];
    const position = desk.size * Math.exp(exposure);
    const understatement = model.understatement?.(day) ?? 1;
    const isRecomputed = !desk.hasMonthlyVar || date.slice(0, 7) !== DATES[day - 1]?.slice(0, 7);
    // A new version changes the VaR, where an unnoticed rise in risk changes the P&L.
    const [ofRisk, ofVar] = model.version ? [1, 1 / understatement] : [understatement, 1];
    if (isRecomputed) volatility = position * Math.sqrt(variance) * ofVar;
    const loss = Math.sqrt(trueVariance) * shocks[day];
    [trueVariance, variance] = [desk.variance?.(trueVariance, loss) ?? 1, follow?.(variance, loss) ?? 1];
    const hypothetical = -position * ofRisk * loss;
    const trading = desk.earnsFees ? 0.25 + 0.08 * intraday[day] : 0.08 * intraday[day];
    return {
      hypothetical,
      actual: hypothetical + position * trading,
      riskTheoretical: hypothetical + 0.15 * position * unexplained[day],
      volatility,
    };
  });
}

/** A total's model knows its desks' correlation, and shares their faults. */
function totalOf(desks: ExampleDesk[]): Day[] {
  const parts = desks.map((desk) => daysOf(desk, desk.models[0]));
  return DATES.map((_, day) => {
    const sum = (of: (part: Day) => number): number => parts.reduce((total, days) => total + of(days[day]), 0);
    const variance =
      (1 - CORRELATION) * sum(({ volatility }) => volatility ** 2) +
      CORRELATION * sum(({ volatility }) => volatility) ** 2;
    return {
      hypothetical: sum(({ hypothetical }) => hypothetical),
      actual: sum(({ actual }) => actual),
      riskTheoretical: sum(({ riskTheoretical }) => riskTheoretical),
      volatility: Math.sqrt(variance),
    };
  });
}

/** VaR at 99% and 97.5%, and ES at 97.5%, in units of volatility. */
const FORECASTS = [normalQuantile(0.99), normalQuantile(0.975), normalDensity(normalQuantile(0.975)) / 0.025];

function reportedPit({ hypothetical, volatility }: Day, day: number, misreports = false): string {
  const pit = normalCdf(-hypothetical / volatility);
  if (misreports && day % MISSING_EVERY === 100) return '';
  if (misreports && day % SPURIOUS_EVERY === 60 && pit < 0.8) return '1';
  // Ten decimals must never round it to 0 or 1.
  return Math.min(1 - 1e-10, Math.max(1e-10, pit)).toFixed(10);
}

function rowsOf(division: string, days: Day[], desk?: ExampleDesk, model?: ExampleModel): string[] {
  return days.map((values, day) => {
    const { hypothetical, actual, riskTheoretical, volatility } = values;
    const amounts = [hypothetical, actual, riskTheoretical, ...FORECASTS.map((multiple) => multiple * volatility)];
    const owner = [FIRM, division, desk?.name, model?.name, model?.version?.(day)];
    return [
      ...owner,
      DATES[day],
      'EUR',
      ...amounts.map(Math.round),
      reportedPit(values, day, desk?.misreportsPit),
    ].join();
  });
}

/** What is true of one of the example's portfolios. */
export function exampleStory(portfolio: string): string {
  const stories = EXAMPLE_DESKS.flatMap(({ name, models }) =>
    models.map((model) => ({ name: model.name ? `${name} (${model.name})` : name, story: model.story })),
  );
  return (
    stories.find(({ name }) => name === portfolio)?.story ??
    'the sum of its desks, under a model that shares their faults'
  );
}

/** As a bank would send it, so that the example goes through the importer like any other file. */
export function exampleFile(desks = EXAMPLE_DESKS): SourceFile {
  const lines = [
    'legal entity,division,desk,model,model version,date,currency,hypothetical_pnl,actual_pnl,risk_theoretical_pnl,var_99,var_97.5,es_97.5,pit',
    ...rowsOf('', totalOf(desks)),
    ...[...Map.groupBy(desks, ({ division }) => division)].flatMap(([division, own]) => [
      ...rowsOf(division, totalOf(own)),
      ...own.flatMap((desk) => desk.models.flatMap((model) => rowsOf(division, daysOf(desk, model), desk, model))),
    ]),
  ];
  return { name: 'simulated-example-bank.csv', bytes: new TextEncoder().encode(`${lines.join('\n')}\n`) };
}
