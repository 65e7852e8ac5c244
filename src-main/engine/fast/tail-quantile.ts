import { normalDensity, normalQuantile } from '../numerics/distributions.ts';

const TABLE = { nodesPerUnit: 65536, firstNode: 256, lastNode: 4096 };

/** At each node, the quantile and then its slope. */
const NODES = Float64Array.from({ length: 2 * TABLE.lastNode + 2 }, (_, i) => {
  const z = -normalQuantile((i >> 1) / TABLE.nodesPerUnit);
  return i % 2 === 0 ? z : 1 / normalDensity(z);
});

/**
 * Φ⁻¹ of the first `count` levels that lie below `end`; the other places get any number. Across the usual windows it
 * is a Taylor series from the nearest node: as exact as the library's function, and several times as fast.
 */
export function fillProbits(levels: Float64Array, probits: Float64Array, count: number, end: number): void {
  const { nodesPerUnit, firstNode, lastNode } = TABLE;
  const [nodes, step] = [NODES, 1 / nodesPerUnit];
  let beyondTable = 0;
  for (let i = 0; i < count; i++) {
    const complement = 1 - levels[i];
    const nearest = (complement * nodesPerUnit + 0.5) | 0;
    beyondTable |= +(levels[i] < end) & (+(nearest < firstNode) | +(nearest > lastNode));
    const node = Math.min(nearest, lastNode);
    const z = nodes[2 * node];
    const s = z * z;
    const t = (node * step - complement) * nodes[2 * node + 1];
    probits[i] = z + t + t * t * (z * 0.5 + t * (1 / 6 + s * (1 / 3)) + t * t * z * (7 / 24 + s * 0.25));
  }
  if (beyondTable === 0) return;
  for (let i = 0; i < count; i++) {
    const position = (1 - levels[i]) * nodesPerUnit;
    if (levels[i] < end && (position <= firstNode || position >= lastNode)) probits[i] = -normalQuantile(1 - levels[i]);
  }
}
