// What VaR had to be multiplied by. A day's ratio is its loss over its VaR.
import { binomialQuantile } from '../numerics/distributions.ts';

/** Each bound fails with this chance. */
const MISS = 0.05;

export interface BoundedFactor {
  value: number;
  /** Null where there are too few days for the bound. At 99% the upper one needs 299. */
  low: number | null;
  high: number | null;
}

/** Hoare's selection, which takes linear time. It leaves no smaller value after the one that it returns. */
function select(values: Float64Array, index: number): number {
  let [left, right] = [0, values.length - 1];
  while (left < right) {
    const pivot = values[index];
    let i = left;
    let j = right;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const held = values[i];
      values[i++] = values[j];
      values[j--] = held;
    }
    if (j < index) left = i;
    if (index < i) right = j;
  }
  return values[index];
}

/** The quantile at rank `level` (n + 1), interpolated between neighbours and held within the sample. */
export function quantile(values: Float64Array, level: number): number {
  const position = Math.min(Math.max(level * (values.length + 1), 1), values.length) - 1;
  const [index, parted] = [Math.floor(position), values.slice()];
  const below = select(parted, index);
  if (position === index) return below;
  let above = Infinity;
  for (let i = index + 1; i < parted.length; i++) if (parted[i] < above) above = parted[i];
  return below + (position - index) * (above - below);
}

/** The quantile of the ratios, between the order statistics that each bound it with 95% confidence. */
export function boundedFactor(ratios: Float64Array, level: number): BoundedFactor {
  const days = ratios.length;
  const atRank = (rank: number): number | null => (rank >= 1 && rank <= days ? select(ratios.slice(), rank - 1) : null);
  return {
    value: quantile(ratios, level),
    low: atRank(binomialQuantile(MISS, days, level)),
    high: atRank(binomialQuantile(1 - MISS, days, level) + 1),
  };
}

export function scaledFactor({ value, low, high }: BoundedFactor, by: number): BoundedFactor {
  return { value: value * by, low: low && low * by, high: high && high * by };
}
