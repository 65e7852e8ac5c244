import { z } from 'zod';
import { benjaminiYekutieli } from '../../engine/simulation/multiplicity.ts';
import type { Chart, RichCell } from '../../presentation/blocks.ts';
import { histogramChart, pnlChart, screenChart } from '../../presentation/charts.ts';
import { findingsTable } from '../../presentation/finding-blocks.ts';
import { reviewedTable, sampleTable } from '../../presentation/sample-blocks.ts';
import { outcomeCell, verdictBanner, verdictPText, zoneCell } from '../../presentation/verdict-blocks.ts';
import { findFindings } from '../../import/index.ts';
import { parseConfiguration, storedConfiguration } from '../../runs/configuration/configuration.ts';
import { hitsAt, usableLevel } from '../../runs/measures/exceptions.ts';
import { selectPeriod } from '../../runs/configuration/period.ts';
import { sampleStatistics, screenDays, withoutDays } from '../../runs/verdict/sample.ts';
import { latestDesk, readingOf } from '../../runs/stored-data.ts';
import { asStored } from '../../runs/stored-run.ts';
import { pValueText } from '../../words.ts';
import { UserError } from '../../user-error.ts';
import type { RunSummary, Workspace } from '../../workspace/index.ts';
import { id, operation, paging, holdFile, text } from '../operation.ts';

const bookFilter = {
  search: text.optional(),
  outcome: z.enum(['rejected', 'not-rejected', 'untested', 'never-run']).optional(),
  zone: z.enum(['green', 'amber', 'red']).optional(),
  institution: text.optional(),
  tag: text.optional(),
  archived: z.union([z.boolean(), z.literal('any')]).optional(),
  sort: z.enum(['attention', 'name', 'pValue', 'exceptions', 'findings', 'lastRun']).optional(),
  direction: z.enum(['asc', 'desc']).optional(),
};

export interface SummaryCells {
  verdict: RichCell;
  p: string;
  zone: RichCell;
}

export function summaryCells(summary: RunSummary): SummaryCells {
  return {
    verdict: outcomeCell(summary),
    p: verdictPText(summary),
    zone: zoneCell(summary.zone, summary.baselExceptions),
  };
}

function requireDay(workspace: Workspace, portfolioId: number, day: string): void {
  const { labels } = selectPeriod(latestDesk(workspace, portfolioId).desk.series, {});
  if (!labels.includes(day))
    throw new UserError(`The portfolio has no day "${day}". Its days run from ${labels[0]} to ${labels.at(-1)}.`);
}

export const portfolioOperations = {
  'book.page': operation({ ...bookFilter, ...paging }, ({ workspace }, query) => {
    const { rows, total } = workspace.book.page(query);
    return {
      total,
      rows: rows.map((row) => ({ ...row, cells: row.latestRun && summaryCells(row.latestRun.summary) })),
    };
  }),

  /** What depends on every desk, and so is fetched apart from a page of them. */
  'book.overview': operation({}, ({ workspace }) => {
    const verdicts = workspace.book.latestVerdicts();
    const adjusted = benjaminiYekutieli(verdicts.map(({ pValue }) => pValue));
    return {
      portfolios: workspace.book.page({ limit: 1 }).total,
      archived: workspace.book.page({ limit: 1, archived: true }).total,
      tested: verdicts.length,
      rejected: verdicts.filter(({ outcome }) => outcome === 'rejected').length,
      rejectedAcrossBook: verdicts.filter(({ significance }, i) => (adjusted[i] ?? 1) <= significance).length,
      red: verdicts.filter(({ zone }) => zone === 'red').length,
      amber: verdicts.filter(({ zone }) => zone === 'amber').length,
      bookP: Object.fromEntries(
        verdicts.map(({ portfolioId }, i) => [portfolioId, { value: adjusted[i], text: pValueText(adjusted[i]) }]),
      ),
      institutions: workspace.book.institutions(),
      tags: workspace.book.tags(),
    };
  }),

  'book.ids': operation(bookFilter, ({ workspace }, query) => workspace.book.ids(query)),

  'portfolios.find': operation({ name: text, institution: text.optional() }, ({ workspace }, { name, institution }) => {
    const portfolio = workspace.portfolios.findByName(name, institution);
    if (portfolio) return portfolio;
    throw new UserError(`The workspace has no portfolio "${name}".`, 'not-found');
  }),

  'portfolios.get': operation({ id }, ({ workspace }, input) => {
    const run = workspace.runs.latest(input.id);
    const latest = run && asStored(run);
    return {
      portfolio: workspace.portfolios.get(input.id),
      versions: workspace.versions.list(input.id).map((version) => ({ ...version, reading: readingOf(version).how })),
      latest: latest && {
        id: latest.id,
        dataVersionId: latest.dataVersionId,
        banner: verdictBanner(latest.result),
        configuration: storedConfiguration(latest.configuration),
      },
    };
  }),

  /** The latest data, screened as the latest run was. */
  'portfolios.data': operation({ id }, ({ workspace }, input) => {
    const { series, rulings, findings } = latestDesk(workspace, input.id).desk;
    const latest = workspace.runs.latest(input.id);
    const configuration = latest ? storedConfiguration(latest.configuration) : parseConfiguration({});
    const period = selectPeriod(series, {});
    const level = usableLevel(series, configuration.level);
    const screening = screenDays(period, configuration.screen, rulings);
    const values = series.pit ?? hitsAt(series, level)?.values ?? new Float64Array(series.days);
    const charts: (Chart | null)[] = [
      pnlChart(period, level),
      screenChart(period, screening),
      series.pit && histogramChart(withoutDays(series.pit, screening.removed)),
    ];
    return {
      sample: sampleTable(sampleStatistics(series, values, screening)),
      findings: findingsTable(findFindings(series, { known: findings })),
      charts: charts.filter((chart) => chart !== null),
      reviewed: reviewedTable(screening.reviewed),
      reviewedDays: screening.reviewed,
      screened: screening.fit !== null && configuration.screen.enabled,
      dated: series.dates !== null,
    };
  }),

  'portfolios.update': operation(
    {
      id,
      name: text.optional(),
      institution: text.optional(),
      tags: z.array(text).optional(),
      notes: text.optional(),
      archived: z.boolean().optional(),
    },
    ({ workspace }, { id: portfolioId, ...changes }) => workspace.portfolios.update(portfolioId, changes),
  ),

  'portfolios.delete': operation({ id, confirmedName: text }, ({ workspace }, input) =>
    workspace.portfolios.delete(input.id, input.confirmedName),
  ),

  'portfolios.source': operation({ versionId: id }, (application, { versionId }) => {
    const { name, bytes } = application.workspace.versions.source(versionId);
    return holdFile(application, name.replace(/[\\/:*?"<>|]/g, '_'), bytes);
  }),

  'days.decide': operation(
    { portfolioId: id, day: text, decision: z.enum(['keep', 'exclude', 'cleared']), reason: text },
    ({ workspace }, { portfolioId, day, decision, reason }) => {
      if (decision !== 'cleared') requireDay(workspace, portfolioId, day);
      return workspace.days.decide(portfolioId, day, decision, reason);
    },
  ),

  'days.comment': operation({ portfolioId: id, day: text, text }, ({ workspace }, input) => {
    requireDay(workspace, input.portfolioId, input.day);
    return workspace.days.comment(input.portfolioId, input.day, input.text);
  }),
};
