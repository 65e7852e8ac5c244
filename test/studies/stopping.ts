// The true size of the verdict and its tests on desks with gaps, with shared samples that stop early: docs/validation.md.
import { STREAM } from '../../src-main/engine/simulation/random.ts';
import { Simulator } from '../../src-main/engine/simulation/simulator.ts';
import { CORRECT_MODEL, type Resolution } from '../../src-main/engine/simulation/true-model.ts';
import { parseConfiguration } from '../../src-main/analysis/configuration/configuration.ts';
import { requirePlan } from '../../src-main/analysis/configuration/test-plan.ts';
import { examine } from '../../src-main/analysis/verdict/examine.ts';
import { NullStore } from '../../src-main/compute/null-samples.ts';
import { sharedPValues } from '../../src-main/compute/p-values.ts';
import { Pool } from '../../src-main/compute/pool.ts';
import { deskOf } from '../bench/desks.ts';
import { seededRandom } from '../import/fixtures.ts';

/** Each calendar has a desk's holidays and blanks, and a seed of its own. Many correct desks are drawn on it. */
const [CALENDARS, DESKS_ON_EACH] = [10, 2000];
const DESKS = CALENDARS * DESKS_ON_EACH;

const configuration = parseConfiguration({});
const sampling = { ...configuration, samples: configuration.simulations };
const percent = (count: number) => `${((100 * count) / DESKS).toFixed(2)}%`;
const mean = (values: number[]) => values.reduce((sum, value) => sum + value) / values.length;
const pool = new Pool();

/** `blanks` is the share of its days that a desk lacks besides, scattered at random. */
async function measure(days: number, pit: boolean, blanks: number, resolution: Resolution) {
  const rejections = new Map<string, number>();
  const nulls = new NullStore(pool);
  let [verdicts, samples] = [0, 0];
  for (let seed = 1; seed <= CALENDARS; seed++) {
    const desk = deskOf(seed, { days, gaps: true, pit });
    const random = seededRandom(seed);
    for (let day = 0; day < desk.series.days; day++) {
      if (random() < blanks) desk.series.pit[day] = desk.series.pnl[day] = NaN;
    }
    const { keys, definitions, layout, family } = examine(
      { ...desk, configuration },
      requirePlan(configuration),
    ).tested;
    const setting = { tests: family.map((test) => definitions[test]), layout, resolution, seed, model: CORRECT_MODEL };
    const table = new Simulator({ ...setting, stream: STREAM.trueModel }).record(0, DESKS_ON_EACH);
    const observed = { experiment: { ...setting, stream: STREAM.null }, family: [...family.keys()] };
    for (let sample = 0; sample < DESKS_ON_EACH; sample++) {
      const scores = family.map((_, member) => table[member * DESKS_ON_EACH + sample]);
      const { simulated, adjusted } = await sharedPValues(nulls, { ...observed, scores }, sampling, {});
      verdicts += Number(adjusted.some((pValue) => pValue?.value <= 0.05));
      family.forEach((test, member) =>
        rejections.set(keys[test], (rejections.get(keys[test]) ?? 0) + Number(simulated[member]?.value <= 0.05)),
      );
      samples += mean(simulated.flatMap((pValue) => pValue?.samples ?? [])) / DESKS;
    }
  }
  const reaction = [...rejections].find(([key]) => key.startsWith('REACT'))[1];
  const sorted = [...rejections].sort((a, b) => a[1] - b[1]);
  return [
    `${days} days ${pit ? 'with' : 'without'} PIT${blanks ? `, ${Math.round(100 * blanks)}% more blank` : ''}${resolution.kind === 'scenarios' ? ', 250 scenarios' : ''}`,
    percent(verdicts),
    percent(reaction),
    percent(mean([...rejections.values()])),
    ...[sorted[0], sorted.at(-1)].map(([key, count]) => `${percent(count)} (${key})`),
    Math.round(samples),
  ];
}

console.log(`Correct desks rejected at 5%, of ${DESKS}; standard error ${percent(Math.sqrt(0.05 * 0.95 * DESKS))}`);
console.log('| Desks | Verdict | REACT | Mean of its tests | Lowest | Highest | Mean samples behind a p-value |');
const [CONTINUOUS, GRID] = [{ kind: 'continuous' }, { kind: 'scenarios', scenarios: 250 }] as const;
for (const [days, pit, blanks, resolution] of [
  [750, true, 0, CONTINUOUS],
  [750, true, 0, GRID],
  [750, true, 0.09, GRID],
  [250, true, 0, CONTINUOUS],
  [250, true, 0.07, CONTINUOUS],
  [750, false, 0, CONTINUOUS],
] as const) {
  console.log(`| ${(await measure(days, pit, blanks, resolution)).join(' | ')} |`);
}
await pool.close();
