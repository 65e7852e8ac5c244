import { UserError } from '../../user-error.ts';
import { counted } from '../../words.ts';
import type { Store } from '../file/store.ts';
import { record, type Entry } from '../ledger/entry.ts';
import { getPortfolio, titleOf } from '../portfolio-rows.ts';
import { deleteReviewRows, refuseIfIssued } from '../review/deletion.ts';
import { line } from '../text.ts';

export function deletePortfolio(store: Store, id: number, confirmedName: string): void {
  const portfolio = getPortfolio(store, id);
  if (line(confirmedName) !== portfolio.name) {
    throw new UserError(`To delete ${titleOf(portfolio)}, give its name exactly.`, 'not-confirmed');
  }
  if (portfolio.joinedTo) {
    const heir = titleOf(getPortfolio(store, portfolio.joinedTo));
    throw new UserError(`${titleOf(portfolio)} has been joined to ${heir}, and can only be deleted with it.`);
  }
  const joined = store.all<{ id: number }>('SELECT id FROM portfolios WHERE joined_to = ? ORDER BY id', id);
  for (const own of [portfolio, ...joined.map((other) => getPortfolio(store, other.id))]) {
    refuseIfIssued(store, own.id, titleOf(own));
    const versions = counted(store.count('data_versions WHERE portfolio_id = ?', own.id), 'data version');
    const runs = counted(store.count('runs WHERE portfolio_id = ?', own.id), 'run');
    record(store, 'portfolio-delete', (entry) => {
      leaveOutOfItsFiles(store, entry, own.id);
      deleteRows(entry, own.id);
      entry.says(`Deleted ${titleOf(own)}, with ${versions} and ${runs}.`, own.id);
    });
  }
}

/** Its files stay for other portfolios, and reading one of them again must not bring it back. */
function leaveOutOfItsFiles(store: Store, entry: Entry, portfolioId: number): void {
  const uses = store.all<{ id: number; name: string; leftOut: string }>(
    `SELECT DISTINCT other.id, name_in_file AS name, coalesce(other.left_out, '[]') AS leftOut
     FROM data_versions JOIN imports own ON own.id = import_id JOIN imports other USING (source_file_id)
     WHERE portfolio_id = ? AND shared IS NULL`,
    portfolioId,
  );
  for (const [id, own] of Map.groupBy(uses, (use) => use.id)) {
    const names = new Set([...(JSON.parse(own[0].leftOut) as string[]), ...own.map(({ name }) => name)]);
    entry.update('imports', id, { left_out: JSON.stringify([...names]) });
  }
}

function deleteRows(entry: Entry, id: number): void {
  deleteReviewRows(entry, id);
  for (const table of ['series', 'layers'] as const) {
    entry.delete(table, 'id IN (SELECT id FROM data_versions WHERE portfolio_id = ?)', id);
  }
  for (const table of ['dismissals', 'withdrawals', 'data_versions'] as const) {
    entry.delete(table, 'portfolio_id = ?', id);
  }
  entry.delete('portfolios', 'id = ?', id);
  // A source file stays for as long as another portfolio rests on it.
  entry.delete('imports', 'id NOT IN (SELECT import_id FROM data_versions)');
  entry.delete('readings', 'id NOT IN (SELECT reading_id FROM imports WHERE reading_id IS NOT NULL)');
  entry.delete('source_files', 'id NOT IN (SELECT source_file_id FROM imports)');
}
