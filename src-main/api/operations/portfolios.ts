import { z } from 'zod';
import { toldApart } from '../../export/titles.ts';
import { testedPnl } from '../../portfolio/series.ts';
import type { Chart } from '../../presentation/blocks.ts';
import { histogramChart, pnlChart, screenChart } from '../../presentation/charts.ts';
import { findingsTable } from '../../presentation/finding-blocks.ts';
import { reviewedTable, sampleTable } from '../../presentation/sample-blocks.ts';
import { loadStanding } from '../../presentation/run-content.ts';
import { standingBanner } from '../../presentation/standing-blocks.ts';
import { verdictBanner } from '../../presentation/verdict-blocks.ts';
import { whatToDo } from '../../presentation/what-to-do.ts';
import { findFindings } from '../../import/index.ts';
import { parseConfiguration, storedConfiguration } from '../../runs/configuration/configuration.ts';
import { hitsAt, usableLevel } from '../../runs/measures/exceptions.ts';
import { selectPeriod } from '../../runs/configuration/period.ts';
import { sampleStatistics, screenDays, withoutDays } from '../../runs/verdict/sample.ts';
import { rivalsOf } from '../../runs/models/desk-models.ts';
import { explanationsOf } from '../../runs/review/exceptions.ts';
import { latestDesk, readingOf } from '../../runs/stored-data.ts';
import { UserError } from '../../user-error.ts';
import { CAUSES, type Workspace } from '../../workspace/index.ts';
import { id, operation, holdFile, query, text } from '../operation.ts';

function requireDay(workspace: Workspace, portfolioId: number, day: string): void {
  const { labels } = selectPeriod(latestDesk(workspace, portfolioId).desk.series, {});
  if (!labels.includes(day))
    throw new UserError(`The portfolio has no day "${day}". Its days run from ${labels[0]} to ${labels.at(-1)}.`);
}

export { summaryCells, type SummaryCells } from '../../presentation/standing-blocks.ts';

export const portfolioOperations = {
  'portfolios.names': query({}, ({ workspace }) =>
    toldApart(
      workspace.portfolios.list().map(({ id, name, institution }) => ({ id, portfolioName: name, institution })),
    ),
  ),

  'portfolios.find': query({ name: text, institution: text.optional() }, ({ workspace }, { name, institution }) => {
    const portfolio = workspace.portfolios.findByName(name, institution);
    if (portfolio) return portfolio;
    throw new UserError(`The workspace has no portfolio "${name}".`, 'not-found');
  }),

  /** The models of its desk, and whether there is P&L by which to compare them. */
  'portfolios.models': query({ id }, ({ workspace }, input) => ({
    portfolio: workspace.portfolios.get(input.id),
    models: rivalsOf(workspace, input.id).map(({ id, name, model }) => ({ id, label: model || name })),
    comparable:
      !workspace.portfolios.get(input.id).withdrawn && testedPnl(latestDesk(workspace, input.id).desk.series) !== null,
  })),

  'portfolios.get': query({ id }, ({ workspace }, input) => {
    const runId = workspace.runs.currentId(input.id);
    const latest = runId === null ? null : loadStanding(workspace, runId);
    return {
      portfolio: workspace.portfolios.get(input.id),
      versions: workspace.versions.list(input.id).map((version) => ({ ...version, reading: readingOf(version).how })),
      runs: workspace.runs.history({ portfolioId: input.id, limit: 1 }).total,
      latest: latest && {
        id: latest.run.id,
        dataVersionId: latest.run.dataVersionId,
        banner: standingBanner(verdictBanner(latest.run.result), latest.standing),
        advice: whatToDo([latest]),
        configuration: storedConfiguration(latest.run.configuration),
      },
    };
  }),

  /** The latest data, screened as the latest run was. */
  'portfolios.data': query({ id }, ({ workspace }, input) => {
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

  /** A cause alone leaves the text as it is, and a text alone the cause. No words at all withdraw both. */
  'days.comment': operation(
    { portfolioId: id, day: text, text: text.optional(), cause: z.enum(CAUSES).optional() },
    ({ workspace }, { portfolioId, day, text: given, cause }) => {
      requireDay(workspace, portfolioId, day);
      if (!cause && !given?.trim()) return workspace.days.comment(portfolioId, day, '', null);
      const inForce = explanationsOf(workspace, portfolioId).get(day);
      return workspace.days.comment(portfolioId, day, given ?? inForce?.text ?? '', cause);
    },
  ),

  /** One explanation for several days or desks, all or none. */
  'days.explain': operation(
    { days: z.array(z.strictObject({ portfolioId: id, day: text })), text, cause: z.enum(CAUSES).nullable() },
    ({ workspace }, input) =>
      workspace.together(() =>
        input.days.map(({ portfolioId, day }) => {
          requireDay(workspace, portfolioId, day);
          return workspace.days.comment(portfolioId, day, input.text, input.cause);
        }),
      ),
  ),
};
