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
    return { ...rows, masks };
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

/** `transformedFinitely` of spectral/responses.ts, for the rare sample that needs it. */
function replaceInfinite({ list, values, sums }: Response, { used }: Rows, kernel: Kernel): void {
  const [days, levels, ends, w] = [list.days.integers, list.levels.doubles, list.ends.integers, values.doubles];
  const totals = sums.doubles;
  for (let sample = 0; sample < totals.length; sample++) {
    if (totals[sample] !== Infinity) continue;
    const [first, end] = [sample === 0 ? 0 : ends[sample - 1], ends[sample]];
    let largest = 0;
    for (let i = first; i < end; i++) if (used[days[i] / 8] && levels[i] < 1) largest = Math.max(largest, levels[i]);
    const expected = meanAbove(kernel, largest);
    totals[sample] = 0;
    for (let i = first; i < end; i++) totals[sample] += w[i] = w[i] === Infinity ? expected : w[i];
  }
}

/** With `finite`, a PIT of exactly 1 scores its expected value. */
export function responseOf(batch: Batch, rows: MaskedRows, transformed: Transformed, finite: boolean): Response {
  const [{ kernel, list }, onAllDays] = [transformed, transformed.values.address];
  return batch.shared(['response', rows.masks.address, onAllDays, finite], () => {
    const [values, sums] = [batch.places(), batch.columns()];
    const [masks, days, ends] = [rows.masks.address, list.days.address, list.ends.address];
    batch.addInFours(['on rows', masks, days], [sums.address, values.address, onAllDays], (jobs, count) =>
      loops.sumOnRows(jobs, count, masks, days, ends),
    );
    const response = { list, values, sums };
    if (finite) batch.add(replaceInfinite, response, rows, kernel);
    return response;
  });
}
