// The true size of the verdict and the grid on desks with gaps, when sampling stops early: docs/validation.md.
import { STREAM } from '../../src-main/engine/simulation/random.ts';
import { Simulator } from '../../src-main/engine/simulation/simulator.ts';
import { looksOf } from '../../src-main/engine/simulation/stopping.ts';
import { CORRECT_MODEL } from '../../src-main/engine/simulation/true-model.ts';
import { parseConfiguration } from '../../src-main/analysis/configuration/configuration.ts';
import { requirePlan } from '../../src-main/analysis/configuration/test-plan.ts';
import { examine } from '../../src-main/analysis/verdict/examine.ts';
import { NullStore } from '../../src-main/compute/null-samples.ts';
import { sequentialPValues } from '../../src-main/compute/p-values.ts';
import { Pool } from '../../src-main/compute/pool.ts';
import { correctDesk } from '../bench/desks.ts';

/** Each calendar has a desk's holidays and blanks, and a seed of its own. Many correct desks are drawn on it. */
const [CALENDARS, DESKS_ON_EACH] = [10, 2000];
const DESKS = CALENDARS * DESKS_ON_EACH;

const configuration = parseConfiguration({});
const looks = looksOf({ ...configuration, samples: configuration.simulations });
const ends = looks.map(({ samples }) => samples);
const percent = (count: number) => `${((100 * count) / DESKS).toFixed(2)}%`;
const mean = (values: number[]) => values.reduce((sum, value) => sum + value) / values.length;
const pool = new Pool();

async function measure(days: number, pit: boolean) {
  const rejections = new Map<string, number>();
  let [verdicts, samples] = [0, 0];
  for (let seed = 1; seed <= CALENDARS; seed++) {
    const desk = correctDesk(seed, { days, gaps: true, pit });
    const { keys, definitions, layout, resolution, family } = examine(
      desk,
      configuration,
      requirePlan(configuration),
    ).tested;
    const setting = { tests: definitions, layout, resolution, seed, model: CORRECT_MODEL };
    const table = new Simulator({ ...setting, stream: STREAM.trueModel }).record(0, DESKS_ON_EACH);
    await new NullStore(pool).use({ ...setting, stream: STREAM.null }, ends, family, async (nullSamples) => {
      for (let sample = 0; sample < DESKS_ON_EACH; sample++) {
        const scores = keys.map((_, test) => table[test * DESKS_ON_EACH + sample]);
        const { simulated, adjusted } = await sequentialPValues(scores, family, nullSamples, looks, {});
        verdicts += Number(adjusted.some((pValue) => pValue?.value <= 0.05));
        keys.forEach((key, i) => rejections.set(key, (rejections.get(key) ?? 0) + Number(simulated[i]?.value <= 0.05)));
        samples += mean(simulated.flatMap((pValue) => pValue?.samples ?? [])) / DESKS;
      }
    });
  }
  const sorted = [...rejections].sort((a, b) => a[1] - b[1]);
  return [
    `${days} days ${pit ? 'with' : 'without'} PIT`,
    percent(verdicts),
    percent(mean([...rejections.values()])),
    ...[sorted[0], sorted.at(-1)].map(([key, count]) => `${percent(count)} (${key})`),
    Math.round(samples),
  ];
}

console.log(`Correct desks rejected at 5%, of ${DESKS}; standard error ${percent(Math.sqrt(0.05 * 0.95 * DESKS))}`);
console.log('| Desks | Verdict | Mean test | Lowest | Highest | Mean samples behind a p-value |');
for (const [days, pit] of [
  [750, true],
  [250, true],
  [750, false],
] as const) {
  console.log(`| ${(await measure(days, pit)).join(' | ')} |`);
}
await pool.close();
