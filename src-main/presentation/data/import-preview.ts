// An import as a preview or a terminal shows it.
import type { ImportChoices, Reading, ReadPortfolio } from '../../import/index.ts';
import type { Finding } from '../../portfolio/findings/finding.ts';
import { dayLabel, type Placement } from '../../portfolio/series.ts';
import type { EarlierReading, ReadFile } from '../../review/data/incoming-file.ts';
import { FEWEST_TELLING_DAYS } from '../../review/data/stored-reading.ts';
import type { PlannedPortfolio } from '../../workspace/index.ts';
import type { Table } from '../blocks.ts';
import { restatedTable } from '../run/comparison.ts';
import { findingsTable, shownDoubts, type ShownDoubt } from './finding-blocks.ts';

export interface FilePreview {
  name: string;
  /** Why the file is no table at all. */
  refusal: string;
  reading: Omit<Reading, 'portfolios'> | null;
  portfolios: PortfolioPreview[];
  /** The validator's choices, with those taken over from an earlier file. */
  applied: ImportChoices;
  earlier: EarlierReading;
}

export interface PortfolioPreview extends Placement {
  name: string;
  days: number;
  from: string;
  to: string;
  findings: Table;
  warnings: number;
  doubts: ShownDoubt[];
}

export function refusedPreview(name: string, refusal: string, applied: ImportChoices): FilePreview {
  return { name, refusal, reading: null, portfolios: [], applied, earlier: { taken: '', offers: [] } };
}

/** `besideStored` gives the findings about a portfolio that only its stored days can show. */
export function previewOf(
  { reading: { portfolios, ...reading }, applied, earlier }: ReadFile,
  planned: PlannedPortfolio[],
  besideStored: (portfolio: ReadPortfolio) => Finding[] = () => [],
): FilePreview {
  const daysAfter = new Map(planned.map(({ nameInFile, days }) => [nameInFile, days]));
  const previews = portfolios.map((portfolio): PortfolioPreview => {
    const { name, desk, model, groups, isParent, series } = portfolio;
    const isOfReading = ({ message }: Finding): boolean =>
      portfolio.readingFindings.some((one) => one.message === message);
    // A file that extends a portfolio is no short sample, and a few days alone prove nothing.
    const isPart = (daysAfter.get(name) ?? 0) > series.days;
    const isTooShort = isPart && series.days < FEWEST_TELLING_DAYS;
    const own = portfolio.findings.filter(
      (found) => !isPart || (found.kind !== 'short-sample' && !(isTooShort && found.doubt && !isOfReading(found))),
    );
    const findings = [...besideStored(portfolio), ...own];
    return {
      ...{ name, desk, model, groups, isParent },
      days: series.days,
      from: dayLabel(series, 0),
      to: dayLabel(series, series.days - 1),
      findings: findingsTable(findings),
      warnings: findings.filter(({ severity }) => severity === 'warning').length,
      doubts: shownDoubts(findings),
    };
  });
  return { name: reading.file.name, refusal: '', reading, portfolios: previews, applied, earlier };
}

export function shownPlanned<Planned extends PlannedPortfolio>({
  restated,
  ...planned
}: Planned): Omit<Planned, 'restated'> & { restated: Table; cellsRestated: number } {
  return { ...planned, restated: restatedTable(restated), cellsRestated: restated.length };
}
