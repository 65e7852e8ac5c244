import { roundLevel } from '../numerics/distributions.ts';
import { orient, type Tail } from '../spectral/layout.ts';
import type { Batch, Block } from './batch.ts';
import { loops, type List } from './loops.ts';

/** Some days of a batch, sample after sample. Most days lie below every kernel, so these lists are short. */
export interface DayList {
  /** As bytes into a row. */
  days: Block;
  levels: Block;
  /** By sample, the place where its days end. */
  ends: Block;
}

export function lengthOf(batch: Batch, { ends }: DayList): number {
  return ends.integers[batch.samples - 1];
}

/** The days at or above a level: in a tail, or on `either` side, as reported, for a two-tailed CVT. */
export interface Threshold {
  side: Tail | 'either';
  level: number;
}

/** No PIT is this low. */
const NONE = -1;
/** Far above the rounding of `orient`. */
const MARGIN = 1e-11;

/** A reported PIT above this, and below the level, does not reach the threshold. */
function mirrorOf({ side, level }: Threshold): number {
  return { losses: NONE, profits: 1 - level, either: 1 - level, both: (1 - level) / 2 }[side] + MARGIN;
}

const addressesOf = ({ days, levels, ends }: DayList): List => [days.address, levels.address, ends.address];

/** One pass over all days finds those that reach any threshold. Each threshold's are then sifted from the one below. */
export class Exceedances {
  private readonly batch: Batch;
  private readonly thresholds: Threshold[];
  private readonly extremes: DayList;

  constructor(batch: Batch, pit: Block, thresholds: Threshold[]) {
    this.batch = batch;
    this.thresholds = thresholds;
    this.extremes = this.newList();
    const low = Math.max(NONE, ...thresholds.map(mirrorOf));
    const high = Math.min(1, ...thresholds.map(({ level }) => level));
    batch.add(loops.findExtremes, ...addressesOf(this.extremes), pit.address, low, high);
  }

  of({ side, level }: Threshold): DayList {
    return this.batch.shared(['exceedances', side, level], () => {
      const below = this.thresholds.flatMap((other) => (other.side === side && other.level < level ? other.level : []));
      const longer = below.length > 0 ? this.of({ side, level: Math.max(...below) }) : this.turned(side);
      const [list, low] = [this.newList(), side === 'either' ? roundLevel(1 - level) : NONE];
      this.batch.add(loops.sift, ...addressesOf(list), ...addressesOf(longer), low, level);
      return list;
    });
  }

  private turned(side: Threshold['side']): DayList {
    const { batch, extremes } = this;
    if (side === 'losses' || side === 'either') return extremes;
    const levels = batch.places();
    batch.add(() => {
      const [to, reported] = [levels.doubles, extremes.levels.doubles];
      for (let i = 0, length = lengthOf(batch, extremes); i < length; i++) to[i] = orient(reported[i], side);
    });
    return { ...extremes, levels };
  }

  private newList(): DayList {
    return { days: this.batch.places(), levels: this.batch.places(), ends: this.batch.columns() };
  }
}
