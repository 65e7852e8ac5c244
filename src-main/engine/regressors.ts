import { roundLevel } from './distributions.ts';
import { fillFourthPower, fillSquareRoot, paddedLength } from './power-sums.ts';
import type { DayList } from './responses.ts';
import type { Cvt } from './test-definition.ts';

/** Zeros on both sides of a series, so that a lagged read needs no bounds test. It also bounds the lags. */
export const MAX_LAGS = 64;

/** One conditioning series h(P), refilled for each sample, with the sums that every test on it shares. */
export class Regressor {
  /** Day t is at t + MAX_LAGS. */
  readonly values: Float64Array;
  /** An indicator, which is nearly always 0. */
  readonly sparse: boolean;
  total = 0;
  /** Σ h[t] h[t − d] for d = 0, 1, … */
  products = new Float64Array(4);
  private readonly cvt: Cvt | null;
  /** `values` without the zeros around it. */
  private readonly inner: Float64Array;
  private readonly hits: Int32Array;
  private hitCount = 0;

  /** From a CVT, or from a series that stays fixed across samples. */
  constructor(days: number, source: Cvt | Float64Array) {
    this.values = new Float64Array(paddedLength(days) + 2 * MAX_LAGS);
    this.inner = this.values.subarray(MAX_LAGS, MAX_LAGS + paddedLength(days));
    this.cvt = source instanceof Float64Array ? null : source;
    this.sparse = this.cvt !== null && this.cvt.kind !== 'power';
    this.hits = new Int32Array(this.sparse ? days + 1 : 0);
    if (source instanceof Float64Array) {
      this.inner.set(source);
      this.total = source.reduce((sum, value) => sum + value, 0);
      this.products[0] = this.sumProducts(this, 0);
    }
  }

  reach(lags: number): void {
    if (lags > this.products.length) this.products = new Float64Array(lags);
  }

  /** An exceedance is one of the tested tail; the other CVTs measure volatility, so they read the PIT as reported. */
  refill(reported: Float64Array, extremes: DayList): void {
    const cvt = this.cvt;
    if (cvt === null) return;
    if (cvt.kind === 'power') this.fillPower(reported, cvt.power);
    else if (cvt.kind === 'exceedance') this.fillHits(null, extremes, -1, cvt.level);
    else this.fillHits(reported, extremes, roundLevel(1 - cvt.level), cvt.level);
  }

  /** Σ h[t] g[t − offset] over all days. */
  productWith(other: Regressor, offset: number): number {
    return other === this ? this.products[Math.abs(offset)] : this.sumProducts(other, offset);
  }

  private fillPower(pit: Float64Array, power: number): void {
    const { inner, products } = this;
    let summed = 4;
    if (power === 4) this.total = fillFourthPower(pit, inner, products);
    else if (power === 0.5) this.total = fillSquareRoot(pit, inner, products);
    else {
      this.total = summed = 0;
      for (let day = 0; day < pit.length; day++) this.total += inner[day] = Math.abs(2 * pit[day] - 1) ** power;
    }
    for (let offset = summed; offset < products.length; offset++) products[offset] = this.sumProducts(this, offset);
  }

  private sumProducts(other: Regressor, offset: number): number {
    const { inner } = this;
    const shift = MAX_LAGS - offset;
    let sum = 0;
    for (let day = 0; day < inner.length; day++) sum += inner[day] * other.values[day + shift];
    return sum;
  }

  private fillHits(reported: Float64Array | null, extremes: DayList, low: number, high: number): void {
    const { inner, hits, products } = this;
    const { days, levels } = extremes;
    for (let i = 0; i < this.hitCount; i++) inner[hits[i]] = 0;
    let count = 0;
    for (let i = 0; i < extremes.count; i++) {
      const u = reported === null ? levels[i] : reported[days[i]];
      hits[count] = days[i];
      count += +(u >= high) | +(u <= low);
    }
    for (let offset = 1; offset < products.length; offset++) products[offset] = 0;
    for (let i = 0; i < count; i++) {
      inner[hits[i]] = 1;
      for (let j = i - 1; j >= 0 && hits[i] - hits[j] < products.length; j--) products[hits[i] - hits[j]]++;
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
