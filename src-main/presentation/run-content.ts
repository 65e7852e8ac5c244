import type { Series } from '../portfolio/series.ts';
import { resolutionText } from '../runs/configuration/resolution.ts';
import { withDoubtsNow } from '../runs/open-doubts.ts';
import type { Explanation } from '../runs/review/causes.ts';
import { exceptionsToExplain, explanationsOf } from '../runs/review/exceptions.ts';
import { standingOf } from '../runs/standing.ts';
import { asStored } from '../runs/stored-run.ts';
import { timeText } from '../words.ts';
import type { DataVersion, RunComment, SignOff, Workspace } from '../workspace/index.ts';
import { facts, type Banner, type Block, type Facts, type RichCell, type Table } from './blocks.ts';
import { exceptionsTable } from './exception-blocks.ts';
import { findingsTable } from './finding-blocks.ts';
import { measureBlocks } from './measure-blocks.ts';
import { reviewedTable, sampleTable } from './sample-blocks.ts';
import { blocksNeverGreen, neverGreen, standingBanner, tableNeverGreen } from './standing-blocks.ts';
import { gridLegend, testDetails, testGrids, testNotes } from './test-blocks.ts';
import { questionsTable, verdictBanner } from './verdict-blocks.ts';
import { plainWarnings, type StandingRun } from './what-to-do.ts';

/** All that the archive holds on one run. */
export interface RunRecord extends StandingRun {
  series: Series;
  version: DataVersion;
  onLatestData: boolean;
  /** By day. */
  explanations: Map<string, Explanation>;
  comments: RunComment[];
  signOffs: SignOff[];
}

/** A run with today's doubts, and without its data. */
export function loadStanding(workspace: Workspace, id: number): StandingRun {
  const run = withDoubtsNow(workspace, asStored(workspace.runs.get(id)));
  return { run, standing: standingOf(workspace, run) };
}

export function loadRun(workspace: Workspace, id: number): RunRecord {
  const { run, standing } = loadStanding(workspace, id);
  return {
    run,
    standing,
    series: workspace.versions.series(run.dataVersionId),
    version: workspace.versions.get(run.dataVersionId),
    onLatestData: !run.stale && !run.withdrawn,
    explanations: explanationsOf(workspace, run.portfolioId),
    comments: workspace.reviews.comments(id),
    signOffs: workspace.reviews.signOffs(id),
  };
}

/** A run's parts, which the window and the report each arrange in their own way. */
export interface RunContent {
  banner: Banner;
  questions: Table | null;
  /** How many there are about the data, apart from those that the banner states. */
  warnings: number;
  notes: string[];
  grids: Table[];
  gridLegend: string;
  testNotes: string[];
  details: Table;
  /** What the chosen rules say, in a line. */
  rules: RichCell;
  /** By question. */
  measureGroups: Block[];
  exceptions: Table;
  sample: Table;
  findings: Table;
  reviewed: Table;
  provenance: Facts;
}

export function runContent({ run, version, standing, explanations }: RunRecord): RunContent {
  const { result, configuration } = run;
  const { significance } = configuration;
  const groups = measureBlocks(result.regulatory, significance);
  const questions = questionsTable(result);
  return {
    banner: standingBanner(verdictBanner(result), standing),
    questions: questions && tableNeverGreen(questions, standing),
    warnings: plainWarnings(result).length,
    notes: result.notes,
    grids: testGrids(result, significance),
    gridLegend: gridLegend(result, significance),
    testNotes: testNotes(result),
    details: testDetails(result, significance),
    rules: neverGreen(groups[0].lead, standing),
    measureGroups: blocksNeverGreen(groups, standing),
    exceptions: exceptionsTable(exceptionsToExplain(result), explanations),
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
