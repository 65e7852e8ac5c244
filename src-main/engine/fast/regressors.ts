import type { Batch, Block } from './batch.ts';
import type { DayList } from './exceedances.ts';
import { loops, type Address } from './loops.ts';

/** A value h for each day of each sample. */
export interface Series {
  values: Block;
  /** Columns: Σ h[t], and Σ h[t] h[t − d] for d = 0 to 3. */
  sums: Block;
}

function newSeries(batch: Batch): Series {
  return { values: batch.series(), sums: batch.columns(5) };
}

/** The paper's V.4 and V.1/2 come from one pass, which does only what is wanted by the time that it runs. */
function paperPowerSeries(batch: Batch, pit: Block, power: 4 | 0.5): Series {
  const { fourth, root, wanted } = batch.shared(['paper powers'], () => {
    const [fourth, root, wanted] = [newSeries(batch), newSeries(batch), new Set<number>()];
    batch.add(() => {
      if (!wanted.has(0.5)) return loops.fillFourthPowers(fourth.sums.address, fourth.values.address, pit.address);
      loops.fillBothPowers(
        fourth.sums.address,
        fourth.values.address,
        root.sums.address,
        root.values.address,
        pit.address,
      );
    });
    return { fourth, root, wanted };
  });
  wanted.add(power);
  return power === 4 ? fourth : root;
}

/** |2P − 1| to a power. */
export function powerSeries(batch: Batch, pit: Block, power: number): Series {
  if (power === 4 || power === 0.5) return paperPowerSeries(batch, pit, power);
  return batch.shared(['power', power], () => {
    const { values, sums } = newSeries(batch);
    batch.add(fillPowers, batch, values, pit, power);
    batch.add(loops.sumSeries, sums.address, values.address);
    return { values, sums };
  });
}

function fillPowers(batch: Batch, series: Block, pit: Block, power: number): void {
  for (let sample = 0; sample < batch.samples; sample++) {
    const [to, from] = [batch.rowOf(series, sample), batch.rowOf(pit, sample)];
    for (let day = 0; day < to.length; day++) to[day] = Math.abs(2 * from[day] - 1) ** power;
  }
}

/** 1 on the days of a list, and otherwise 0. */
export function indicatorSeries(batch: Batch, { days, ends }: DayList): Series {
  return batch.shared(['indicator', days.address], () => {
    const [{ values, sums }, ones] = [newSeries(batch), batch.places()];
    ones.integers[0] = 0;
    batch.add(loops.fillIndicator, sums.address, values.address, ones.address, days.address, ends.address);
    return { values, sums };
  });
}

/** `memoryOf` of spectral/reaction.ts, where `source` has the given mean. It is never lagged, so it has no sums for that. */
export function memorySeries(batch: Batch, source: Series, mean: number, decay: number, unknown: number[]): Series {
  return batch.shared(['memory', source.values.address, decay], () => {
    const { values, sums } = newSeries(batch);
    const weights = new Float64Array(batch.days).fill(1 - decay);
    for (const day of unknown) weights[day] = 0;
    const from = [batch.carried().address, source.values.address, batch.constants(weights)] as const;
    batch.add(loops.fillMovingAverage, sums.address, values.address, ...from, decay, mean);
    for (const column of [0, 1]) batch.addEarlierParts(batch.columnAt(sums, column));
    return { values, sums };
  });
}

/** The same in every sample. */
export function fixedSeries(batch: Batch, row: Float64Array): Series {
  const { values, sums } = newSeries(batch);
  for (let sample = 0; sample < batch.samples; sample++) batch.rowOf(values, sample).set(row);
  loops.sumSeries(sums.address, values.address);
  return { values, sums };
}

/** VaR on a scale where sums keep their precision. A statistic does not depend on a regressor's units. */
export function standardised(values: Float64Array): Float64Array {
  const present = values.filter((value) => !Number.isNaN(value));
  const spread = present.reduce((most, value) => Math.max(most, Math.abs(value - present[0])), 0);
  return values.map((value) => (Number.isNaN(value) || spread === 0 ? 0 : (value - present[0]) / spread));
}

/** A series, read so many days back. */
export interface Regressor {
  series: Series;
  lag: number;
}

export function addressOf({ series, lag }: Regressor): Address {
  return series.values.address - 8 * lag;
}

/** The column Σ h g over all days, and over the days past the end that a lag still reaches. */
export function productOf(batch: Batch, first: Regressor, second: Regressor): Address {
  const [later, earlier] = first.lag <= second.lag ? [first, second] : [second, first];
  const lag = earlier.lag - later.lag;
  if (later.series === earlier.series && lag < 4) return batch.columnAt(later.series.sums, 1 + lag);
  const factors = [later.series.values.address, addressOf({ series: earlier.series, lag })] as const;
  return batch.shared(['product', factors], () => {
    const column = batch.columns().address;
    batch.add(loops.sumProducts, column, ...factors);
    return column;
  });
}
