// What deleting a portfolio means for its runs and for what has been decided of it.
import { UserError } from '../../user-error.ts';
import type { Store } from '../file/store.ts';
import type { Entry } from '../ledger/entry.ts';
import { quoted } from '../text.ts';

export function refuseIfIssued(store: Store, portfolioId: number, title: string): void {
  const report = store.one<{ title: string; at: string }>(
    `SELECT title, reports.at FROM runs JOIN report_runs ON run_id = runs.id JOIN reports ON reports.id = report_id
     WHERE portfolio_id = ? ORDER BY reports.id DESC LIMIT 1`,
    portfolioId,
  );
  if (!report) return;
  throw new UserError(
    `${title} cannot be deleted: the report ${quoted(report.title)}, issued on ${report.at.slice(0, 10)}, rests on its runs. Archive it instead.`,
    'issued',
  );
}

export function deleteReviewRows(entry: Entry, portfolioId: number): void {
  const itsRuns = 'SELECT id FROM runs WHERE portfolio_id = ?';
  entry.delete('book', 'id = ?', portfolioId);
  entry.delete('run_comments', `run_id IN (${itsRuns})`, portfolioId);
  entry.delete('sign_offs', `run_id IN (${itsRuns})`, portfolioId);
  entry.delete('review_runs', `run_id IN (${itsRuns})`, portfolioId);
  entry.delete('attachment_files', 'id IN (SELECT id FROM attachments WHERE portfolio_id = ?)', portfolioId);
  entry.delete('results', `id IN (${itsRuns})`, portfolioId);
  entry.delete('action_states', 'action_id IN (SELECT id FROM actions WHERE portfolio_id = ?)', portfolioId);
  for (const table of [
    'attachments',
    'opinions',
    'actions',
    'runs',
    'day_comments',
    'day_decisions',
    'declarations',
  ] as const) {
    entry.delete(table, 'portfolio_id = ?', portfolioId);
  }
}
