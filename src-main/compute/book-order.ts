import { periodOf, type PortfolioData } from '../analysis/inputs.ts';
import type { Configuration } from '../analysis/configuration/configuration.ts';
import { mapPausing } from '../control.ts';

/** The null distributions of so few desks all stay in memory, so they are taken in the order given. */
const FEW_DESKS = 12;

function lengthOf(load: () => PortfolioData, configuration: Configuration): number {
  try {
    const { pit, days } = periodOf({ ...load(), configuration }).series;
    return pit ? pit.reduce((count, value) => count + Number(!Number.isNaN(value)), 0) : days;
  } catch {
    // The desk's own run says what is wrong with it.
    return 0;
  }
}

/** The desks' positions by their number of days, so that those which can share null samples follow each other. */
export async function orderOfWork(
  desks: (() => PortfolioData)[],
  configuration: Configuration,
  signal?: AbortSignal,
): Promise<number[]> {
  if (desks.length <= FEW_DESKS || configuration.simulations === 0) return [...desks.keys()];
  const lengths = await mapPausing(desks, (load) => lengthOf(load, configuration), { signal });
  return [...desks.keys()].sort((a, b) => lengths[a] - lengths[b]);
}
