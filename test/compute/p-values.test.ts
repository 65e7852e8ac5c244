import { afterAll, expect, test } from 'vitest';
import { parseConfiguration } from '../../src-main/analysis/configuration/configuration.ts';
import { Runner } from '../../src-main/compute/runner.ts';
import { correctDesk } from '../bench/desks.ts';
import { drawn, seriesOf } from '../helpers.ts';

const runner = new Runner(2);
afterAll(() => runner.close());

const EARLY = parseConfiguration({ simulations: 19_999, stopEarly: true });

test('each p-value is that of a fixed run of as many samples, and a significant one has them all', async () => {
  const pit = drawn(200, 3, { volatility: 1.2 });
  pit[20] = pit[111] = NaN;
  const run = (configuration) => runner.run({ series: seriesOf({ pit }), decisions: [], configuration });
  const early = await run(EARLY);
  const used = new Set(early.tests.flatMap(({ simulated }) => simulated?.samples ?? []));
  expect(used.size).toBeGreaterThan(2);
  for (const simulations of used) {
    const fixed = await run(parseConfiguration({ simulations }));
    early.tests.forEach(({ simulated }, i) => {
      if (!simulated) return;
      expect(fixed.tests[i].simulated.samples).toBe(simulations);
      if (simulated.samples === simulations) expect(simulated).toEqual(fixed.tests[i].simulated);
      else if (simulations === 19_999) expect(fixed.tests[i].simulated.value).toBeGreaterThan(0.05);
    });
    if (simulations === 19_999) expect(early.verdict.pValue).toEqual(fixed.verdict.pValue);
  }
  expect(early.verdict.rejected).toBe(true);
});

test('a desk has the same result alone on one thread as in a book, whatever the others share with it', async () => {
  const shapes = [
    { gaps: false, pit: true },
    { gaps: true, pit: true },
    { gaps: true, pit: false },
  ];
  const desks = [0, 0, 1, 0, 2, 0, 2, 0].map((shape, i) => correctDesk(i + 1, { days: 150, ...shapes[shape] }));
  const inBook = [];
  await runner.runEach(
    desks.map((desk) => () => desk),
    EARLY,
    {},
    (index, result) => (inBook[index] = result),
  );
  expect(inBook.map(({ verdict }) => verdict.pValue.samples)).toContain(1023);
  const alone = new Runner(1);
  try {
    for (const index of [7, 6, 5, 2]) expect(await alone.run(desks[index], EARLY)).toEqual(inBook[index]);
  } finally {
    await alone.close();
  }
});
