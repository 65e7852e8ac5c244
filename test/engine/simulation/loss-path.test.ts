import { expect, test } from 'vitest';
import { fillLosses, HISTORY_DAYS, pathSampler } from '../../../src-main/engine/simulation/loss-path.ts';
import { Random } from '../../../src-main/engine/simulation/random.ts';

test('historical simulation ranks each scaled loss among the 250 before it', () => {
  const model = {
    degreesOfFreedom: 4,
    volatility: 1.2,
    garch: { alpha: 0.1, beta: 0.85 },
    forecast: 'historical',
  } as const;
  const [pit, losses] = [new Float64Array(600), new Float64Array(HISTORY_DAYS + 600)];
  pathSampler(model, 600)(pit, new Random(3));
  fillLosses(losses, model, new Random(3));
  const rankOn = (day) =>
    losses.subarray(day, day + HISTORY_DAYS).filter((past) => past <= 1.2 * losses[HISTORY_DAYS + day]).length;
  expect(pit).toEqual(pit.map((_, day) => rankOn(day) / HISTORY_DAYS));
});
