// The verdict's rejection rates in docs/validation.md: both families with PIT, and both without.
import { fillLosses, HISTORY_DAYS } from '../../src-main/engine/simulation/loss-path.ts';
import { Random, STREAM } from '../../src-main/engine/simulation/random.ts';
import { CORRECT_MODEL, type TrueModel } from '../../src-main/engine/simulation/true-model.ts';
import type { Series } from '../../src-main/portfolio/series.ts';
import { parseConfiguration } from '../../src-main/analysis/configuration/configuration.ts';
import { FAULTS, trueModelText, USUAL_PARTS } from '../../src-main/analysis/lab/faults.ts';
import { runStudy, studySchema } from '../../src-main/analysis/lab/power-lab.ts';
import { Runner } from '../../src-main/compute/runner.ts';

const DAYS = 750;
const SAMPLES = 16384;
const DESKS_WITHOUT_PIT = 2000;
const runner = new Runner();
const row = (name: string, rates: number[]): void =>
  console.log(`| ${name} | ${rates.map((rate) => rate.toFixed(1)).join(' | ')} |`);

console.log('| True model | Count (χ²) | bounded | extended |');
for (const parts of [
  {},
  { forecast: 'historical' as const },
  { degreesOfFreedom: 3 },
  { volatility: 0.9 },
  ...Object.values(FAULTS).map(({ model }) => model),
]) {
  const model = { ...CORRECT_MODEL, ...parts };
  const rate = async (configuration: object, pValues: string): Promise<number> => {
    const study = studySchema.parse({ model, configuration, pValues, days: [DAYS], samples: SAMPLES });
    return (await runStudy(runner.pool, study)).rows[0].power[0] ?? NaN;
  };
  row(trueModelText(model), [
    await rate({ battery: 'none', tests: [{ name: 'BIN' }] }, 'asymptotic'),
    await rate({ battery: 'none', family: 'bounded' }, 'simulated'),
    await rate({ battery: 'none' }, 'simulated'),
  ]);
}

/** P&L with the true 99% VaR of normal losses, or with that of 250-day historical simulation. */
function deskWithoutPit(model: TrueModel, sample: number): Series {
  const losses = new Float64Array(HISTORY_DAYS + DAYS);
  const random = new Random();
  random.restart(1, STREAM.trueModel, sample);
  fillLosses(losses, model, random);
  const pnl = losses.slice(HISTORY_DAYS).map((loss) => -loss);
  const values = pnl.map((_, day) => {
    if (model.forecast !== 'historical') return 2.3263478740408408;
    const past = losses.slice(day, day + HISTORY_DAYS).sort();
    const position = 0.99 * (HISTORY_DAYS - 1);
    const below = Math.floor(position);
    return past[below] + (position - below) * (past[below + 1] - past[below]);
  });
  const none = { dates: null, pit: null, actualPnl: null, hypotheticalPnl: null, riskTheoreticalPnl: null };
  return { ...none, days: DAYS, pnl, valueAtRisk: [{ level: 0.99, values }] };
}

console.log('\n| Without PIT | BIN and DQ | BIN and REACT |');
const slowModel: TrueModel = {
  ...CORRECT_MODEL,
  degreesOfFreedom: 6,
  garch: USUAL_PARTS.garch,
  forecast: 'historical',
};
for (const model of [CORRECT_MODEL, slowModel]) {
  const desks = Array.from({ length: DESKS_WITHOUT_PIT }, (_, i) => () => ({
    series: deskWithoutPit(model, i),
    decisions: [],
  }));
  const rates = [];
  for (const family of ['bounded', 'extended']) {
    let rejected = 0;
    await runner.runEach(desks, parseConfiguration({ family, simulations: 3999, stopEarly: true }), {}, (_, result) => {
      if (result instanceof Error) throw result;
      rejected += Number(result.verdict?.rejected);
    });
    rates.push((100 * rejected) / desks.length);
  }
  row(trueModelText(model), rates);
}
await runner.close();
