import type { SqlValue, Store } from './file/store.ts';
import { limitAndOffset, type Page, type PageRequest } from './page.ts';
import type { RunSummary } from './run-summary.ts';
import { byName, folded, line } from './text.ts';

export interface BookFilter {
  /** Every word must occur in the name, the institution or a tag, whatever its case and accents. */
  search?: string;
  outcome?: RunSummary['outcome'] | 'never-run';
  zone?: NonNullable<RunSummary['zone']>;
  institution?: string;
  tag?: string;
  /** False unless given. True shows only archived portfolios. */
  archived?: boolean | 'any';
}

/** Each sort's column, and the direction that puts first what a validator would look for. */
const SORTS = {
  attention: ['attention', 'desc'],
  name: ['sort_name', 'asc'],
  pValue: ['p_value', 'asc'],
  exceptions: ['exceptions', 'desc'],
  findings: ['findings', 'desc'],
  lastRun: ['run_id', 'desc'],
} as const;

export type BookSort = keyof typeof SORTS;

export interface BookOrder {
  /** `attention` unless given. Portfolios without the value come last in either direction. */
  sort?: BookSort;
  /** Unless given, ascending for `name` and `pValue` and descending for the rest. */
  direction?: 'asc' | 'desc';
}

export type BookQuery = BookFilter & BookOrder & PageRequest;

export interface BookRow {
  id: number;
  name: string;
  institution: string;
  tags: string[];
  archived: boolean;
  /** This, the days and the period are of the latest data version. */
  dataVersionId: number;
  days: number;
  from: string;
  to: string;
  latestRun: { id: number; at: string; summary: RunSummary; onLatestData: boolean } | null;
  /** The verdict p-values of the last 8 runs, oldest first. */
  trend: (number | null)[];
}

export type LatestVerdict = { portfolioId: number } & Pick<RunSummary, 'outcome' | 'pValue' | 'significance' | 'zone'>;

type StoredRow = Omit<BookRow, 'tags' | 'archived' | 'latestRun' | 'trend'> & {
  tags: string;
  archived: number;
  trend: string;
  runId: number | null;
  runAt: string;
  runVersionId: number;
  summary: string;
};

export class Book {
  readonly #store: Store;

  constructor(store: Store) {
    this.#store = store;
  }

  page(query: BookQuery = {}): Page<BookRow> {
    const { source, values } = matching(query);
    // The page is chosen from the narrow table alone, and only its rows are joined.
    const sql = `
      SELECT b.id, p.name, p.institution, p.tags, p.archived, v.id AS dataVersionId, v.days, v.first_day AS "from",
        v.last_day AS "to", b.trend, r.id AS runId, r.at AS runAt, r.data_version_id AS runVersionId, r.summary
      FROM book b
      JOIN portfolios p ON p.id = b.id
      JOIN data_versions v ON v.id = b.data_version_id
      LEFT JOIN runs r ON r.id = b.run_id
      WHERE b.id IN (SELECT id FROM ${source} ORDER BY ${ordering(query)} LIMIT ? OFFSET ?)
      ORDER BY ${ordering(query)}`;
    return this.#store.read(() => ({
      rows: this.#store.all<StoredRow>(sql, ...values, ...limitAndOffset(query)).map(toBookRow),
      total: this.#store.count(source, ...values),
    }));
  }

  /** Of every portfolio that matches, in the book's order. */
  ids(query: BookFilter & BookOrder = {}): number[] {
    const { source, values } = matching(query);
    return this.#store
      .all<{ id: number }>(`SELECT id FROM ${source} ORDER BY ${ordering(query)}`, ...values)
      .map((row) => row.id);
  }

  institutions(): string[] {
    return this.#names(`SELECT DISTINCT institution AS name FROM portfolios WHERE institution <> ''`);
  }

  tags(): string[] {
    return this.#names('SELECT DISTINCT value AS name FROM portfolios, json_each(tags)');
  }

  /** Of every unarchived portfolio that has been run. */
  latestVerdicts(): LatestVerdict[] {
    return this.#store.all<LatestVerdict>(
      `SELECT id AS portfolioId, outcome, p_value AS pValue, significance, zone
       FROM book WHERE archived = 0 AND run_id IS NOT NULL ORDER BY id`,
    );
  }

  #names(sql: string): string[] {
    return this.#store
      .all<{ name: string }>(sql)
      .map((row) => row.name)
      .sort(byName);
  }
}

function matching(filter: BookFilter): { source: string; values: SqlValue[] } {
  const conditions = ['TRUE'];
  const values: SqlValue[] = [];
  const where = (condition: string, ...bound: SqlValue[]): void => {
    conditions.push(condition);
    values.push(...bound);
  };
  if (filter.archived !== 'any') where('archived = ?', Number(filter.archived ?? false));
  if (filter.outcome === 'never-run') where('run_id IS NULL');
  else if (filter.outcome) where('outcome = ?', filter.outcome);
  if (filter.zone) where('zone = ?', filter.zone);
  if (filter.institution) where('id IN (SELECT id FROM portfolios WHERE institution = ?)', line(filter.institution));
  if (filter.tag) where('id IN (SELECT p.id FROM portfolios p, json_each(p.tags) WHERE value = ?)', line(filter.tag));
  const words = folded(line(filter.search ?? '')).match(/\S+/g);
  // instr, unlike LIKE, has no wildcards.
  if (words)
    where('NOT EXISTS (SELECT 1 FROM json_each(?) WHERE instr(search_text, value) = 0)', JSON.stringify(words));
  return { source: `book b WHERE ${conditions.join(' AND ')}`, values };
}

function ordering({ sort = 'attention', direction }: BookOrder): string {
  const [column, natural] = SORTS[sort];
  return `b.${column} ${(direction ?? natural) === 'asc' ? 'ASC' : 'DESC'} NULLS LAST, b.sort_name, b.id`;
}

function toBookRow({ runId, runAt, runVersionId, summary, ...row }: StoredRow): BookRow {
  return {
    ...row,
    tags: JSON.parse(row.tags) as string[],
    archived: row.archived === 1,
    trend: JSON.parse(row.trend) as (number | null)[],
    latestRun:
      runId === null
        ? null
        : {
            id: runId,
            at: runAt,
            summary: JSON.parse(summary) as RunSummary,
            onLatestData: runVersionId === row.dataVersionId,
          },
  };
}
