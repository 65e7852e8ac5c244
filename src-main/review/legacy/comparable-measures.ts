import { multiplier, SCALE_1996 } from '../../engine/regulatory/multiplier.ts';
import { measureNamed, type Measure, type Regulatory } from '../../analysis/measures/measure.ts';

/**
 * The measures as the given engine defined them, for checking a stored run against a fresh one. Engine 1 took the US
 * multiplier from Basel's count. `data_status` is left out: it records the doubts of its day, and is no figure.
 */
export function comparableMeasures(regulatory: Regulatory, engineVersion: string): Measure[] {
  const measures = regulatory.measures.filter(({ measure }) => measure !== 'data_status');
  const isEngineOnes = regulatory.rules === undefined;
  if (engineVersion !== '1' || isEngineOnes) return measures;
  const [count, factor] = ['basel_exceptions', 'frtb_multiplier'].map((name) => measureNamed(regulatory, name)?.value);
  const value = factor === null ? null : multiplier(SCALE_1996, Number(count));
  return measures.map((row) => (row.measure === 'multiplier' ? { ...row, value } : row));
}
