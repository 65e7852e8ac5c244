import { afterAll, expect, test } from 'vitest';
import { withinSimulationError } from '../../src-main/engine/simulation/null-distribution.ts';
import { parseConfiguration } from '../../src-main/analysis/configuration/configuration.ts';
import { Runner } from '../../src-main/compute/runner.ts';
import { deskOf } from '../bench/desks.ts';
import { drawn, seriesOf } from '../helpers.ts';

const runner = new Runner(2);
afterAll(() => runner.close());

const EARLY = parseConfiguration({ simulations: 19_999, stopEarly: true });

const runOn = (pit, configuration, earlier?) =>
  runner.run({ series: seriesOf({ pit }), decisions: [], configuration, earlier });
const ofFamily = ({ tests, verdict }) =>
  tests.filter(({ key }) => verdict.members.some((member) => member.key === key));

test('each p-value is that of a fixed run of as many samples, and only the verdict’s tests get them all', async () => {
  const pit = drawn(203, 3, { volatility: 1.2 });
  const early = await runOn(pit, EARLY);
  const used = new Set(early.tests.flatMap(({ simulated }) => simulated?.samples ?? []));
  expect([...used]).toEqual(expect.arrayContaining([1023, 2047, 19_999]));
  expect(ofFamily(early)).toEqual(
    expect.arrayContaining(early.tests.filter(({ simulated }) => simulated?.samples > 2047)),
  );
  for (const simulations of used) {
    const fixed = await runOn(pit, parseConfiguration({ simulations }));
    early.tests.forEach(({ simulated }, i) => {
      if (!simulated) return;
      expect(fixed.tests[i].simulated.samples).toBe(simulations);
      if (simulated.samples === simulations) expect(simulated).toEqual(fixed.tests[i].simulated);
      else if (simulations === 19_999 && simulated.samples === 1023)
        expect(fixed.tests[i].simulated.value).toBeGreaterThan(0.05);
    });
    if (simulations === 19_999) expect(early.verdict.pValue).toEqual(fixed.verdict.pValue);
  }
  expect(early.verdict.rejected).toBe(true);
});

test('with gaps, the shared samples give the p-values of the desk’s own within their error, and a stated number stays its own', async () => {
  const pit = drawn(260, 5, { volatility: 1.2 }).map((u, day) => (day % 23 === 7 ? NaN : u));
  const [shared, own] = [await runOn(pit, EARLY), await runOn(pit, EARLY, { ownNullSamples: true })];
  const stated = await runOn(pit, parseConfiguration({ simulations: 19_999 }));
  expect(own.verdict.pValue).toEqual(stated.verdict.pValue);
  expect(own.tests.filter(({ simulated }) => simulated?.samples === 19_999).length).toBeGreaterThan(5);
  expect(ofFamily(shared)).not.toEqual(ofFamily(own));
  shared.tests.forEach(({ simulated }, i) => {
    const exact = stated.tests[i].simulated;
    // The grid keeps the desk's own gaps, so where it stops at the first look it is exactly as before.
    if (simulated?.samples === 1023 && !ofFamily(shared).includes(shared.tests[i]))
      expect(simulated).toEqual(own.tests[i].simulated);
    if (simulated)
      expect(withinSimulationError(simulated.value, simulated.samples, exact.value, exact.samples)).toBe(true);
  });
});

test('a desk has the same result alone on one thread as in a book, whatever the others share with it', async () => {
  const shapes = [
    { gaps: false, pit: true },
    { gaps: true, pit: true },
    { gaps: true, pit: false },
    { gaps: true, pit: true, historical: true },
  ];
  const kinds = [0, 0, 1, 0, 2, 3, 2, 0, 3, 3, 1, 3, 3, 3];
  const desks = kinds.map((kind, i) => deskOf(i + 1, { days: 150, ...shapes[kind] }));
  const inBook = [];
  await runner.runEach(
    desks.map((desk) => () => desk),
    EARLY,
    {},
    (index, result) => (inBook[index] = result),
  );
  expect(inBook.map(({ verdict }) => verdict.pValue.samples)).toEqual(expect.arrayContaining([1023, 19_999]));
  const alone = new Runner(1);
  try {
    for (const index of [13, 7, 6, 2])
      expect(await alone.run({ ...desks[index], configuration: EARLY })).toEqual(inBook[index]);
  } finally {
    await alone.close();
  }
});
