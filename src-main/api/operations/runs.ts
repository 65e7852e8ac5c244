import * as z from 'zod';
import { ENGINE_VERSION } from '../../engine/version.ts';
import { comparisonBlocks } from '../../presentation/run/comparison.ts';
import { runCharts } from '../../presentation/charts/run-charts.ts';
import { loadRun } from '../../review/runs/run-record.ts';
import { runContent } from '../../presentation/run/run-content.ts';
import { settingsOf } from '../../presentation/run/settings-text.ts';
import { neverGreen, summaryCells } from '../../presentation/run/status.ts';
import { timelineChart } from '../../presentation/charts/timeline.ts';
import { whatToDo } from '../../presentation/advice/what-to-do.ts';
import { parseConfiguration } from '../../analysis/configuration/configuration.ts';
import { share } from '../../control.ts';
import { opinionCell, reviewName } from '../../presentation/review/review-words.ts';
import { hasDaysIn, opinionOn } from '../../review/reviews/review-view.ts';
import { openReviewOf, runGroups, settingsFor, truthfullyNamed } from '../../review/reviews/run-settings.ts';
import { attachmentOperations } from './attachments.ts';
import { reviewOperations } from './reviews.ts';
import { rollingTests } from '../../analysis/measures/over-time.ts';
import { isExplained, NO_EXPLANATION } from '../../review/exceptions/causes.ts';
import { exceptionsOf } from '../../analysis/measures/exception-list.ts';
import { runAndStore, type RunReport } from '../../review/runs/store-runs.ts';
import { id, operation, paging, query, text } from '../operation.ts';
import { viewRun, withStatus } from '../../review/runs/run-view.ts';

export const runOperations = {
  ...reviewOperations,
  ...attachmentOperations,

  /** Without a configuration, each portfolio is run with its review's settings, or else with those of its last run. */
  'runs.start': operation(
    { portfolioIds: z.array(id).min(1), configuration: z.unknown().optional() },
    async ({ workspace, runner }, input, control) => {
      const ids = [...new Set(input.portfolioIds)];
      const groups =
        input.configuration === undefined
          ? runGroups(workspace, ids, (one) => settingsFor(workspace, one))
          : [{ portfolioIds: ids, configuration: truthfullyNamed(workspace, parseConfiguration(input.configuration)) }];
      const report: RunReport = { runIds: [], failures: [] };
      let done = 0;
      for (const { portfolioIds, configuration } of groups) {
        const part = share(control, done / ids.length, (done += portfolioIds.length) / ids.length);
        const { runIds, failures } = await runAndStore(
          workspace,
          runner,
          portfolioIds,
          configuration ?? parseConfiguration({}),
          part,
        );
        report.runIds.push(...runIds);
        report.failures.push(...failures);
      }
      return report;
    },
  ),

  /** The portfolios by their open review, with its settings. Those without one have none. */
  'runs.byReview': query({ portfolioIds: z.array(id) }, ({ workspace }, { portfolioIds }) =>
    runGroups(workspace, portfolioIds, (one, review) => review && settingsFor(workspace, one)),
  ),

  /** Those whose current run is stale, or that their open review has not run. */
  'runs.due': query({ portfolioIds: z.array(id) }, ({ workspace }, { portfolioIds }) =>
    portfolioIds.filter((portfolioId) => {
      const [review, runId] = [openReviewOf(workspace, portfolioId), workspace.runs.currentId(portfolioId)];
      const run = runId === null ? null : withStatus(workspace, workspace.runs.listing(runId));
      return run?.stale || (review && run?.reviewId !== review.id && hasDaysIn(workspace, review, portfolioId));
    }),
  ),

  /** The settings that most of their last runs had. An earlier engine's defaults are not carried over a book. */
  'runs.sharedConfiguration': query({ portfolioIds: z.array(id) }, ({ workspace }, { portfolioIds }) => {
    const carried = workspace.book
      .currentRuns(portfolioIds)
      .filter(
        ({ runId }) => portfolioIds.length === 1 || workspace.runs.listing(runId).engineVersion === ENGINE_VERSION,
      )
      .map(({ portfolioId }) => portfolioId);
    return runGroups(workspace, carried, (one) => settingsFor(workspace, one)).at(0)?.configuration ?? null;
  }),

  'runs.history': query({ ...paging, portfolioId: id.optional() }, ({ workspace }, request) => {
    const { rows, total } = workspace.runs.history(request);
    return {
      total,
      rows: rows.map((row) => withStatus(workspace, row)).map((row) => ({ ...row, cells: summaryCells(row) })),
      timeline: request.portfolioId
        ? timelineChart(rows.filter(({ withdrawn, exploration }) => !withdrawn && !exploration).toReversed())
        : null,
    };
  }),

  'runs.get': query({ id }, ({ workspace }, input) => viewRun(workspace, input.id)),

  /** The review that a run belongs to, with the opinion that rests on it. */
  'runs.review': query({ id }, ({ workspace }, input) => {
    const run = withStatus(workspace, workspace.runs.listing(input.id));
    const [review, opinion] = [run.reviewId && workspace.reviews.get(run.reviewId), opinionOn(workspace, run.id)];
    const cell = neverGreen(run, opinionCell(opinion));
    return {
      exploration: run.exploration,
      review: review ? { id: review.id, name: reviewName(review) } : null,
      opinion: opinion && { ...opinion, cell },
    };
  }),

  'runs.view': query({ id, rolling: text.optional() }, ({ workspace }, input) => {
    const record = loadRun(workspace, input.id);
    const { result, ...run } = record.run;
    return {
      run,
      cells: summaryCells(record.run),
      standing: { stale: run.stale, withdrawn: run.withdrawn, doubts: run.doubts },
      currentId: workspace.runs.currentId(run.portfolioId),
      advice: whatToDo([record]),
      exceptions: exceptionsOf(result).map(({ day }) => {
        const explanation = record.explanations.get(day) ?? NO_EXPLANATION;
        return { ...explanation, day, explained: isExplained(explanation) };
      }),
      content: runContent(record),
      settings: settingsOf(run.configuration),
      charts: runCharts(record, input.rolling),
      rollingChoices: rollingTests(result).map(({ key, name, usual }) => ({ key, name, usual })),
      comments: record.comments,
      signOffs: record.signOffs,
      previousId: workspace.runs.previous(run.id)?.id ?? null,
      onLatestData: run.newer !== 'data' && !run.withdrawn,
    };
  }),

  'runs.compare': query({ first: id, second: id }, ({ workspace }, { first, second }) =>
    comparisonBlocks(loadRun(workspace, first), loadRun(workspace, second), false),
  ),

  'runs.comment': operation({ id, text }, ({ workspace }, input) => workspace.reviews.addComment(input.id, input.text)),

  'runs.signOff': operation(
    { id, preparer: text, reviewer: text, conclusion: text },
    ({ workspace }, { id: runId, ...signOff }) => workspace.reviews.signOff(runId, signOff),
  ),
};
