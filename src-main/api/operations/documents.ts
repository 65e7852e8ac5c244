import { z } from 'zod';
import { archiveSheets, SHEET_NAMES, WORKBOOK_SHEETS, type SheetName } from '../../export/archive-sheets.ts';
import { csvFile } from '../../export/csv.ts';
import { chartsOf, docxFile } from '../../export/docx.ts';
import { fileNameFor } from '../../export/file-name.ts';
import { buildReport, reportOptionsSchema, type Report } from '../../export/report/report.ts';
import { xlsxFile } from '../../export/xlsx.ts';
import { share, type Control } from '../../runs/workers/pool.ts';
import { listed } from '../../words.ts';
import { UserError } from '../../user-error.ts';
import type { Workspace } from '../../workspace/index.ts';
import { id, operation, holdFile, text } from '../operation.ts';
import type { ReportPage } from '../shell.ts';

/** Particular runs, or the latest of some portfolios. */
const selection = { runIds: z.array(id).default([]), portfolioIds: z.array(id).default([]) };
type Selection = { runIds: number[]; portfolioIds: number[] };

const PREVIEWED_DESKS = 3;

function selectRuns(workspace: Workspace, { runIds, portfolioIds }: Selection): { ids: number[]; warning: string } {
  const latest = portfolioIds.map((portfolioId) => workspace.runs.history({ portfolioId, limit: 1 }).rows.at(0)?.id);
  const neverRun = portfolioIds
    .filter((_, i) => latest[i] === undefined)
    .map((one) => workspace.portfolios.get(one).name);
  return {
    ids: [...new Set([...runIds, ...latest.filter((runId) => runId !== undefined)])],
    warning: neverRun.length > 0 ? `Left out of the results, never having been run: ${listed(neverRun)}.` : '',
  };
}

function requireRuns(ids: number[]): void {
  if (ids.length === 0) throw new UserError('There is no stored run to report on. Run the tests first.');
}

async function reportOn(
  workspace: Workspace,
  { options, ...chosen }: Selection & { options: z.output<typeof reportOptionsSchema> },
  control: Control,
  mostDesks?: number,
): Promise<{ report: Report; runs: number; warning: string }> {
  const { ids, warning } = selectRuns(workspace, chosen);
  requireRuns(ids);
  return {
    report: await buildReport(workspace, ids, { ...options, omission: warning }, control, mostDesks),
    runs: ids.length,
    warning,
  };
}

/** The page draws one chart to a call, which keeps progress moving and lets the validator cancel. */
async function printOn(
  page: ReportPage,
  report: Report,
  format: 'pdf' | 'docx',
  control: Control,
): Promise<Uint8Array> {
  const charts = chartsOf(report);
  const pictures = new Map<(typeof charts)[number], { png: Uint8Array; aspect: number }>();
  for (const [index, chart] of charts.entries()) {
    control.signal?.throwIfAborted();
    if (format === 'pdf') await page.evaluate(`window.printer.then((printer) => printer.draw(${index}))`);
    else {
      const picture = await page.evaluate(`window.printer.then((printer) => printer.picture(${index}))`);
      const { base64, aspect } = picture as { base64: string; aspect: number };
      pictures.set(chart, { png: Buffer.from(base64, 'base64'), aspect });
    }
    control.onProgress?.((index + 1) / charts.length);
  }
  if (format === 'docx') return docxFile(report, pictures);
  await page.evaluate('window.printer.then((printer) => printer.finish())');
  return page.pdf();
}

const reportInput = { ...selection, options: reportOptionsSchema.prefault({}) };

export const documentOperations = {
  'reports.preview': operation(reportInput, async ({ workspace }, input, control) => ({
    ...(await reportOn(workspace, input, control, PREVIEWED_DESKS)),
    previewed: PREVIEWED_DESKS,
  })),

  'reports.make': operation(
    { ...reportInput, format: z.enum(['pdf', 'docx']) },
    async (application, { format, ...input }, control) => {
      const { report, warning } = await reportOn(application.workspace, input, share(control, 0, 0.2));
      const held = application.reports.put(report);
      try {
        const bytes = await application.shell.withPage(`/print.html?report=${held}`, application.handler, (page) =>
          printOn(page, report, format, share(control, 0.2, 0.8)),
        );
        control.signal?.throwIfAborted();
        return { ...holdFile(application, fileNameFor(report.subject, format), bytes), warning };
      } finally {
        application.reports.drop(held);
      }
    },
  ),

  'exports.picture': operation({ title: text, base64: z.base64() }, (application, { title, base64 }) =>
    holdFile(application, fileNameFor(title, 'png'), Buffer.from(base64, 'base64')),
  ),

  /** For the printer's page. */
  'reports.held': operation({ id: text }, ({ reports }, input) => reports.get(input.id)),

  /** A CSV file holds one sheet, and a workbook the usual ones unless one is named. */
  'exports.make': operation(
    {
      ...selection,
      format: z.enum(['csv', 'xlsx']),
      sheet: z.enum(SHEET_NAMES).optional(),
      rollingKey: text.optional(),
    },
    (application, { format, sheet, rollingKey, ...chosen }) => {
      const { workspace } = application;
      const { portfolioIds } = chosen;
      const names: readonly SheetName[] = sheet ? [sheet] : format === 'csv' ? ['results'] : WORKBOOK_SHEETS;
      const { ids: runIds, warning } = selectRuns(workspace, chosen);
      if (!names.includes('data') || portfolioIds.length === 0) requireRuns(runIds);
      const sheets = archiveSheets(workspace, names, { runIds, portfolioIds, detailed: format === 'xlsx', rollingKey });
      const subjects = new Set(
        sheets.flatMap(({ columns, rows }) => rows.map((row) => row[columns.indexOf('portfolio')])),
      );
      const name = fileNameFor(
        [subjects.size === 1 ? [...subjects][0] : 'book', names.length === 1 ? names[0] : ''].join(' '),
        format,
      );
      const bytes = format === 'csv' ? csvFile(sheets[0]) : xlsxFile(sheets);
      return { ...holdFile(application, name, bytes), warning: sheet === 'data' ? '' : warning };
    },
  ),
};
