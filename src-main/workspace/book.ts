import type { SqlValue, Store } from './file/store.ts';
import { limitAndOffset, type Page, type PageRequest } from './page.ts';
import type { RunSummary } from './run-summary.ts';
import { LINE_IS_STALE, LINE_VERSION } from './in-force.ts';
import { byName, folded, line } from './text.ts';
import { institutionKey } from './institution-key.ts';

export interface BookFilter {
  /** Every word must occur in the name, the institution or a tag, whatever its case and accents. */
  search?: string;
  outcome?: RunSummary['outcome'] | 'never-run';
  zone?: NonNullable<RunSummary['zone']>;
  institution?: string;
  tag?: string;
  /** A group's name at any level, or its path from the top, such as "Europe / Rates". */
  group?: string;
  /** True shows only portfolios with newer data than their run. */
  stale?: boolean;
  /** True shows only those whose run has a severe loss. */
  severe?: boolean;
  ids?: number[];
  /** False unless given. True shows only archived portfolios. */
  archived?: boolean | 'any';
}

const GROUP_SEPARATOR = ' / ';

const ofSummary = (path: string): string => `(SELECT summary ->> '$.${path}' FROM runs WHERE id = b.run_id)`;

/** Each sort's column, and the direction that puts first what a validator would look for. */
const SORTS = {
  attention: ['b.attention', 'desc'],
  name: ['b.sort_name', 'asc'],
  pValue: ['b.p_value', 'asc'],
  exceptions: ['b.exceptions', 'desc'],
  worstLoss: [ofSummary('worstLoss.multiple'), 'desc'],
  findings: ['b.findings', 'desc'],
  lastRun: ['b.run_id', 'desc'],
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
  desk: string;
  /** Empty where the desk's files name none. */
  model: string;
  /** Outermost first. */
  groups: string[];
  /** It is the total of other portfolios. */
  parent: boolean;
  archived: boolean;
  /** This, the days and the period are of the latest data version. */
  dataVersionId: number;
  days: number;
  from: string;
  to: string;
  latestRun: { id: number; at: string; dataVersionId: number; summary: RunSummary; onLatestData: boolean } | null;
  /** The verdict p-values of the last 8 runs, oldest first. */
  trend: (number | null)[];
}

export interface CurrentRun {
  portfolioId: number;
  runId: number;
  stale: boolean;
}

export type LatestVerdict = { portfolioId: number; runId: number; institution: string } & Pick<
  RunSummary,
  'outcome' | 'pValue' | 'significance' | 'zone'
>;

