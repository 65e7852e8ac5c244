import type { RunSummary } from '../../workspace/index.ts';

export interface Ranked {
  summary: RunSummary;
}

/** The worst first, and those without a run last. Items that weigh the same keep their order. */
export function rankByHarm<Item>(items: Item[], runOf: (item: Item) => Ranked | null): Item[] {
  const weight = (item: Item): number => runOf(item)?.summary.attention ?? -1;
  return items.toSorted((a, b) => weight(b) - weight(a));
}
