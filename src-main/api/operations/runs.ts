import { z } from 'zod';
import { ENGINE_VERSION } from '../../engine/version.ts';
import { comparisonBlocks } from '../../presentation/comparison.ts';
import { runCharts } from '../../presentation/run-charts.ts';
import { loadRun, loadStanding, runContent } from '../../presentation/run-content.ts';
import { settingsOf } from '../../presentation/settings-text.ts';
import { summaryCells } from '../../presentation/standing-blocks.ts';
import { timelineChart } from '../../presentation/timeline.ts';
import { whatToDo } from '../../presentation/what-to-do.ts';
import { parseConfiguration, storedConfiguration } from '../../runs/configuration/configuration.ts';
import { rollingTests } from '../../runs/measures/over-time.ts';
import { isExplained, NO_EXPLANATION } from '../../runs/review/causes.ts';
import { exceptionsToExplain } from '../../runs/review/exceptions.ts';
import { standingOf } from '../../runs/standing.ts';
import { runAndStore } from '../../runs/stored-run.ts';
import { id, operation, paging, query, text } from '../operation.ts';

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
      rows: rows.map((row) => ({ ...row, cells: summaryCells(row.summary, standingOf(workspace, row)) })),
      timeline: request.portfolioId ? timelineChart(rows.filter(({ withdrawn }) => !withdrawn).toReversed()) : null,
    };
  }),

  'runs.get': query({ id }, ({ workspace }, input) => loadStanding(workspace, input.id).run),

  'runs.view': query({ id, rolling: text.optional() }, ({ workspace }, input) => {
    const record = loadRun(workspace, input.id);
    const { result, ...run } = record.run;
    return {
      run,
      cells: summaryCells(run.summary, record.standing),
      standing: record.standing,
      currentId: workspace.runs.currentId(run.portfolioId),
      advice: whatToDo([record]),
      exceptions: exceptionsToExplain(result).map(({ day }) => {
        const explanation = record.explanations.get(day) ?? NO_EXPLANATION;
        return { ...explanation, day, explained: isExplained(explanation) };
      }),
      content: runContent(record),
      settings: settingsOf(run.configuration),
      charts: runCharts(record.run, record.series, input.rolling),
      rollingChoices: rollingTests(result).map(({ key, name, usual }) => ({ key, name, usual })),
      comments: record.comments,
      signOffs: record.signOffs,
      previousId: workspace.runs.previous(run.id)?.id ?? null,
      onLatestData: record.onLatestData,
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
