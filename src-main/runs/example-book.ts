import { normalQuantile } from '../engine/numerics/distributions.ts';
import { Random, STREAM } from '../engine/simulation/random.ts';
import { CORRECT_MODEL, PAPER_ARMA, samplerOf, type TrueModel } from '../engine/simulation/true-model.ts';
import type { SourceFile } from '../import/index.ts';
import { weekdays } from '../portfolio/trading-days.ts';

export const EXAMPLE_INSTITUTION = 'Example book (simulated)';

interface ExampleDesk {
  name: string;
  story: string;
  model: Partial<TrueModel>;
  /** Chosen so that this one sample shows its fault. */
  seed: number;
  misreports?: boolean;
}

export const EXAMPLE_DESKS: ExampleDesk[] = [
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

function rowsOf({ name, model, seed, misreports }: ExampleDesk): string[] {
  const random = new Random(seed, STREAM.example);
  const [pit, drift, unexplained] = [0, 1, 2].map(() => new Float64Array(DAYS));
  samplerOf({ ...CORRECT_MODEL, ...model }, { kind: 'continuous' }, DAYS)(pit, random);
  random.fillNormal(drift);
  random.fillNormal(unexplained);
  let exposure = 0;
  return weekdays(DAYS).map((date, day) => {
    exposure = 0.98 * exposure + 0.03 * drift[day];
    const volatility = 400_000 * Math.exp(exposure);
    const drawn = Math.min(1 - 1e-10, Math.max(1e-10, pit[day]));
    const pnl = -volatility * normalQuantile(drawn);
    const amounts = [
      pnl,
      pnl + 0.2 * volatility * unexplained[day],
      ...[0.99, 0.975].map((level) => volatility * normalQuantile(level)),
    ];
    let reported = drawn.toFixed(10);
    if (misreports && day % SPURIOUS_EVERY === 60 && drawn < 0.8) reported = '1';
    if (misreports && day % MISSING_EVERY === 100) reported = '';
    return [name, date, ...amounts.map((amount) => amount.toFixed(2)), reported].join();
  });
}

/** As a bank would send it, so that the example goes through the importer like any other file. */
export function exampleFile(): SourceFile {
  const header = 'portfolio,date,hypothetical_pnl,risk_theoretical_pnl,var_99,var_97.5,pit';
  const text = [header, ...EXAMPLE_DESKS.flatMap(rowsOf), ''].join('\n');
  return { name: 'simulated-example-book.csv', bytes: new TextEncoder().encode(text) };
}
