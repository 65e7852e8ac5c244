import { z } from 'zod';
import { loadRun } from '../../export/content/run-content.ts';
import { csvFile } from '../../export/csv.ts';
import { chartsOf, docxFile } from '../../export/docx.ts';
import { fileNameFor } from '../../export/file-name.ts';
import { buildReport, reportOptionsSchema, type Report } from '../../export/report/report.ts';
import { dataSheet, exceptionsSheet, measuresSheet, resultsSheet, runsSheet, type Sheet } from '../../export/sheets.ts';
import { xlsxFile } from '../../export/xlsx.ts';
import { share, type Control } from '../../runs/pool.ts';
import { listed } from '../../runs/words.ts';
import { UserError } from '../../user-error.ts';
import type { Workspace } from '../../workspace/index.ts';
import { id, operation, shelve, text } from '../operation.ts';
import type { ReportPage } from '../shell.ts';

/** Particular runs, or the latest of some portfolios. */
const selection = { runIds: z.array(id).default([]), portfolioIds: z.array(id).default([]) };
type Selection = { runIds: number[]; portfolioIds: number[] };

const PREVIEWED_DESKS = 3;
export const SHEET_NAMES = ['results', 'measures', 'exceptions', 'runs', 'data'] as const;

function selectRuns(workspace: Workspace, { runIds, portfolioIds }: Selection): { ids: number[]; neverRun: number[] } {
  const latest = portfolioIds.map((portfolioId) => workspace.runs.history({ portfolioId, limit: 1 }).rows.at(0)?.id);
  return {
    ids: [...new Set([...runIds, ...latest.filter((runId) => runId !== undefined)])],
    neverRun: portfolioIds.filter((_, i) => latest[i] === undefined),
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
  const { ids, neverRun } = selectRuns(workspace, chosen);
  requireRuns(ids);
  const names = neverRun.map((portfolioId) => workspace.portfolios.get(portfolioId).name);
  const warning = names.length > 0 ? `Left out, never having been run: ${listed(names)}.` : '';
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

function sheetsOf(
  workspace: Workspace,
  chosen: Selection,
  names: readonly (typeof SHEET_NAMES)[number][],
): { sheets: Sheet[]; subject: string } {
  const { ids, neverRun } = selectRuns(workspace, chosen);
  if (!names.includes('data') || neverRun.length === 0) requireRuns(ids);
  const records = ids.map((runId) => loadRun(workspace, runId));
  // A portfolio's data is its latest; a particular run's is the version that it tested.
  const data = [
    ...records
      .filter(({ run }) => chosen.runIds.includes(run.id))
      .map(({ run, series }) => ({ ...workspace.portfolios.get(run.portfolioId), series })),
    ...chosen.portfolioIds.map((portfolioId) => ({
      ...workspace.portfolios.get(portfolioId),
      series: workspace.versions.series(workspace.versions.latest(portfolioId).id),
    })),
  ];
  const namesakes = Map.groupBy(data, ({ name }) => name);
  const titleOf = (name: string, institution: string): string =>
    new Set(namesakes.get(name)?.map((one) => one.institution)).size > 1 ? `${name} (${institution})` : name;
  const desks = records.map(({ run, dayComments }) => ({
    portfolio: titleOf(run.portfolioName, run.institution),
    result: run.result,
    regulatory: run.result.regulatory,
    comments: dayComments,
  }));
  const build = {
    results: () => resultsSheet(desks),
    measures: () => measuresSheet(desks),
    exceptions: () => exceptionsSheet(desks),
    runs: () => runsSheet(records.map(({ run }) => run)),
    data: () =>
      dataSheet(data.map(({ name, institution, series }) => ({ portfolio: titleOf(name, institution), series }))),
  };
  return { sheets: names.map((name) => build[name]()), subject: data.length === 1 ? data[0].name : 'book' };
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
        return { ...shelve(application, fileNameFor(report.subject, format), bytes), warning };
      } finally {
        application.reports.drop(held);
      }
    },
  ),

  'exports.picture': operation({ title: text, base64: z.base64() }, (application, { title, base64 }) =>
    shelve(application, fileNameFor(title, 'png'), Buffer.from(base64, 'base64')),
  ),

  /** For the printer's page. */
  'reports.held': operation({ id: text }, ({ reports }, input) => reports.get(input.id)),

  /** A CSV file holds one sheet, and a workbook all of them unless one is named. */
  'exports.make': operation(
    { ...selection, format: z.enum(['csv', 'xlsx']), sheet: z.enum(SHEET_NAMES).optional() },
    (application, { format, sheet, ...chosen }) => {
      const names = sheet ? [sheet] : format === 'csv' ? (['results'] as const) : SHEET_NAMES;
      const { sheets, subject } = sheetsOf(application.workspace, chosen, names);
      const name = fileNameFor(names.length === 1 ? `${subject} ${names[0]}` : subject, format);
      return shelve(application, name, format === 'csv' ? csvFile(sheets[0]) : xlsxFile(sheets));
    },
  ),
};
