import type { Store } from '../file/store.ts';
import { quoted } from '../text.ts';
import type { Row } from './hash.ts';

/** Every table but the log, with how one of its rows is named to a validator. Only an `Entry` writes to them. */
const ROW_NAMES = {
  portfolios: () => 'the description (name, institution, tags, notes or archiving)',
  source_files: (row, store) => {
    const use = store.one<Row>('SELECT file_name FROM imports WHERE source_file_id = ?', row.id);
    return `the source file ${use ? quoted(String(use.file_name)) : `with SHA-256 ${row.sha256}`}`;
  },
  imports: (row) => `the record of how ${quoted(String(row.file_name))} was read`,
  data_versions: (row) => `the record of data version ${row.number}`,
  series: (row, store) => `the daily data (dates, PIT, P&L or VaR) of ${versionName(store, row)}`,
  layers: (row, store) => `the data that came with the file of ${versionName(store, row)}`,
  withdrawals: (row, store) => `the withdrawal of ${versionName(store, row)}`,
  runs: (row) => `the record (settings, summary, who or when) of run ${row.id}`,
  results: (row) => `the result of run ${row.id}`,
  run_comments: (row) => `a comment on run ${row.run_id}`,
  sign_offs: (row) => `a sign-off of run ${row.run_id}`,
  day_comments: (row) => `a comment on ${row.day}`,
  day_decisions: (row) => `a decision on ${row.day}`,
  dismissals: () => 'the dismissal of a doubt',
  actions: (row) => `action ${row.id}`,
  action_states: (row) => `the text, severity, owner, due date or status of action ${row.action_id}`,
  reports: (row) => `the record of issued report ${row.id}`,
  report_files: (row) => `the file of issued report ${row.id}`,
  report_runs: (row) => `the list of the runs in issued report ${row.report_id}`,
  presets: (row) => `the saved ${row.kind} ${quoted(String(row.name))}`,
  book: () => 'the line in the portfolio list',
} satisfies Record<string, (row: Row, store: Store) => string>;

function versionName(store: Store, { id }: Row): string {
  const version = store.one<Row>('SELECT number FROM data_versions WHERE id = ?', id);
  return version ? `data version ${version.number}` : 'a data version';
}

export type Table = keyof typeof ROW_NAMES;

export const TABLES = Object.keys(ROW_NAMES) as Table[];

export function rowName(store: Store, table: Table, row: Row): string {
  return ROW_NAMES[table](row, store);
}

/** The portfolio that a row says it belongs to. */
export function claimedPortfolio(store: Store, table: Table, row: Row): number | null {
  if (table === 'portfolios' || table === 'book') return row.id as number;
  if ('portfolio_id' in row) return row.portfolio_id as number;
  const ofVersion = table === 'series' || table === 'layers';
  if (!ofVersion && table !== 'results' && !('run_id' in row)) return null;
  const parent = ofVersion ? 'data_versions' : 'runs';
  const owner = store.one<{ id: number }>(
    `SELECT portfolio_id AS id FROM ${parent} WHERE id = ?`,
    row.run_id ?? row.id,
  );
  return owner?.id ?? null;
}

const ROW_NOUNS: Record<Table, string> = {
  portfolios: 'the description',
  source_files: 'a source file',
  imports: 'the record of how a file was read',
  data_versions: 'the record of a data version',
  series: 'the daily data of a data version',
  layers: 'the data that came with the file of a data version',
  withdrawals: 'the withdrawal of a data version',
  runs: 'the record of a run',
  results: 'the result of a run',
  run_comments: 'a comment on a run',
  sign_offs: 'a sign-off',
  day_comments: 'a comment on a day',
  day_decisions: 'a decision on a day',
  dismissals: 'the dismissal of a doubt',
  actions: 'an action',
  action_states: 'a state of an action',
  reports: 'the record of an issued report',
  report_files: 'the file of an issued report',
  report_runs: 'a run’s place in an issued report',
  presets: 'a saved configuration or import template',
  book: 'the line in the portfolio list',
};

/** For a row that is no longer there to be named. */
export function rowNoun(table: Table): string {
  return ROW_NOUNS[table];
}
