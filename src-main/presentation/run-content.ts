import type { Series } from '../portfolio/series.ts';
import { resolutionText } from '../runs/configuration/resolution.ts';
import { withDoubtsNow } from '../runs/open-doubts.ts';
import { standingOf, type Standing } from '../runs/standing.ts';
import { asStored, type StoredRun } from '../runs/stored-run.ts';
import { timeText } from '../words.ts';
import type { DataVersion, RunComment, SignOff, Workspace } from '../workspace/index.ts';
import { facts, type Banner, type Facts, type Table } from './blocks.ts';
import { exceptionsTable } from './exception-blocks.ts';
import { findingsTable } from './finding-blocks.ts';
import { measuresTable } from './measure-blocks.ts';
import { reviewedTable, sampleTable } from './sample-blocks.ts';
import { standingBanner } from './standing-blocks.ts';
import { gridLegend, testDetails, testGrids, testNotes } from './test-blocks.ts';
import { questionsTable, verdictBanner } from './verdict-blocks.ts';

/** All that the archive holds on one run. */
export interface RunRecord {
  run: StoredRun;
  series: Series;
  version: DataVersion;
  onLatestData: boolean;
  standing: Standing;
  /** By day. */
  dayComments: Map<string, string>;
  comments: RunComment[];
  signOffs: SignOff[];
}

export function loadRun(workspace: Workspace, id: number): RunRecord {
  const run = withDoubtsNow(workspace, asStored(workspace.runs.get(id)));
  return {
    run,
    series: workspace.versions.series(run.dataVersionId),
    version: workspace.versions.get(run.dataVersionId),
    onLatestData: workspace.versions.latest(run.portfolioId).id === run.dataVersionId,
    standing: standingOf(workspace, run),
    dayComments: new Map(workspace.days.comments(run.portfolioId).map(({ day, text }) => [day, text])),
    comments: workspace.reviews.comments(id),
    signOffs: workspace.reviews.signOffs(id),
  };
}

/** A run's parts, which the window and the report each arrange in their own way. */
export interface RunContent {
  banner: Banner;
  questions: Table | null;
  notes: string[];
  grids: Table[];
  gridLegend: string;
  testNotes: string[];
  details: Table;
  measures: Table;
  exceptions: Table;
  sample: Table;
  findings: Table;
  reviewed: Table;
  provenance: Facts;
}

export function runContent({ run, version, standing, dayComments }: RunRecord): RunContent {
  const { result, configuration } = run;
  const { significance } = configuration;
  return {
    banner: standingBanner(verdictBanner(result), standing),
    questions: questionsTable(result),
    notes: result.notes,
    grids: testGrids(result, significance),
    gridLegend: gridLegend(result, significance),
    testNotes: testNotes(result),
    details: testDetails(result, significance),
    measures: measuresTable(result.regulatory),
    exceptions: exceptionsTable(result.regulatory.exceptions, dayComments),
    sample: sampleTable(result.sample),
    findings: findingsTable(result.findings),
    reviewed: reviewedTable(result.reviewedDays),
    provenance: facts([
      ['Run', `${run.id}, by ${run.actor} on ${timeText(run.at)}`],
      [
        'Method',
        `“${configuration.name}”, seed ${run.seed}, engine ${run.engineVersion}; null PIT values ${resolutionText(result.resolution)}`,
      ],
      ['Data', `version ${version.number}, from ${version.fileName}`],
      ['File SHA-256', version.sha256],
      ['Data hash', run.dataHash],
      ['Result hash', run.resultHash],
    ]),
  };
}
