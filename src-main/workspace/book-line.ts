import type { Store } from './file/store.ts';
import { wouldChange, type Entry } from './ledger/entry.ts';
import type { Row } from './ledger/hash.ts';
import type { RunSummary } from './run-summary.ts';
import { latestVersionId } from './in-force.ts';
import { runsInForce } from './current-runs.ts';
import { folded, sortKey } from './text.ts';

const TREND_LENGTH = 8;

interface Details {
  name: string;
  institution: string;
  tags: string;
  archived: number;
  groups: string;
  model: string;
}

/** Brings a portfolio's row in `book` up to date. Call it after any change to its details, data or runs. */
export function refreshBookLine(store: Store, entry: Entry, portfolioId: number): void {
  const [details] = store.all<Details>(
    `SELECT name, institution, tags, archived, coalesce(groups, '[]') AS groups, coalesce(model, '') AS model
     FROM portfolios WHERE id = ?`,
    portfolioId,
  );
  const labels = [details.tags, details.groups].flatMap((json) => JSON.parse(json) as string[]);
  const versionId = latestVersionId(store, portfolioId);
  const runs = runsInForce(store, portfolioId, TREND_LENGTH);
  const summaries = runs.map((run) => JSON.parse(run.summary) as RunSummary);
  const latest = summaries.at(0);
  const values: Row = {
    // A portfolio without data in force leaves the book until it has some again.
    archived: versionId === null ? 1 : details.archived,
    sort_name: sortKey(details.name),
    search_text: folded([details.name, details.institution, details.model, ...labels].join('\n')),
    run_id: runs.at(0)?.id ?? null,
    outcome: latest?.outcome ?? null,
    zone: latest?.zone ?? null,
    attention: latest?.attention ?? null,
    p_value: latest?.pValue ?? null,
    significance: latest?.significance ?? null,
    exceptions: latest?.baselExceptions ?? null,
    findings: latest?.findings ?? null,
    trend: JSON.stringify(summaries.map((summary) => summary.pValue).reverse()),
  };
  const present = store.one<Row>('SELECT * FROM book WHERE id = ?', portfolioId);
  // The table requires a data version, which only older formats read.
  if (!present) entry.insert('book', { id: portfolioId, data_version_id: versionId ?? 0, ...values });
  else if (wouldChange(present, values)) entry.update('book', portfolioId, values);
}
