import { quoted } from '../text.ts';
import type { TableDescription } from '../ledger/table-description.ts';

export type ReviewLogAction =
  | 'run'
  | 'run-comment'
  | 'sign-off'
  | 'day-comment'
  | 'day-decision'
  | 'declaration'
  | 'action'
  | 'report'
  | 'review'
  | 'opinion'
  | 'signature'
  | 'attachment'
  | 'preset-save'
  | 'preset-delete';

export const REVIEW_TABLES = {
  runs: { noun: 'the record of a run', name: (row) => `the record (settings, summary, who or when) of run ${row.id}` },
  results: { extends: 'runs', noun: 'the result of a run', name: (row) => `the result of run ${row.id}` },
  run_comments: { noun: 'a comment on a run', name: (row) => `a comment on run ${row.run_id}` },
  sign_offs: { noun: 'a sign-off', name: (row) => `a sign-off of run ${row.run_id}` },
  day_comments: { noun: 'a comment on a day', name: (row) => `a comment on ${row.day}` },
  day_decisions: { noun: 'a decision on a day', name: (row) => `a decision on ${row.day}` },
  declarations: { noun: 'a declaration', name: (row) => `a declaration (${row.kind})` },
  actions: { noun: 'an action', name: (row) => `action ${row.id}` },
  action_states: {
    noun: 'a state of an action',
    name: (row) => `the text, severity, owner, due date or status of action ${row.action_id}`,
  },
  attachments: { noun: 'the record of an attached file', name: (row) => `the record of attached file ${row.id}` },
  attachment_files: { extends: 'attachments', noun: 'an attached file', name: (row) => `attached file ${row.id}` },
  reviews: { noun: 'a review', name: (row) => `review ${row.id}` },
  review_runs: { noun: 'a run’s place in a review', name: (row) => `the list of the runs in review ${row.review_id}` },
  opinions: { noun: 'an opinion', name: (row) => `an opinion in review ${row.review_id}` },
  signatures: { noun: 'a signature', name: (row) => `a signature of review ${row.review_id}` },
  reports: { noun: 'the record of an issued report', name: (row) => `the record of issued report ${row.id}` },
  report_files: { noun: 'the file of an issued report', name: (row) => `the file of issued report ${row.id}` },
  report_runs: {
    noun: 'a run’s place in an issued report',
    name: (row) => `the list of the runs in issued report ${row.report_id}`,
  },
  presets: {
    noun: 'a saved configuration or import template',
    name: (row) => `the saved ${row.kind} ${quoted(String(row.name))}`,
  },
  book: { noun: 'the line in the portfolio list' },
} satisfies Record<string, TableDescription>;
