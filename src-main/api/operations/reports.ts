import { zipSync } from 'fflate';
import { z } from 'zod';
import { docxFile } from '../../export/docx.ts';
import { distinctNames, fileNameFor } from '../../export/file-name.ts';
import { runsByDesk } from '../../export/report/desk-choice.ts';
import { chartsOf, type Report } from '../../export/report/document.ts';
import { buildReport, reportOptionsSchema, type ReportOptions } from '../../export/report/report.ts';
import { viewRun, type OfRun } from '../../review/runs/run-view.ts';
import type { Control } from '../../control.ts';
import { UserError } from '../../user-error.ts';
import { listed } from '../../words.ts';
import type { Workspace } from '../../workspace/index.ts';
import type { Context } from '../context.ts';
import { holdFile, id, operation, query, text, type MadeFile } from '../operation.ts';
import { printReports, type Printed, type ReportFormat } from '../printer.ts';
import { requireRuns, selection, selectRuns, type Selection } from '../run-selection.ts';

const PREVIEWED_DESKS = 12;

const reportInput = {
  ...selection,
  options: reportOptionsSchema.prefault({}),
  /** One file for each desk, in place of one for the book. */
  perDesk: z.boolean().default(false),
  /** Keeps each file in the workspace. */
  issue: z.boolean().default(false),
};

interface Request extends Selection {
  options: ReportOptions;
  perDesk: boolean;
  issue: boolean;
}

type Builder = (control: Control, mostDesks?: number) => Promise<Report>;

/** What to know before issuing. The report itself says the same. */
function warningsOn(workspace: Workspace, runIds: number[]): string[] {
  const desks = runIds.map((runId) => ({ run: viewRun(workspace, runId) }));
  const kinds: [string, (desk: OfRun) => unknown][] = [
    ['On withdrawn data', ({ run }) => run.withdrawn],
    ['In doubt', ({ run }) => run.doubts.length],
    ['With newer data', ({ run }) => run.stale],
    ['Not signed off', ({ run }) => !run.signedOff],
  ];
  return kinds.flatMap(([words, applies]) => {
    const names = desks.filter(applies).map(({ run }) => run.portfolioName);
    return names.length > 0 ? [`${words}: ${listed(names, 3)}.`] : [];
  });
}

/** A builder for each file. */
function plan(
  { workspace, runner }: Context,
  { options, perDesk, issue, ...chosen }: Request,
): { builders: Builder[]; warning: string } {
  const { ids, warning } = selectRuns(workspace, chosen);
  requireRuns(ids);
  const files = perDesk ? runsByDesk(workspace, ids, options.desks) : [ids];
  if (files.length === 0) throw new UserError('No desk needs attention, so there is no file to write.');
  const settings = perDesk ? { ...options, desks: 'all' as const, issue } : { ...options, omission: warning, issue };
  return {
    builders: files.map(
      (runIds) => (control, mostDesks) => buildReport(workspace, runIds, { ...settings, runner }, control, mostDesks),
    ),
    warning,
  };
}

export interface MadeReport extends MadeFile {
  /** Its number, if it was issued. */
  issued: number | null;
}

/** Issues all of the files or none. */
function deliver(context: Context, printed: Printed[], format: ReportFormat, issue: boolean): MadeReport[] {
  const { workspace } = context;
  const names = distinctNames(printed.map(({ report }) => fileNameFor(report.subject, format)));
  const keep = ({ report: { title, runIds, head, subject }, bytes }: Printed, i: number): number =>
    workspace.reports.issue({ title, fileName: names[i], bytes, runIds, head, details: { subject } }).id;
  const numbers = issue ? workspace.together(() => printed.map(keep)) : [];
  return printed.map(({ bytes }, i) => ({ ...holdFile(context, names[i], bytes), issued: numbers[i] ?? null }));
}

export const reportOperations = {
  /** Of several files, the first. */
  'reports.preview': operation(reportInput, async (context, input, control) => {
    const { builders, warning } = plan(context, input);
    const report = await builders[0](control, PREVIEWED_DESKS);
    return { report, warning, runs: report.runIds.length, previewed: PREVIEWED_DESKS, files: builders.length };
  }),

  'reports.make': operation({ ...reportInput, format: z.enum(['pdf', 'docx']) }, async (context, input, control) => {
    const { builders, warning } = plan(context, input);
    const printed = await printReports(context, builders, input.format, control);
    const files = deliver(context, printed, input.format, input.issue);
    return { ...files[0], files, warning };
  }),

  /** For a window that must print, or draw the charts, itself. Gives an id for each report. */
  'reports.hold': operation(reportInput, async (context, input, control) => {
    const held: string[] = [];
    for (const build of plan(context, input).builders) held.push(context.reports.put(await build(control)));
    return held;
  }),

  /** With `last`, it is held no longer. */
  'reports.held': operation({ id: text, last: z.boolean().default(false) }, ({ reports }, input) =>
    input.last ? reports.take(input.id) : reports.get(input.id),
  ),

  /** DOCX files from held reports, and the pictures that the window drew for them. */
  'reports.assemble': operation(
    { drawn: z.array(z.strictObject({ id: text, pictures: z.array(z.string()) })).min(1), issue: reportInput.issue },
    async (context, { drawn, issue }) => {
      const printed: Printed[] = [];
      for (const { id: held, pictures } of drawn) {
        const report = context.reports.take(held);
        if (pictures.length !== chartsOf(report).length) throw new UserError('Each chart needs one picture.');
        printed.push({ report, bytes: await docxFile(report, pictures) });
      }
      return deliver(context, printed, 'docx', issue);
    },
  ),

  'reports.reservations': operation(selection, ({ workspace }, input) =>
    warningsOn(workspace, selectRuns(workspace, input).ids),
  ),

  'reports.zip': operation({ ids: z.array(text) }, (context, { ids }) => {
    const files = ids.map((one) => context.files.take(one));
    const zip = zipSync(Object.fromEntries(files.map(({ name, bytes }) => [name, bytes])), { level: 0 });
    return holdFile(context, fileNameFor('reports', 'zip'), zip);
  }),

  /** Newest first: all, or those that cover any of some portfolios. */
  'reports.issued': query({ portfolioIds: z.array(id).optional() }, ({ workspace }, { portfolioIds }) => {
    const wanted = portfolioIds && new Set(portfolioIds);
    return workspace.reports
      .list()
      .filter(({ runs }) => !wanted || runs.some(({ portfolioId }) => wanted.has(portfolioId)))
      .map(({ details, ...report }) => ({
        ...report,
        subject: (details as { subject?: string } | null)?.subject ?? '',
      }));
  }),

  'reports.file': operation({ id }, (context, input) => {
    const { name, bytes } = context.workspace.reports.file(input.id);
    return holdFile(context, name, bytes);
  }),
};
