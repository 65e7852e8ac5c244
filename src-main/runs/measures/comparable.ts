import { multiplier } from '../../engine/regulatory/multiplier.ts';
import { measureNamed, type Measure, type Regulatory } from './measure.ts';

/**
 * The measures as the given engine defined them, for checking a stored run against a fresh one. Engine 1 took the US
 * multiplier from Basel's count. `data_status` is left out: it records the doubts of its day, and is no figure.
 */
export function comparableMeasures(regulatory: Regulatory, engineVersion: string): Measure[] {
  const baselCount = Number(measureNamed(regulatory, 'basel_exceptions')?.value);
  return regulatory.measures
    .filter(({ measure }) => measure !== 'data_status')
    .map((row) =>
      engineVersion === '1' && row.measure === 'multiplier' && row.value !== null
        ? { ...row, value: multiplier('1996', baselCount) }
        : row,
    );
}
