import { normalCdf, normalDensity, normalQuantile } from '../../engine/numerics/distributions.ts';
import { Random, STREAM } from '../../engine/simulation/random.ts';
import { CORRECT_MODEL, PAPER_ARMA, samplerOf, type TrueModel } from '../../engine/simulation/true-model.ts';
import type { SourceFile } from '../../import/index.ts';
import { weekdays } from '../../portfolio/trading-days.ts';

export const EXAMPLE_INSTITUTION = 'Example book (simulated)';

interface ExampleDesk {
  name: string;
  story: string;
  model: Partial<TrueModel>;
  /** Chosen so that this one sample shows its fault. */
  seed: number;
  misreports?: boolean;
}

const EXAMPLE_DESKS: ExampleDesk[] = [
  { name: 'Simulated rates', story: 'a correct model', model: {}, seed: 1 },
  { name: 'Simulated credit', story: 'true volatility 25% above the forecast', model: { volatility: 1.25 }, seed: 2 },
  { name: 'Simulated FX', story: 'true volatility 25% below the forecast', model: { volatility: 0.75 }, seed: 3 },
  {
    name: 'Simulated equity options',
    story: 'fat-tailed losses under a normal forecast',
    model: { degreesOfFreedom: 3 },
    seed: 13,
  },
  {
    name: 'Simulated commodities',
    story: 'volatility that the model does not follow',
    model: { arma: PAPER_ARMA },
    seed: 39,
  },
  {
    name: 'Simulated repo',
    story: 'a correct model with wrong and missing PIT reports',
    model: {},
    seed: 6,
    misreports: true,
  },
];

const DAYS = 750;
const SPURIOUS_EVERY = 120;
const MISSING_EVERY = 170;

const VOLATILITY = 400_000;

/** The file's columns of forecasts, from a normal model with this volatility. */
function normalForecasts(volatility: number): string[] {
  const shortfall = normalDensity(normalQuantile(0.975)) / 0.025;
  return [normalQuantile(0.99), normalQuantile(0.975), shortfall].map((multiple) => (volatility * multiple).toFixed(2));
}

/** So that ten decimals never round it to 0 or 1. */
function inside(pit: number): number {
  return Math.min(1 - 1e-10, Math.max(1e-10, pit));
}

function rowsOf({ name, model, seed, misreports }: ExampleDesk): string[] {
  const random = new Random(seed, STREAM.example);
  const [pit, drift, unexplained] = [0, 1, 2].map(() => new Float64Array(DAYS));
  samplerOf({ ...CORRECT_MODEL, ...model }, { kind: 'continuous' }, DAYS)(pit, random);
  random.fillNormal(drift);
  random.fillNormal(unexplained);
  let exposure = 0;
  return weekdays(DAYS).map((date, day) => {
    exposure = 0.98 * exposure + 0.03 * drift[day];
    const volatility = VOLATILITY * Math.exp(exposure);
    const drawn = inside(pit[day]);
    const pnl = -volatility * normalQuantile(drawn);
    const pnls = [pnl, pnl + 0.2 * volatility * unexplained[day]].map((amount) => amount.toFixed(2));
    let reported = drawn.toFixed(10);
    if (misreports && day % SPURIOUS_EVERY === 60 && drawn < 0.8) reported = '1';
    if (misreports && day % MISSING_EVERY === 100) reported = '';
    return [name, '', date, ...pnls, ...normalForecasts(volatility), reported].join();
  });
}

/** The next day's variance, from today's variance and loss. */
type VarianceRule = (variance: number, loss: number) => number;

const GARCH: VarianceRule = (variance, loss) => 0.02 + 0.1 * loss ** 2 + 0.88 * variance;

/** Its losses follow GARCH. */
const TWO_MODEL_DESK = { name: 'Simulated mortgages', seed: 3 };
const TWO_MODELS: { model: string; story: string; next: VarianceRule }[] = [
  {
    model: 'Current',
    story: 'a model that follows volatility too slowly',
    next: (variance, loss) => 0.995 * variance + 0.005 * loss ** 2,
  },
  { model: 'Proposed', story: 'the correct model, proposed as its successor', next: GARCH },
];

function twoModelRows({ model, next }: (typeof TWO_MODELS)[number]): string[] {
  const random = new Random(TWO_MODEL_DESK.seed, STREAM.example);
  const [shocks, unexplained] = [0, 1].map(() => new Float64Array(DAYS));
  random.fillNormal(shocks);
  random.fillNormal(unexplained);
  let [trueVariance, variance] = [1, 1];
  return weekdays(DAYS).map((date, day) => {
    const [loss, volatility] = [Math.sqrt(trueVariance) * shocks[day], Math.sqrt(variance)];
    [trueVariance, variance] = [GARCH(trueVariance, loss), next(variance, loss)];
    const pnls = [-loss, 0.15 * unexplained[day] - loss].map((amount) => (VOLATILITY * amount).toFixed(2));
    const pit = inside(normalCdf(loss / volatility)).toFixed(10);
    return [TWO_MODEL_DESK.name, model, date, ...pnls, ...normalForecasts(VOLATILITY * volatility), pit].join();
  });
}

/** What is true of one of the example's portfolios. */
export function exampleStory(portfolio: string): string | undefined {
  const found =
    EXAMPLE_DESKS.find(({ name }) => name === portfolio) ??
    TWO_MODELS.find(({ model }) => portfolio === `${TWO_MODEL_DESK.name} (${model})`);
  return found?.story;
}

/** As a bank would send it, so that the example goes through the importer like any other file. */
export function exampleFile(): SourceFile {
  const header = 'portfolio,model,date,hypothetical_pnl,risk_theoretical_pnl,var_99,var_97.5,es_97.5,pit';
  const text = [header, ...EXAMPLE_DESKS.flatMap(rowsOf), ...TWO_MODELS.flatMap(twoModelRows), ''].join('\n');
  return { name: 'simulated-example-book.csv', bytes: new TextEncoder().encode(text) };
}
