import { LRUCache } from 'lru-cache';
import { Random, STREAM } from '../engine/simulation/random.ts';
import type { Experiment } from '../engine/simulation/simulator.ts';
import { CORRECT_MODEL } from '../engine/simulation/true-model.ts';
import { completeLayout, type Layout } from '../engine/spectral/layout.ts';
import { usesValueAtRisk } from '../engine/spectral/test-definition.ts';
import { keyOf } from './key.ts';
import { share, type Control } from '../control.ts';
import type { Pool } from './pool.ts';
import { Queue } from './queue.ts';
import { rejectionRates, simulatedThresholds, simulateNull } from './simulation.ts';

const MOST_NULL_SAMPLES = 16383;
const MOST_FAULTY_SAMPLES = 8192;
const LENGTH_STEPS = [2, 5, 10, 25, 50, 100, 250, 500, 1000];
const UNDERSTATED = { ...CORRECT_MODEL, volatility: 1.1 };

/**
 * As many days as were tested, to within 2.5%, and no gaps: the power is stated in whole percent, and desks of about one
 * length can then share it. Without PIT, any P&L serves as well as the desk's, since the fault ignores the past.
 */
function typicalLayout({ layout: { days, untested, tail, moves }, seed }: Experiment): Layout {
  const tested = days - untested.length;
  const step = LENGTH_STEPS.findLast((days) => 20 * days <= tested) ?? 1;
  const layout = completeLayout(step * Math.round(tested / step), tail);
  if (!moves) return layout;
  const draws = new Float64Array(layout.days);
  new Random(seed, STREAM.example).fillNormal(draws);
  return { ...layout, moves: draws.map((draw) => Math.min(Math.abs(draw) / 2.33, 1) ** 2) };
}

/** The verdict's chance of rejecting a model that understates volatility by 10%. */
export class StatedPower {
  private readonly pool: Pool;
  private readonly queue = new Queue();
  private readonly known = new LRUCache<string, number>({ max: 1000 });

  constructor(pool: Pool) {
    this.pool = pool;
  }

  /** `ofFamily` is the null experiment of the verdict's tests alone. */
  async of(ofFamily: Experiment, simulations: number, significance: number, control: Control): Promise<number> {
    const layout = ofFamily.tests.some(usesValueAtRisk) ? ofFamily.layout : typicalLayout(ofFamily);
    const experiment = { ...ofFamily, layout };
    // A strict level needs every sample to place its threshold.
    const samples = Math.min(simulations, Math.max(MOST_NULL_SAMPLES, Math.ceil(100 / significance)));
    const key = keyOf([experiment, samples, significance]);
    const find = async (): Promise<number> => {
      const power = this.known.get(key) ?? (await this.simulate(experiment, samples, significance, control));
      this.known.set(key, power);
      return power;
    };
    return this.known.get(key) ?? this.queue.add(find, control.signal);
  }

  private async simulate(
    experiment: Experiment,
    samples: number,
    significance: number,
    control: Control,
  ): Promise<number> {
    const family = [...experiment.tests.keys()];
    const distribution = await simulateNull(this.pool, experiment, samples, family, share(control, 0, 0.5));
    const rates = await rejectionRates(
      this.pool,
      { ...experiment, model: UNDERSTATED, stream: STREAM.trueModel },
      Math.min(MOST_FAULTY_SAMPLES, samples + 1),
      simulatedThresholds(distribution, family, significance),
      share(control, 0.5, 1),
    );
    return rates[family.length];
  }
}
