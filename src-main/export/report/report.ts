import { setImmediate as breathe } from 'node:timers/promises';
import { z } from 'zod';
import { applicationVersion } from '../../package-files.ts';
import type { Control } from '../../runs/workers/pool.ts';
import { asStored, type StoredRun } from '../../runs/stored-run.ts';
import { counted, listed, shortened, timeText } from '../../words.ts';
import type { Workspace } from '../../workspace/index.ts';
import { facts, heading, paragraph, type Block, type Chart, type Facts } from '../../presentation/blocks.ts';
import { runCharts } from '../../presentation/run-charts.ts';
import { loadRun } from '../../presentation/run-content.ts';
import { toldApart } from '../titles.ts';
import { deskBlocks } from './desk-section.ts';
import { methodsBlocks } from './methods-section.ts';
import { bookSummary, bookTable, deskSummary, needsFullList } from './summary-section.ts';

const line = z.string().trim().max(200);

export const reportOptionsSchema = z.strictObject({
  title: line.default(''),
  institution: line.default(''),
  preparer: line.default(''),
  reviewer: line.default(''),
  marking: z.string().trim().max(60).default('Confidential'),
  paper: z.enum(['a4', 'letter']).default('a4'),
});

export type ReportOptions = z.output<typeof reportOptionsSchema>;

export interface Section {
  title: string;
  /** In a book, a desk's pages each carry its name. */
  header?: string;
  blocks: Block[];
}

export interface Report {
  title: string;
  subject: string;
  marking: string;
  paper: ReportOptions['paper'];
  /** For the running header. */
  header: string;
  cover: Facts;
  /** Each starts a page. */
  sections: Section[];
}

const HEADER_LENGTH = 80;
const ROWS_PREVIEWED = 40;

function periodOf(runs: StoredRun[]): string {
  const dates = runs
    .flatMap(({ summary }) => [summary.from, summary.to])
    .filter((day) => /^\d/.test(day))
    .sort();
  return dates.length > 0 ? `${dates[0]} to ${dates.at(-1)}` : 'Undated';
}

/** From stored runs only. `omission` names what was asked for and left out. `mostDesks` cuts a preview short; the summary still covers every desk. */
export async function buildReport(
  workspace: Workspace,
  runIds: number[],
  options: ReportOptions & { omission?: string },
  control: Control = {},
  mostDesks = Infinity,
): Promise<Report> {
  const stored: StoredRun[] = [];
  for (const id of runIds) {
    stored.push(asStored(workspace.runs.get(id)));
    await breathe(undefined, { signal: control.signal });
  }
  const runs = toldApart(stored);
  runs.sort((a, b) => b.summary.attention - a.summary.attention);
  const alone = runs.length === 1;
  const institutions = [...new Set(runs.map((run) => run.institution).filter(Boolean))];
  const title = options.title || 'Backtesting report';
  const shown = runs.slice(0, mostDesks);
  const desks: Section[] = [];
  // A single desk's summary has room for its P&L.
  let firstChart: Chart | undefined;
  for (const { id, portfolioName } of shown) {
    const earlier = workspace.runs.previous(id);
    const previous = earlier && { run: asStored(earlier), series: workspace.versions.series(earlier.dataVersionId) };
    const record = loadRun(workspace, id);
    const charts = runCharts(record.run, record.series);
    if (alone) firstChart = charts.shift();
    const header = alone ? undefined : shortened(`${title} · ${portfolioName}`, HEADER_LENGTH);
    desks.push({ title: portfolioName, header, blocks: deskBlocks(record, charts, previous, alone) });
    control.onProgress?.(desks.length / shown.length);
    await breathe(undefined, { signal: control.signal });
  }

  const signOff = alone ? workspace.reviews.signOffs(runs[0].id).at(-1) : undefined;
  const preparer = options.preparer || signOff?.preparer || workspace.actor;
  const institution = options.institution || listed(institutions, 3);
  const subject = alone ? runs[0].portfolioName : `A book of ${counted(runs.length, 'desk')}`;
  const summary = alone ? deskSummary(runs[0], signOff?.conclusion, firstChart) : bookSummary(runs);
  const listing = bookTable(runs);
  if (shown.length < runs.length) listing.rows = listing.rows.slice(0, ROWS_PREVIEWED);
  // Read last, so that the head covers everything that the report shows.
  const head = workspace.log.head();
  const closing = [
    facts([
      ['Log entry', String(head.sequence)],
      ['Chain head', head.hash],
      ['Application', `Spectral Backtest ${applicationVersion()}`],
    ]),
    paragraph(
      'The chain head fixes the archive’s history up to this report. Verifying the workspace against it shows whether any data, run or sign-off has been altered since.',
    ),
    heading('Signatures'),
    {
      kind: 'signatures',
      people: [
        { role: 'Prepared by', name: preparer },
        { role: 'Reviewed by', name: options.reviewer || signOff?.reviewer || '' },
      ],
    } satisfies Block,
  ];
  return {
    title,
    subject,
    marking: options.marking,
    paper: options.paper,
    header: shortened([title, alone ? subject : institution].filter(Boolean).join(' · '), HEADER_LENGTH),
    cover: facts([
      ['Institution', institution || 'Not stated'],
      ['Period', periodOf(runs)],
      ['Prepared by', preparer],
      ['Prepared on', timeText(new Date().toISOString())],
    ]),
    sections: [
      { title: 'Summary', blocks: options.omission ? [...summary, paragraph(options.omission)] : summary },
      ...(needsFullList(runs) ? [{ title: 'All desks', blocks: [listing] }] : []),
      ...desks,
      { title: 'Methods', blocks: methodsBlocks(runs) },
      { title: 'Sign-off', blocks: closing },
    ],
  };
}
