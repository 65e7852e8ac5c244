// The data that several measures need.
import { present } from '../../engine/spectral/descriptive.ts';
import type { Resolution } from '../../engine/simulation/true-model.ts';
import { percent } from '../../words.ts';
import { Lack, type Subject } from './definition.ts';
import { hitsAt, tally, type Hits } from './exceptions.ts';

export interface Exceptions {
  hits: Hits;
  level: number;
  /** Without the blank ones. */
  days: number;
  exceptions: number;
  blank: number;
}

export function exceptionsAt({ series, level }: Pick<Subject, 'series' | 'level'>): Exceptions | Lack {
  const hits = hitsAt(series, level);
  const counts = hits && tally(hits.values);
  if (!hits || !counts?.days) return new Lack(`P&L and VaR at ${percent(level)}, or PIT values`);
  return { hits, level, ...counts };
}

export interface PitTail {
  pit: Float64Array;
  /** The same without the blank days. */
  known: Float64Array;
  level: number;
  resolution: Resolution;
}

export function pitTail({ series: { pit }, tailLevel, resolution }: Subject): PitTail | Lack {
  const known = pit && present(pit);
  return pit && known?.length ? { pit, known, level: tailLevel, resolution } : new Lack('PIT values');
}
