import { quoted } from '../text.ts';
import type { Store } from '../file/store.ts';
import type { Row } from '../ledger/hash.ts';
import type { TableDescription } from '../ledger/table-description.ts';

export type DataLogAction =
  'import' | 'data-version' | 'withdrawal' | 'portfolio-update' | 'portfolio-delete' | 'portfolio-join' | 'dismissal';

function versionName(store: Store, { id }: Row): string {
  const version = store.one<Row>('SELECT number FROM data_versions WHERE id = ?', id);
  return version ? `data version ${version.number}` : 'a data version';
}

export const DATA_TABLES = {
  portfolios: { noun: 'the description', name: () => 'the description (name, institution, tags, notes or archiving)' },
  source_files: {
    noun: 'a source file',
    name: (row, store) => {
      const use = store.one<Row>('SELECT file_name FROM imports WHERE source_file_id = ?', row.id);
      return `the source file ${use ? quoted(String(use.file_name)) : `with SHA-256 ${row.sha256}`}`;
    },
  },
  imports: {
    noun: 'the record of how a file was read',
    name: (row) => `the record of how ${quoted(String(row.file_name))} was read`,
  },
  readings: {
    noun: 'the record of how files were read',
    name: (row, store) => {
      const use = store.one<Row>('SELECT file_name FROM imports WHERE reading_id = ?', row.id);
      return `the record of how ${use ? quoted(String(use.file_name)) : 'a file'} was read`;
    },
  },
  data_versions: { noun: 'the record of a data version', name: (row) => `the record of data version ${row.number}` },
  series: {
    extends: 'data_versions',
    noun: 'the daily data of a data version',
    name: (row, store) => `the daily data (dates, PIT, P&L or VaR) of ${versionName(store, row)}`,
  },
  layers: {
    extends: 'data_versions',
    noun: 'the data that came with the file of a data version',
    name: (row, store) => `the daily data that came with the file of ${versionName(store, row)}`,
  },
  withdrawals: {
    noun: 'the withdrawal of a data version',
    name: (row, store) => `the withdrawal of ${versionName(store, row)}`,
  },
  dismissals: { noun: 'the dismissal of a doubt' },
} satisfies Record<string, TableDescription>;
