import { z } from 'zod';
import { ENGINE_VERSION } from '../../engine/version.ts';
import { comparisonBlocks } from '../../presentation/run/comparison.ts';
import { runCharts } from '../../presentation/charts/run-charts.ts';
import { loadRun } from '../../review/runs/run-record.ts';
import { runContent } from '../../presentation/run/run-content.ts';
import { settingsOf } from '../../presentation/run/settings-text.ts';
import { summaryCells } from '../../presentation/run/status.ts';
import { timelineChart } from '../../presentation/charts/timeline.ts';
import { whatToDo } from '../../presentation/advice/what-to-do.ts';
import { parseConfiguration } from '../../analysis/configuration/configuration.ts';
import { storedConfiguration } from '../../review/legacy/configuration.ts';
import { rollingTests } from '../../analysis/measures/over-time.ts';
import { isExplained, NO_EXPLANATION } from '../../review/exceptions/causes.ts';
import { exceptionsOf } from '../../analysis/measures/exception-list.ts';
import { runAndStore } from '../../review/runs/store-runs.ts';
import { id, operation, paging, query, text } from '../operation.ts';
import { viewRun, withStatus } from '../../review/runs/run-view.ts';

export const runOperations = {
  'runs.start': operation(
    { portfolioIds: z.array(id).min(1), configuration: z.unknown() },
    ({ workspace, runner }, input, control) =>
      runAndStore(
        workspace,
        runner,
        [...new Set(input.portfolioIds)],
        parseConfiguration(input.configuration),
        control,
      ),
  ),

  /** So that next quarter's run keeps to the same policy. An earlier engine's defaults are not carried over a book. */
  'runs.sharedConfiguration': query({ portfolioIds: z.array(id) }, ({ workspace }, { portfolioIds }) => {
    const runId = workspace.book.typicalRunId(portfolioIds);
    const run = runId === null ? null : workspace.runs.get(runId);
    return run?.engineVersion === ENGINE_VERSION ? storedConfiguration(run.configuration) : null;
  }),

  'runs.history': query({ ...paging, portfolioId: id.optional() }, ({ workspace }, request) => {
    const { rows, total } = workspace.runs.history(request);
    return {
      total,
      rows: rows.map((row) => withStatus(workspace, row)).map((row) => ({ ...row, cells: summaryCells(row) })),
      timeline: request.portfolioId ? timelineChart(rows.filter(({ withdrawn }) => !withdrawn).toReversed()) : null,
    };
  }),

  'runs.get': query({ id }, ({ workspace }, input) => viewRun(workspace, input.id)),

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
