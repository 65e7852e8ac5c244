import { z } from 'zod';
import { comparisonBlocks } from '../../presentation/comparison.ts';
import { runCharts } from '../../presentation/run-charts.ts';
import { loadRun, runContent } from '../../presentation/run-content.ts';
import { settingsOf } from '../../presentation/settings-text.ts';
import { timelineChart } from '../../presentation/timeline.ts';
import { parseConfiguration } from '../../runs/configuration/configuration.ts';
import { rollingTests } from '../../runs/measures/over-time.ts';
import { asStored, runAndStore } from '../../runs/stored-run.ts';
import { id, operation, paging, text } from '../operation.ts';
import { summaryCells } from './portfolios.ts';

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

  'runs.history': operation({ ...paging, portfolioId: id.optional() }, ({ workspace }, request) => {
    const { rows, total } = workspace.runs.history(request);
    return {
      total,
      rows: rows.map((row) => ({ ...row, cells: summaryCells(row.summary) })),
      timeline: request.portfolioId ? timelineChart(rows.toReversed()) : null,
    };
  }),

  'runs.get': operation({ id }, ({ workspace }, input) => asStored(workspace.runs.get(input.id))),

  'runs.view': operation({ id, rolling: text.optional() }, ({ workspace }, input) => {
    const record = loadRun(workspace, input.id);
    const { result, ...run } = record.run;
    return {
      run,
      cells: summaryCells(run.summary),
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

  'runs.compare': operation({ first: id, second: id }, ({ workspace }, { first, second }) =>
    comparisonBlocks(loadRun(workspace, first), loadRun(workspace, second), false),
  ),

  'runs.comment': operation({ id, text }, ({ workspace }, input) => workspace.reviews.addComment(input.id, input.text)),

  'runs.signOff': operation(
    { id, preparer: text, reviewer: text, conclusion: text },
    ({ workspace }, { id: runId, ...signOff }) => workspace.reviews.signOff(runId, signOff),
  ),
};
