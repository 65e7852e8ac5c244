import { resolutionText } from '../../analysis/configuration/resolution.ts';
import { exceptionsOf } from '../../analysis/measures/exception-list.ts';
import { timeText } from '../../words.ts';
import { facts, rich, type Banner, type Block, type Facts, type RichCell, type Table } from '../blocks.ts';
import { exceptionsTable } from '../review/exception-blocks.ts';
import { findingsTable } from '../data/finding-blocks.ts';
import { measureBlocks } from '../measures/measure-blocks.ts';
import { reviewedTable, sampleTable } from '../data/sample-blocks.ts';
import { neverGreen, runBanner } from './status.ts';
import { gridLegend, testDetails, testGrids, testNotes } from '../verdict/test-blocks.ts';
import { evidenceSentences, questionsTable } from '../verdict/verdict-blocks.ts';
import { diagnosisTables } from '../diagnosis/diagnosis-tables.ts';
import { plainWarnings } from '../advice/what-to-do.ts';
import type { RunRecord } from '../../review/runs/run-record.ts';

/** A run's parts, which the window and the report each arrange in their own way. */
export interface RunContent {
  banner: Banner;
  /** The factors with their bounds, and the trial of the remedies. */
  diagnosis: Table[];
  /** The verdict with its p-value, and what qualifies it. */
  evidence: string[];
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

export function runContent({ run, version, explanations }: RunRecord): RunContent {
  const { result, configuration } = run;
  const { significance } = configuration;
  const groups = measureBlocks(result.regulatory, significance, run.role);
  return neverGreen(run, {
    banner: runBanner(result, run),
    diagnosis: diagnosisTables(result),
    evidence: evidenceSentences(result),
    questions: questionsTable(result),
    warnings: plainWarnings(result).length,
    notes: result.notes,
    grids: testGrids(result, significance),
    gridLegend: gridLegend(result, significance),
    testNotes: testNotes(result),
    details: testDetails(result, significance),
    rules: rich(groups[0].lead),
    measureGroups: groups,
    exceptions: exceptionsTable(exceptionsOf(result, run.role.isFirm), explanations, {
      allowedDays: configuration.explainWithinDays,
    }),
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
  });
}
