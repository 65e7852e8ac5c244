// All that a run depends on. Running, comparing, the joint test, staleness and verifying all start from this one value.
import type { ReadPortfolio } from '../import/reading.ts';
import type { Declaration } from '../portfolio/declarations.ts';
import type { Finding } from '../portfolio/findings/finding.ts';
import { dayLabel, sliceSeries, type Series } from '../portfolio/series.ts';
import { UserError } from '../user-error.ts';
import type { Configuration } from './configuration/configuration.ts';

/** A validator's decision on one day, which overrides the screen. */
export interface DecidedDay {
  day: string;
  decision: 'keep' | 'exclude';
  reason: string;
}

export interface PortfolioData {
  /** All its days, whatever the period. */
  series: Series;
  decisions: DecidedDay[];
  declarations?: Declaration[];
  /** About how its files were read. */
  findings?: Finding[];
}

/** Where an earlier engine computed otherwise. Only verifying a stored run asks for these. */
export interface EarlierWays {
  /** The rules counted no day before the period. */
  countsWithinPeriod?: boolean;
  /** Every length and pattern of gaps had null samples of its own, as many for the grid as for the verdict. */
  ownNullSamples?: boolean;
}

export interface RunInputs extends PortfolioData {
  configuration: Configuration;
  earlier?: EarlierWays;
}

export function dataInFile({ series, declarations, readingFindings }: ReadPortfolio): PortfolioData {
  return { series, decisions: [], declarations, findings: readingFindings };
}

export interface Period {
  series: Series;
  /** Undated days keep the numbers that they have in the whole series. */
  labels: string[];
  /** The place of its first day in the whole series. */
  start: number;
}

/** The days that a run tests. Without a configuration, they are all of the days. */
export function periodOf({
  series: whole,
  configuration,
}: {
  series: Series;
  configuration?: Pick<Configuration, 'period'>;
}): Period {
  const { from, to, lastDays } = configuration?.period ?? {};
  const { dates } = whole;
  if ((from || to) && !dates) throw new UserError('The data have no dates, so a period can only be the last N days.');
  const end = to && dates ? dates.findLastIndex((date) => date <= to) + 1 : whole.days;
  const first = from && dates ? dates.findLastIndex((date) => date < from) + 1 : 0;
  const start = Math.max(first, lastDays ? end - lastDays : 0);
  if (start >= end) {
    throw new UserError(`No day lies in the chosen period: the data run from ${dates?.[0]} to ${dates?.at(-1)}.`);
  }
  const series = end - start === whole.days ? whole : sliceSeries(whole, start, end);
  const labels = series.dates ?? Array.from({ length: series.days }, (_, i) => dayLabel(whole, start + i));
  return { series, labels, start };
}
