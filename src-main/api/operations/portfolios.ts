import * as z from 'zod';
import { withDistinctNames } from '../../presentation/book/namesakes.ts';
import { testedPnl } from '../../portfolio/series.ts';
import type { Chart } from '../../presentation/blocks.ts';
import { histogramChart, pnlChart, screenChart } from '../../presentation/charts/charts.ts';
import { findingsTable } from '../../presentation/data/finding-blocks.ts';
import { reviewedTable, sampleTable } from '../../presentation/data/sample-blocks.ts';
import { whatToDo } from '../../presentation/advice/what-to-do.ts';
import { findFindings } from '../../import/index.ts';
import { parseConfiguration } from '../../analysis/configuration/configuration.ts';
import { hitsAt, usableLevel } from '../../analysis/measures/exceptions.ts';
import { sampleStatistics, screenDays, withoutDays } from '../../analysis/verdict/sample.ts';
import { rivalsOf } from '../../review/models/desk-models.ts';
import { readingOf } from '../../review/data/stored-reading.ts';
import { nameLikeness } from '../../portfolio/names.ts';
import { joinSentences } from '../../presentation/data/change-sentences.ts';
import type { PortfolioName } from '../../workspace/index.ts';
import { sameInstitution } from '../../workspace/institution-key.ts';
import { UserError } from '../../user-error.ts';
import { id, operation, holdFile, query, text } from '../operation.ts';
import { periodOf } from '../../analysis/inputs.ts';
import { latestData } from '../../review/runs/run-inputs.ts';
import { runBanner } from '../../presentation/run/status.ts';
import { currentRun } from '../../review/runs/run-view.ts';

const joining = { portfolioId: id, intoId: id };

export const portfolioOperations = {
  'portfolios.names': query({}, ({ workspace }) =>
    withDistinctNames(
      workspace.portfolios.list().map(({ id, name, institution }) => ({ id, portfolioName: name, institution })),
    ),
  ),

  /** Those that a file's desk can be said to continue. */
  'portfolios.list': query({}, ({ workspace }) => workspace.portfolios.list()),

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
      !workspace.portfolios.get(input.id).withdrawn && testedPnl(latestData(workspace, input.id).series) !== null,
  })),

  'portfolios.get': query({ id }, ({ workspace }, input) => {
    const latest = currentRun(workspace, input.id);
    return {
      portfolio: workspace.portfolios.get(input.id),
      versions: workspace.versions.list(input.id).map((version) => ({ ...version, reading: readingOf(version).how })),
      runs: workspace.runs.history({ portfolioId: input.id, limit: 1 }).total,
      latest: latest && {
        id: latest.id,
        dataVersionId: latest.dataVersionId,
        banner: runBanner(latest.result, latest),
        advice: whatToDo([{ run: latest }]),
        configuration: latest.configuration,
      },
    };
  }),

  /** The latest data, screened as the latest run was. */
  'portfolios.data': query({ id }, ({ workspace }, input) => {
    const { series, decisions, findings } = latestData(workspace, input.id);
    const configuration = currentRun(workspace, input.id)?.configuration ?? parseConfiguration({});
    const period = periodOf({ series });
    const level = usableLevel(series, configuration.level);
    const screening = screenDays(period, configuration.screen, decisions);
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

  /** The names that it has gone by, the portfolio that it was joined to, and those that could be joined to it. */
  'portfolios.identity': query({ id }, ({ workspace }, input) => {
    const { name, desk, institution, joinedTo } = workspace.portfolios.get(input.id);
    const mayJoin = (other: PortfolioName): boolean =>
      other.id !== input.id && (other.institution === '' || sameInstitution(other.institution, institution));
    return {
      otherNames: workspace.portfolios.namesOf(input.id).filter((other) => other !== name && other !== desk),
      joinedTo: joinedTo === null ? null : workspace.portfolios.get(joinedTo),
      candidates: workspace.portfolios
        .list()
        .filter(mayJoin)
        .sort((a, b) => nameLikeness(name, b.name) - nameLikeness(name, a.name)),
    };
  }),

  'portfolios.planJoin': operation(joining, ({ workspace }, request) => {
    const plan = workspace.portfolios.planJoin(request);
    return { ...plan, sentences: joinSentences(plan) };
  }),

  'portfolios.join': operation(
    { ...joining, reason: text.default(''), acceptRestatements: z.boolean().default(false) },
    ({ workspace }, { portfolioId, intoId, ...options }) => workspace.portfolios.join({ portfolioId, intoId }, options),
  ),

  'portfolios.delete': operation({ id, confirmedName: text }, ({ workspace }, input) =>
    workspace.portfolios.delete(input.id, input.confirmedName),
  ),

  'portfolios.source': operation({ versionId: id }, (context, { versionId }) => {
    const { name, bytes } = context.workspace.versions.source(versionId);
    return holdFile(context, name.replace(/[\\/:*?"<>|]/g, '_'), bytes);
  }),
};
