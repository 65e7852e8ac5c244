import { zipSync } from 'fflate';
import * as z from 'zod';
import { fileNameFor } from '../../export/file-name.ts';
import { booksOn } from '../../export/report/book.ts';
import { chartsOf, type ReportForm } from '../../export/report/document.ts';
import { ourOpening } from '../../export/report/opinion.ts';
import { reportOptionsSchema } from '../../export/report/report.ts';
import { issueText } from '../../presentation/review/review-words.ts';
import { UserError } from '../../user-error.ts';
import { holdFile, id, operation, query, text } from '../operation.ts';
import { printReports, writeDocx } from '../printer.ts';
import { citing, deliver, type Printed } from '../report-delivery.ts';
import { chosenRuns, institutionsOf, plan, warningsOn } from '../report-plan.ts';
import { selection } from '../run-selection.ts';

const PREVIEWED_DESKS = 12;

const format = z.enum(['pdf', 'docx']);
const choice = { ...selection, reviewId: id.optional(), ofInstitution: text.optional() };

const reportInput = {
  ...choice,
  options: reportOptionsSchema.prefault({}),
  /** One file for each desk, in place of one for the book. */
  perDesk: z.boolean().default(false),
  /** Keeps each file in the workspace. A committee paper is kept together with its evidence file. */
  issue: z.boolean().default(false),
  format: format.optional(),
  fileStem: z
    .string()
    .min(1)
    .max(255)
    .regex(/^[^/\0]+$/)
    .optional(),
};

export const reportOperations = {
  /** Of several files, the first. */
  'reports.preview': operation(reportInput, async (context, input, control) => {
    const { builders, warning } = plan(context, input);
    const report = await builders[0](control, PREVIEWED_DESKS);
    return { report, warning, runs: report.runIds.length, previewed: PREVIEWED_DESKS, files: builders.length };
  }),

  'reports.make': operation({ ...reportInput, format }, async (context, input, control) => {
    const { builders, warning } = plan(context, input);
    const printed = await printReports(context, builders, input.format, control);
    const { files, change } = deliver(context, printed, input.format, input.issue);
    return { ...files[0], files, warning: [warning, change].filter(Boolean).join(' ') };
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
        const report = citing(context.reports.take(held), printed.at(-1));
        if (pictures.length !== chartsOf(report.sections).length) throw new UserError('Each chart needs one picture.');
        printed.push({ report, bytes: await writeDocx(report, pictures) });
      }
      return deliver(context, printed, 'docx', issue).files;
    },
  ),

  'reports.reservations': operation(choice, ({ workspace }, input) =>
    warningsOn(workspace, chosenRuns(workspace, input).runs),
  ),

  'reports.institutions': query(selection, ({ workspace }, input) => institutionsOf(chosenRuns(workspace, input).runs)),

  /** Our opening paragraph, for the validator to start from, and the review that holds theirs. */
  'reports.opening': operation(choice, async ({ workspace }, input, control) => {
    const runIds = chosenRuns(workspace, input).runs.map((run) => run.id);
    const [book] = await booksOn(workspace, runIds, control);
    const { review, signed } = book.review ?? {};
    return {
      ours: ourOpening(book),
      review: review ? { id: review.id, opening: review.opening, isSigned: Boolean(signed?.preparer) } : null,
    };
  }),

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
      .map(({ details, ...report }) => {
        const { subject = '', form = 'evidence' } = (details ?? {}) as { subject?: string; form?: ReportForm };
        return { ...report, subject, form, issueText: report.issue ? issueText(report.issue) : '' };
      });
  }),

  'reports.file': operation({ id }, (context, input) => {
    const { name, bytes } = context.workspace.reports.file(input.id);
    return holdFile(context, name, bytes);
  }),
};
