import type { Resolution } from '../../engine/simulation/true-model.ts';
import type { JointMember } from '../../engine/spectral/joint.ts';
import { buildKernel, transform } from '../../engine/spectral/kernel.ts';
import { momentsOf } from '../../engine/spectral/moments.ts';
import { PAPER_WINDOWS } from '../../engine/spectral/named-tests.ts';
import type { Series } from '../../portfolio/series.ts';
import { dayOfIsoDate } from '../../portfolio/trading-days.ts';
import { hitsAt } from '../measures/exceptions.ts';

/** What the joint test needs of a desk. Dates are days since 1970. */
export interface DeskEvidence {
  hasPit: boolean;
  tested: JointMember;
  /** Exceptions are counted on every day that can be judged, whatever the screen removed. */
  judged: Int32Array;
  exceptions: Int32Array;
  exceptionRate: number;
}

export interface TestedDays {
  series: Series;
  level: number;
  resolution: Resolution;
  /** The dates that the screen or the validator took out. */
  removed: string[];
}

const NOTHING = 'nothing to test';
const ZU_WIDE = buildKernel({ kind: 'beta', a: 1, b: 1 }, PAPER_WINDOWS.wide);

/** On a grid they differ a little, and over many desks that little would decide the test. */
function nullMoments(resolution: Resolution): Pick<JointMember, 'mean' | 'deviation'> {
  if (resolution.kind === 'continuous') {
    const { means, deviations } = momentsOf([ZU_WIDE]);
    return { mean: means[0], deviation: deviations[0] };
  }
  const isRounded = resolution.kind === 'decimals';
  const steps = isRounded ? 10 ** resolution.decimals : resolution.scenarios;
  let [mean, square] = [0, 0];
  for (let step = Math.floor(ZU_WIDE.start * steps); step <= steps; step++) {
    const chance = isRounded ? (step === steps ? 0.5 : 1) / steps : 1 / (steps + 1);
    const value = transform(ZU_WIDE, step / steps);
    mean += chance * value;
    square += chance * value * value;
  }
  return { mean, deviation: Math.sqrt(square - mean * mean) };
}

/** ZU wide where there is PIT, and exceptions otherwise. Gives the reason where the desk cannot join the others. */
export function evidenceOf({ series, level, resolution, removed }: TestedDays): DeskEvidence | string {
  if (!series.dates) return 'no dates';
  if ((series.horizon ?? 1) > 1) return 'P&L over several days';
  const { pit } = series;
  const hits = hitsAt(series, level)?.values;
  if (!hits) return NOTHING;
  const out = new Set(removed);
  const [dates, values, judged, exceptions]: number[][] = [[], [], [], []];
  series.dates.forEach((date, i) => {
    const day = dayOfIsoDate(date);
    if (!Number.isNaN(hits[i])) judged.push(day);
    if (hits[i] === 1) exceptions.push(day);
    if (Number.isNaN((pit ?? hits)[i]) || out.has(date)) return;
    dates.push(day);
    values.push(pit ? transform(ZU_WIDE, pit[i]) : hits[i]);
  });
  if (values.length === 0) return NOTHING;
  const moments = pit ? nullMoments(resolution) : { mean: 1 - level, deviation: Math.sqrt(level * (1 - level)) };
  return {
    hasPit: pit !== null,
    tested: { dates: new Int32Array(dates), values: new Float64Array(values), ...moments },
    judged: new Int32Array(judged),
    exceptions: new Int32Array(exceptions),
    exceptionRate: 1 - level,
  };
}
