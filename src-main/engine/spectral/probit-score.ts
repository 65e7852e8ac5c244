import { bisect, normalCdf, normalDensity, normalQuantile } from '../numerics/distributions.ts';

/** Below this window start the scale score is no kernel, as its first jump turns negative (Theorem S.1). */
export const LOWEST_SCORE_LEVEL: number = normalCdf(
  bisect((z) => z * z + (z * normalDensity(z)) / normalCdf(z) - 1, 0, 2),
);

/** The truncated probitnormal model at its null value. Index 0 is location and 1 is scale. */
export interface ProbitScores {
  below: [number, number];
  /** Infinite where the window ends at 1. */
  above: [number, number];
  information: [[number, number], [number, number]];
}

function edgeTerms(level: number, beyond: number, sign: number): [number, number, number] {
  if (beyond === 0) return [0, 0, 0];
  const z = normalQuantile(level);
  const density = normalDensity(z);
  const censored = (density * density) / beyond;
  return [
    censored + sign * density * z,
    censored * z + sign * density * (1 + z * z),
    censored * z * z + sign * density * (z ** 3 + z),
  ];
}

export function probitScores(start: number, end: number): ProbitScores {
  const [zStart, zEnd] = [normalQuantile(start), normalQuantile(end)];
  const below = -normalDensity(zStart) / start;
  const above = end === 1 ? Infinity : normalDensity(zEnd) / (1 - end);
  const [low, high] = [edgeTerms(start, start, 1), edgeTerms(end, 1 - end, -1)];
  const cross = low[1] + high[1];
  return {
    below: [below, below * zStart],
    above: [above, above * zEnd],
    information: [
      [low[0] + high[0] + (end - start), cross],
      [cross, low[2] + high[2] + 2 * (end - start)],
    ],
  };
}
