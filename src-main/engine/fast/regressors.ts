import { roundLevel } from '../numerics/distributions.ts';
import { PaddedSeries } from './padded-series.ts';
import type { Sweep } from './sweep.ts';
import type { Cvt } from '../spectral/test-definition.ts';

/** One conditioning series h(P), refilled for each sample, with the sums that every test on it shares. */
export class Regressor {
  readonly series: PaddedSeries;
  /** For an indicator, which is nearly always 0: 1 on the four days after each hit. */
  readonly recentHits: Uint8Array | null = null;
  total = 0;
  /** Σ h[t] h[t − d] for d = 0, 1, … */
  products = new Float64Array(4);
  private readonly sweep: Sweep;
  /** A power that the sweep does not take. */
  private readonly ownPower: number | null = null;
  /** An indicator is 1 where the level is at most `low` or at least `high`. */
  private readonly levels: Float64Array;
  private readonly low: number = -1;
  private readonly high: number = 2;
  private readonly hits: Int32Array;
  private hitCount = 0;

  /** From a CVT, or from a series that stays fixed across samples. */
  constructor(days: number, source: Cvt | Float64Array, sweep: Sweep) {
    this.sweep = sweep;
    this.series = new PaddedSeries(days);
    this.hits = new Int32Array(days + 1);
    // An exceedance is one of the tested tail; the other CVTs measure volatility, so they read the PIT as reported.
    this.levels = sweep.extremes.levels;
    if (source instanceof Float64Array) this.series.inner.set(source);
    else if (source.kind !== 'power') {
      this.recentHits = new Uint8Array(days + 4);
      this.high = source.level;
      if (source.kind === 'two-tailed') [this.levels, this.low] = [sweep.reported, roundLevel(1 - source.level)];
      sweep.include(this.low, this.high);
    } else if (source.power === 4) this.series = sweep.fourthPowers;
    else if (source.power === 0.5) this.series = sweep.squareRoots;
    else this.ownPower = source.power;
  }

  reach(lags: number): void {
    if (lags > this.products.length) this.products = new Float64Array(lags);
  }

  /** After the sweep of the same sample. */
  update(pit: Float64Array): void {
    const { series, ownPower, recentHits } = this;
    if (recentHits !== null) return this.fillHits(recentHits);
    if (ownPower !== null) {
      for (let day = 0; day < pit.length; day++) series.inner[day] = Math.abs(2 * pit[day] - 1) ** ownPower;
    }
    this.total = series.sumWithProducts(this.products);
  }

  /** Σ h[t] g[t − offset] over all days. */
  productWith(other: Regressor, offset: number): number {
    return other === this ? this.products[Math.abs(offset)] : this.series.productWith(other.series, offset);
  }

  private fillHits(recentHits: Uint8Array): void {
    const { hits, products, levels, low, high } = this;
    const { inner } = this.series;
    const { days, count: candidates } = this.sweep.extremes;
    for (let i = 0; i < this.hitCount; i++) inner[hits[i]] = 0;
    recentHits.fill(0);
    let count = 0;
    for (let i = 0; i < candidates; i++) {
      const level = levels[i];
      hits[count] = days[i];
      count += +(level >= high) | +(level <= low);
    }
    for (let offset = 1; offset < products.length; offset++) products[offset] = 0;
    for (let i = 0; i < count; i++) {
      const day = hits[i];
      inner[day] = recentHits[day + 1] = recentHits[day + 2] = recentHits[day + 3] = recentHits[day + 4] = 1;
      for (let j = i - 1; j >= 0 && day - hits[j] < products.length; j--) products[day - hits[j]]++;
    }
    products[0] = this.total = this.hitCount = count;
  }
}

/** VaR on a scale where sums keep their precision. A statistic does not depend on a regressor's units. */
export function standardised(values: Float64Array): Float64Array {
  const present = values.filter((value) => !Number.isNaN(value));
  const spread = present.reduce((most, value) => Math.max(most, Math.abs(value - present[0])), 0);
  return values.map((value) => (Number.isNaN(value) || spread === 0 ? 0 : (value - present[0]) / spread));
}
