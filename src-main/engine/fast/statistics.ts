import { berkowitzStatistic, type CensoredSample } from '../spectral/berkowitz.ts';
import { quadraticForm } from '../numerics/cholesky.ts';
import { normalQuantile, relativeEntropy } from '../numerics/distributions.ts';
import type { Window } from '../spectral/kernel-families.ts';
import type { LagTerm } from './lag-system.ts';
import type { Rows } from '../spectral/layout.ts';
import type { Moments } from '../spectral/moments.ts';
import type { DayList } from './day-list.ts';
import type { Summed } from './responses.ts';
import type { Alternative } from '../spectral/test-definition.ts';

/** A test bound to the buffers that an `Evaluator` refills. */
export interface Statistic {
  readonly rows: Rows;
  /** NaN where the test is undefined. */
  readonly score: number;
  update(): void;
}

/** The paper's T for a set of kernels, with no regressor but the constant. */
export class LevelTerm {
  readonly rows: Rows;
  value = 0;
  /** The first kernel's signed Z. */
  z = 0;
  private readonly responses: Summed[];
  private readonly moments: Moments;
  private readonly scores: Float64Array;
  private readonly scales: Float64Array;

  constructor(rows: Rows, responses: Summed[], moments: Moments) {
    this.rows = rows;
    this.responses = responses;
    this.moments = moments;
    this.scores = new Float64Array(responses.length);
    this.scales = moments.deviations.map((deviation) => 1 / (deviation * Math.sqrt(rows.count)));
  }

  update(): void {
    const { scores, responses, moments, scales } = this;
    if (responses.length === 1) {
      this.z = (responses[0].sum - this.rows.count * moments.means[0]) * scales[0];
      this.value = this.z * this.z;
      return;
    }
    let infinite = false;
    for (let i = 0; i < scores.length; i++) {
      scores[i] = (responses[i].sum - this.rows.count * moments.means[i]) * scales[i];
      if (scores[i] === Infinity) infinite = true;
    }
    this.z = scores[0];
    this.value = infinite ? Infinity : quadraticForm(moments.factored, scores.length, scores);
  }
}

export class ZStatistic implements Statistic {
  score = NaN;
  readonly rows: Rows;
  readonly level: LevelTerm;
  readonly lags: LagTerm | null;
  private readonly side: number;

  constructor(level: LevelTerm, lags: LagTerm | null, alternative: Alternative) {
    this.rows = level.rows;
    this.level = level;
    this.lags = lags;
    this.side = { 'two-sided': 0, understates: 1, overstates: -1 }[alternative];
  }

  update(): void {
    const { level, lags } = this;
    if (lags === null) this.score = this.side === 0 ? level.value : this.side * level.z;
    else if (level.value === Infinity && lags.system.singular < 0) this.score = Infinity;
    else this.score = level.value + lags.value;
  }
}

export class MultinomialStatistic implements Statistic {
  score = NaN;
  readonly rows: Rows;
  private readonly levels: number[];
  private readonly exceedances: DayList[];

  constructor(rows: Rows, levels: number[], exceedances: DayList[]) {
    this.rows = rows;
    this.levels = levels;
    this.exceedances = exceedances;
  }

  update(): void {
    const days = this.rows.count;
    let remaining = days;
    let lower = 0;
    let sum = 0;
    for (let i = 0; i < this.levels.length; i++) {
      const above = this.exceedances[i].count;
      sum += relativeEntropy(remaining - above, days * (this.levels[i] - lower));
      remaining = above;
      lower = this.levels[i];
    }
    this.score = days === 0 ? NaN : Math.max(0, 2 * (sum + relativeEntropy(remaining, days * (1 - lower))));
  }
}

export class BerkowitzStatistic implements Statistic {
  score = NaN;
  readonly rows: Rows;
  private readonly end: number;
  private readonly fromStart: DayList;
  private readonly sample: CensoredSample;

  constructor(rows: Rows, [start, end]: Window, fromStart: DayList) {
    this.rows = rows;
    this.end = end;
    this.fromStart = fromStart;
    const [lowerEdge, upperEdge] = [normalQuantile(start), normalQuantile(end)];
    this.sample = { lowerEdge, upperEdge, below: 0, above: 0, inside: 0, sum: 0, sumOfSquares: 0 };
  }

  update(): void {
    const { sample, fromStart } = this;
    const probits = fromStart.probitsBelow(this.end);
    sample.inside = sample.sum = sample.sumOfSquares = 0;
    for (let i = 0; i < fromStart.count; i++) {
      if (fromStart.levels[i] >= this.end) continue;
      const z = probits[i];
      sample.inside++;
      sample.sum += z;
      sample.sumOfSquares += z * z;
    }
    sample.below = this.rows.count - fromStart.count;
    sample.above = fromStart.count - sample.inside;
    this.score = this.end === 1 && sample.above > 0 ? Infinity : berkowitzStatistic(sample);
  }
}
