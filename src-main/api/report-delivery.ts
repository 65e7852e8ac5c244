// Hands printed reports over, and issues them if nothing that they rest on has changed meanwhile.
import type { Report } from '../export/report/document.ts';
import { statusText } from '../export/report/report.ts';
import { nextIssue } from '../review/reviews/issue.ts';
import { UserError } from '../user-error.ts';
import { listed } from '../words.ts';
import type { Workspace } from '../workspace/index.ts';
import { sha256 } from '../workspace/ledger/hash.ts';
import type { Context } from './context.ts';
import { holdFile, type MadeFile } from './operation.ts';
import { listedRun } from './report-plan.ts';

export type ReportFormat = 'pdf' | 'docx';

export interface Printed {
  report: Report;
  bytes: Uint8Array;
}

export interface MadeReport extends MadeFile {
  /** Its number, if it was issued. */
  issued: number | null;
}

/** A committee paper that is printed just after its evidence file carries that file's hash. */
export function citing(report: Report, before: Printed | undefined): Report {
  if (report.form !== 'committee' || before?.report.form !== 'evidence') return report;
  const hash = sha256(before.bytes);
  return { ...report, cover: { ...report.cover, items: [...report.cover.items, ['Its SHA-256', hash]] } };
}

/** Printing takes long enough for someone else to withdraw data or change the review. Empty where nobody did. */
function changeWhilePrinting(workspace: Workspace, reports: Report[]): string {
  const runs = reports.flatMap(({ runIds, statuses }) =>
    runIds.flatMap((id, i) => {
      const run = listedRun(workspace, id);
      const now = statusText(run);
      return now === statuses[i] ? [] : [`${run.portfolioName} now ${now || 'has no doubt and no newer data'}`];
    }),
  );
  const issues = new Map(reports.flatMap(({ issue }) => (issue ? [[issue.contentsHash, issue.reviewId]] : [])));
  const isChanged = [...issues].some(
    ([hash, id]) => nextIssue(workspace, workspace.reviews.get(id)).contentsHash !== hash,
  );
  const what = listed([...new Set(runs)], 3) || (isChanged ? 'the review is no longer as printed' : '');
  return what && `The workspace changed while the report was being printed: ${what}.`;
}

/** Issues all of the files or none. Committee papers come first. */
export function deliver(
  context: Context,
  printed: Printed[],
  format: ReportFormat,
  issue: boolean,
): { files: MadeReport[]; change: string } {
  const { workspace } = context;
  const files = printed.toSorted((a, b) => a.report.form.localeCompare(b.report.form));
  const reports = files.map(({ report }) => report);
  const nameOf = ({ fileStem }: Report): string => `${fileStem}.${format}`;
  const keep = ({ report, bytes }: Printed): number => {
    const { title, runIds, head, subject, form } = report;
    return workspace.reports.issue({
      title,
      fileName: nameOf(report),
      bytes,
      runIds,
      head,
      issue: report.issue,
      details: { subject, form },
    }).id;
  };
  const keepAll = (): number[] => {
    const change = changeWhilePrinting(workspace, reports);
    if (change) throw new UserError(`${change} Nothing was issued.`);
    return files.map(keep);
  };
  const numbers = issue ? workspace.together(keepAll) : [];
  return {
    files: files.map(({ report, bytes }, i) => ({
      ...holdFile(context, nameOf(report), bytes),
      issued: numbers[i] ?? null,
    })),
    change: issue ? '' : changeWhilePrinting(workspace, reports),
  };
}
