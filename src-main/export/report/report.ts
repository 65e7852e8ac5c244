import { z } from 'zod';
import { applicationVersion } from '../../package-files.ts';
import { facts, paragraph, type Block } from '../../presentation/blocks.ts';
import { loadRun, type RunRecord } from '../../review/runs/run-record.ts';
import type { Runner } from '../../compute/runner.ts';
import { share, mapPausing, type Control } from '../../control.ts';
import { count, counted } from '../../words.ts';
import type { Workspace } from '../../workspace/index.ts';
import { withDistinctNames } from '../../presentation/book/namesakes.ts';
import { entriesOf, sectionsOn } from './arrangement.ts';
import { contentsOf, coverOf } from './cover.ts';
import { byDesk, wantsAttention } from './desk-choice.ts';
import { headerOf, section, type Report, type Section } from './document.ts';
import { methodsBlocks } from './methods-section.ts';

export type { Report };

const line = z.string().trim().max(200);

export const reportOptionsSchema = z.strictObject({
  title: line.default(''),
  institution: line.default(''),
  preparer: line.default(''),
  reviewer: line.default(''),
  marking: z.string().trim().max(60).default('Confidential'),
  paper: z.enum(['a4', 'letter']).default('a4'),
  /** Which desks of a book get pages of their own. */
  desks: z.enum(['all', 'attention']).default('all'),
});

export type ReportOptions = z.output<typeof reportOptionsSchema>;

interface Settings extends ReportOptions {
  /** Names what was asked for and left out. */
  omission?: string;
  issue?: boolean;
  /** Compares the models of a desk that has several. */
  runner?: Runner;
}

function signOffSection(head: Report['head'], preparer: string, reviewer: string): Section {
  const people = [
    { role: 'Prepared by', name: preparer },
    { role: 'Reviewed by', name: reviewer },
  ];
  const blocks: Block[] = [
    paragraph(
      'The chain head fixes the archive’s history up to this report. Verifying the workspace against it shows whether any data, run or sign-off has been altered since.',
    ),
    facts([
      ['Log entry', String(head.sequence)],
      ['Chain head', head.hash],
      ['Application', `Spectral Backtest ${applicationVersion()}`],
    ]),
    { kind: 'signatures', people },
  ];
  return section('sign-off', 'Sign-off', blocks, { flows: true });
}

function subjectOf(workspace: Workspace, records: RunRecord[]): string {
  const [{ run }] = records;
  if (records.length === 1) return run.portfolioName;
  const desks = byDesk(workspace, records).length;
  if (desks === 1) return workspace.portfolios.get(run.portfolioId).desk;
  const models = new Set(records.map((record) => record.run.portfolioId)).size;
  return `A book of ${counted(desks, 'desk')}${models > desks ? `, with ${count(models)} models` : ''}`;
}

/** From stored runs only. `mostDesks` cuts a preview short; the summary still covers every desk. */
export async function buildReport(
  workspace: Workspace,
  runIds: number[],
  settings: Settings,
  control: Control = {},
  mostDesks = Infinity,
): Promise<Report> {
  const loaded = await mapPausing(runIds, (id) => loadRun(workspace, id), share(control, 0, 0.3));
  const records = withDistinctNames(loaded.map(({ run }) => run))
    .map((run, i) => ({ ...loaded[i], run }))
    .sort((a, b) => b.run.summary.attention - a.run.summary.attention);
  const alone = records.length === 1;
  const title = settings.title || 'Backtesting report';
  const chosen = alone || settings.desks !== 'attention' ? records : records.filter(wantsAttention(workspace));
  const shown = chosen.slice(0, mostDesks);
  const { omission = '', paper, runner } = settings;
  const cutShort = shown.length < chosen.length;
  const book = { records, shown, cutShort, title, paper, omission, runner };
  const body = await sectionsOn(workspace, book, share(control, 0.3, 1));

  const signOff = alone ? records[0].signOffs.at(-1) : undefined;
  const preparer = settings.preparer || signOff?.preparer || workspace.actor;
  // Read last, so that the head covers everything that the report shows.
  const head = workspace.log.head();
  const sections = [
    ...body,
    section('methods', 'Methods', methodsBlocks(records.map(({ run }) => run)), { flows: shown.length > 0 }),
    signOffSection(head, preparer, settings.reviewer || signOff?.reviewer || ''),
  ];
  const subject = subjectOf(workspace, records);
  const partly = `Every desk is summarised, and only those that need attention (${count(chosen.length)}) have pages of their own.`;
  const scope = [chosen.length < records.length && partly, omission].filter(Boolean).join(' ');
  return {
    title,
    subject,
    marking: settings.marking,
    paper,
    header: headerOf(title, subject),
    cover: coverOf(records, { institution: settings.institution, scope, preparer, issue: settings.issue ?? false }),
    contents: contentsOf(entriesOf(sections, shown)),
    sections,
    cutShort,
    runIds: runIds.toSorted((a, b) => a - b),
    head,
  };
}