type StoredRow = Omit<BookRow, 'tags' | 'groups' | 'parent' | 'archived' | 'latestRun' | 'trend'> & {
  tags: string;
  groups: string;
  stale: number;
  parent: number | null;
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
      SELECT b.id, p.name, p.institution, p.tags, p.parent, b.archived, v.id AS dataVersionId, v.days, v.first_day AS "from",
        coalesce(p.desk, p.name) AS desk, coalesce(p.model, '') AS model, coalesce(p."groups", '[]') AS "groups",
        ${LINE_IS_STALE} AS stale,
        v.last_day AS "to", b.trend, r.id AS runId, r.at AS runAt, r.data_version_id AS runVersionId, r.summary
      FROM book b
      JOIN portfolios p ON p.id = b.id
      JOIN data_versions v ON v.id = ${LINE_VERSION}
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
    const spellings = this.#names(`SELECT DISTINCT institution AS name FROM portfolios WHERE institution <> ''`);
    return [...Map.groupBy(spellings, institutionKey).values()].map(([first]) => first);
  }

  tags(): string[] {
    return this.#names('SELECT DISTINCT value AS name FROM portfolios, json_each(tags)');
  }

  /** The path of every group of the unarchived portfolios, each after the group that holds it. */
  groups(): string[] {
    const paths = this.#store
      .all<{ path: string }>(
        `SELECT DISTINCT p."groups" AS path FROM portfolios p JOIN book b USING (id) WHERE b.archived = 0 AND path IS NOT NULL`,
      )
      .map(({ path }) => JSON.parse(path) as string[])
      .flatMap((names) => names.map((_, depth) => names.slice(0, depth + 1).join(GROUP_SEPARATOR)));
    return [...new Set(paths)].sort(byName);
  }

  /** By need of attention: of the given portfolios, or else of the unarchived. */
  currentRuns(ids?: number[]): CurrentRun[] {
    const { source, values } = matching(ids ? { ids, archived: 'any' } : {});
    return this.#store
      .all<Omit<CurrentRun, 'stale'> & { stale: number }>(
        `SELECT id AS portfolioId, run_id AS runId, ${LINE_IS_STALE} AS stale
         FROM ${source} AND run_id IS NOT NULL ORDER BY ${ordering({})}`,
        ...values,
      )
      .map((row) => ({ ...row, stale: row.stale === 1 }));
  }

  /** One of these portfolios' current runs, if all of those were made with the same configuration. */
  typicalRunId(ids: number[]): number | null {
    const runs = this.#store.all<{ id: number }>(
      `SELECT max(r.id) AS id FROM book b JOIN runs r ON r.id = b.run_id
       WHERE b.id IN (SELECT value FROM json_each(?)) GROUP BY r.configuration LIMIT 2`,
      JSON.stringify(ids),
    );
    return runs.length === 1 ? runs[0].id : null;
  }

  /** Of every unarchived portfolio that has been run. */
  latestVerdicts(): LatestVerdict[] {
    return this.#store.all<LatestVerdict>(
      `SELECT id AS portfolioId, run_id AS runId, institution, outcome, p_value AS pValue, significance, zone
       FROM book b JOIN portfolios USING (id) WHERE b.archived = 0 AND run_id IS NOT NULL ORDER BY id`,
    );
  }

  #names(sql: string): string[] {
    return this.#store
      .all<{ name: string }>(sql)
      .map((row) => row.name)
      .sort(byName);
  }
}

const IN_GROUP = `id IN (
  SELECT p.id FROM portfolios p, json_each(p."groups") GROUP BY p.id
  HAVING max(value = ?) OR instr(group_concat(value || '${GROUP_SEPARATOR}', '' ORDER BY key), ?) = 1)`;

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
  if (filter.institution)
    where(
      'id IN (SELECT id FROM portfolios WHERE institution_key(institution) = ?)',
      institutionKey(filter.institution),
    );
  if (filter.tag) where('id IN (SELECT p.id FROM portfolios p, json_each(p.tags) WHERE value = ?)', line(filter.tag));
  if (filter.group) where(IN_GROUP, line(filter.group), line(filter.group) + GROUP_SEPARATOR);
  if (filter.stale) where(LINE_IS_STALE);
  if (filter.severe) where(`${ofSummary('severeLosses')} > 0`);
  if (filter.ids) where('id IN (SELECT value FROM json_each(?))', JSON.stringify(filter.ids));
  const words = folded(line(filter.search ?? '')).match(/\S+/g);
  // instr, unlike LIKE, has no wildcards.
  if (words)
    where('NOT EXISTS (SELECT 1 FROM json_each(?) WHERE instr(search_text, value) = 0)', JSON.stringify(words));
  return { source: `book b WHERE ${conditions.join(' AND ')}`, values };
}

function ordering({ sort = 'attention', direction }: BookOrder): string {
  const [column, natural] = SORTS[sort];
  return `${column} ${(direction ?? natural) === 'asc' ? 'ASC' : 'DESC'} NULLS LAST, b.sort_name, b.id`;
}

function toBookRow({ runId, runAt, runVersionId, stale, summary, ...row }: StoredRow): BookRow {
  return {
    ...row,
    tags: JSON.parse(row.tags) as string[],
    groups: JSON.parse(row.groups) as string[],
    parent: row.parent === 1,
    archived: row.archived === 1,
    trend: JSON.parse(row.trend) as (number | null)[],
    latestRun:
      runId === null
        ? null
        : {
            id: runId,
            at: runAt,
            dataVersionId: runVersionId,
            summary: JSON.parse(summary) as RunSummary,
            onLatestData: stale !== 1,
          },
  };
}
