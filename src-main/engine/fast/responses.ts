import type { Kernel } from '../spectral/kernel.ts';
import { rowsOf, type Layout, type Rows } from '../spectral/layout.ts';
import { meanAbove } from '../spectral/moments.ts';
import type { Batch, Block } from './batch.ts';
import type { DayList } from './exceedances.ts';
import type { Transformed } from './kernel-values.ts';
import { loops } from './loops.ts';

export interface MaskedRows extends Rows {
  /** A double for each day, with every bit set where the day is used. */
  masks: Block;
}

export function maskedRows(batch: Batch, layout: Layout, lags: number, needsValueAtRisk: boolean): MaskedRows {
  return batch.shared(['rows', lags, needsValueAtRisk], () => {
    const [rows, masks] = [rowsOf(layout, lags, needsValueAtRisk), batch.block(batch.days)];
    const words = masks.integers;
    for (let word = 0; word < words.length; word++) words[word] = -rows.used[word >> 1];
    return { ...rows, count: rows.count + (batch.daysBefore ?? 0), masks };
  });
}

/** A kernel's values on a test's rows. */
export interface Response {
  list: DayList;
  /** By place in the list: 0 on a day outside the rows. */
  values: Block;
  /** A column. */
  sums: Block;
}

/** On a grid nearly every sample asks for this, and nearly always at the same level. */
function expectedAbove(kernel: Kernel): (level: number) => number {
  let [asked, mean] = [NaN, NaN];
  return (level) => (level === asked ? mean : (mean = meanAbove(kernel, (asked = level))));
}

/** `transformedFinitely` of spectral/responses.ts, for the samples that need it. */
function replaceInfinite(
  { list, values, sums }: Response,
  { used }: Rows,
  expectedAt: (level: number) => number,
): void {
  const [days, levels, ends, w] = [list.days.integers, list.levels.doubles, list.ends.integers, values.doubles];
  const totals = sums.doubles;
  for (let sample = 0; sample < totals.length; sample++) {
    if (totals[sample] !== Infinity) continue;
    const first = sample === 0 ? 0 : ends[sample - 1], end = ends[sample]; // prettier-ignore
    let largest = 0;
    for (let i = first; i < end; i++) if (used[days[i] >> 3] && levels[i] < 1) largest = Math.max(largest, levels[i]);
    const expected = expectedAt(largest);
    totals[sample] = 0;
    for (let i = first; i < end; i++) totals[sample] += w[i] = w[i] === Infinity ? expected : w[i];
  }
}

/** The same for a sample in parts. It carries its finite values' sum, its number of others, and its largest level below 1. */
function sumFinitely({ list, values, sums }: Response, carried: Block, expectedAt: (level: number) => number): void {
  const [levels, ends, w, totals, state] = [
    list.levels.doubles,
    list.ends.integers,
    values.doubles,
    sums.doubles,
    carried.doubles,
  ];
  const samples = totals.length;
  for (let sample = 0, i = 0; sample < samples; sample++) {
    let sum = state[sample], ones = state[samples + sample], largest = state[2 * samples + sample]; // prettier-ignore
    for (; i < ends[sample]; i++) {
      if (w[i] === Infinity) ones++;
      else sum += w[i];
      if (levels[i] < 1 && levels[i] > largest) largest = levels[i];
    }
    state[sample] = sum;
    state[samples + sample] = ones;
    state[2 * samples + sample] = largest;
    totals[sample] = ones > 0 ? sum + ones * expectedAt(largest) : sum;
  }
}

/** With `finite`, a PIT of exactly 1 scores its expected value. */
export function responseOf(batch: Batch, rows: MaskedRows, transformed: Transformed, finite: boolean): Response {
  const [{ kernel, list }, onAllDays] = [transformed, transformed.values.address];
  return batch.shared(['response', rows.masks.address, onAllDays, finite], () => {
    // Replacing an infinite value needs a copy, as masking does.
    const isCopied = finite || rows.used.includes(0);
    const [values, sums] = [isCopied ? batch.places() : transformed.values, batch.columns()];
    const [masks, days, ends] = [rows.masks.address, list.days.address, list.ends.address];
    if (isCopied) {
      batch.addInFours(['on rows', masks, days], [sums.address, values.address, onAllDays], (jobs, count) =>
        loops.sumOnRows(jobs, count, masks, days, ends),
      );
    } else batch.addInFours(['on all rows', days], [sums.address, onAllDays], (jobs) => loops.sumOnAllRows(jobs, ends));
    const response = { list, values, sums };
    if (!finite) batch.addEarlierParts(sums.address);
    else if (batch.daysBefore === null) batch.add(replaceInfinite, response, rows, expectedAbove(kernel));
    else batch.add(sumFinitely, response, batch.carried(3), expectedAbove(kernel));
    return response;
  });
}
