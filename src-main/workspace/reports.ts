import { UserError } from '../user-error.ts';
import { counted } from '../words.ts';
import { altered, notFound } from './file/failures.ts';
import type { Store } from './file/store.ts';
import { exactJson } from './json.ts';
import { isAsLogged, type ChainHead } from './ledger/chain.ts';
import { record } from './ledger/entry.ts';
import { sha256 } from './ledger/hash.ts';
import { getReview, reviewTitle } from './reviews.ts';
import { quoted, requiredLine } from './text.ts';

/** Which issue of a review a file belongs to. */
export interface ReviewIssue {
  reviewId: number;
  /** 0 for the first issue, and then the number of the correction. */
  reissue: number;
  /** Of what the review then held. The files of one issue share it. */
  contentsHash: string;
}

export interface NewReport {
  title: string;
  fileName: string;
  bytes: Uint8Array;
  runIds: number[];
  /** The head of the log that the report prints. */
  head: ChainHead;
  /** JSON, for what the next report compares itself with. */
  details?: unknown;
  issue?: ReviewIssue | null;
}

export interface IssuedReport {
  id: number;
  at: string;
  actor: string;
  title: string;
  fileName: string;
  sha256: string;
  /** In bytes. */
  size: number;
  head: ChainHead;
  details: unknown;
  runs: { runId: number; portfolioId: number }[];
  /** Whose portfolios it covers. An empty name stands for those that name none. */
  institutions: string[];
  /** Null where it is not the report of a review. */
  issue: ReviewIssue | null;
}

interface ReportRow extends Pick<IssuedReport, 'id' | 'at' | 'actor' | 'title' | 'sha256' | 'size'> {
  file_name: string;
  head_sequence: number;
  head_hash: string;
  log_sequence: number;
  details: string;
  review_id: number | null;
  reissue: number;
  contents_hash: string;
}

/** Issued reports, each kept as the very file that was sent. None is ever altered or removed. */
export class Reports {
  readonly #store: Store;

  constructor(store: Store) {
    this.#store = store;
  }

  issue({ bytes, head, details = null, issue = null, ...report }: NewReport): IssuedReport {
    const store = this.#store;
    const title = requiredLine(report.title, 'A report’s title');
    const fileName = requiredLine(report.fileName, 'A report’s file name');
    const runIds = [...new Set(report.runIds)];
    const hash = sha256(bytes);
    return store.write(() => {
      const absent = runIds.find((runId) => store.count('runs WHERE id = ?', runId) === 0);
      if (absent !== undefined) throw notFound(`run ${absent}`);
      if (store.count('audit_log WHERE sequence = ? AND hash = ?', head.sequence, head.hash) === 0) {
        throw new UserError('This report was printed from another workspace, so it cannot be issued here.');
      }
      return record(store, 'report', (entry) => {
        const id = entry.insert('reports', {
          at: entry.at,
          actor: entry.actor,
          title,
          file_name: fileName,
          sha256: hash,
          size: bytes.length,
          head_sequence: head.sequence,
          head_hash: head.hash,
          log_sequence: entry.sequence,
          details: exactJson(details),
          ...(issue && { review_id: issue.reviewId, reissue: issue.reissue, contents_hash: issue.contentsHash }),
        });
        entry.insert('report_files', { id, bytes });
        for (const runId of runIds) entry.insert('report_runs', { report_id: id, run_id: runId });
        const reissue = issue?.reissue ? `reissue ${issue.reissue} of ` : '';
        const ofReview = issue ? `, for ${reissue}${reviewTitle(getReview(store, issue.reviewId))}` : '';
        entry.says(
          `Issued report ${id}, ${quoted(title)}, on ${counted(runIds.length, 'run')}${ofReview}, as the file ${quoted(fileName)} with SHA-256 ${hash}.`,
        );
        return this.get(id);
      });
    });
  }

  get(id: number): IssuedReport {
    return this.#store.read(() => this.#issued(this.#row(id)));
  }

  /** Newest first: all, or those that cover a portfolio. */
  list({ portfolioId }: { portfolioId?: number } = {}): IssuedReport[] {
    const covering = 'id IN (SELECT report_id FROM report_runs JOIN runs ON runs.id = run_id WHERE portfolio_id = ?)';
    const values = portfolioId === undefined ? [] : [portfolioId];
    const sql = `SELECT * FROM reports WHERE ${values.length === 0 ? 'TRUE' : covering} ORDER BY id DESC`;
    return this.#store.read(() => this.#store.all<ReportRow>(sql, ...values).map((row) => this.#issued(row)));
  }

  /** Oldest first. */
  ofReview(reviewId: number): IssuedReport[] {
    const sql = 'SELECT * FROM reports WHERE review_id = ? ORDER BY id';
    return this.#store.read(() => this.#store.all<ReportRow>(sql, reviewId).map((row) => this.#issued(row)));
  }

  /** Byte for byte. Refuses with the code `damaged` if it is not what was issued. */
  file(id: number): { name: string; sha256: string; bytes: Uint8Array } {
    const store = this.#store;
    return store.read(() => {
      const row = this.#row(id);
      const file = store.one<{ bytes: Buffer }>('SELECT bytes FROM report_files WHERE id = ?', id);
      if (!file || sha256(file.bytes) !== row.sha256 || !isAsLogged(store, 'reports', row)) {
        throw altered(`Issued report ${id}`);
      }
      return { name: row.file_name, sha256: row.sha256, bytes: file.bytes };
    });
  }

  #row(id: number): ReportRow {
    const row = this.#store.one<ReportRow>('SELECT * FROM reports WHERE id = ?', id);
    if (!row) throw notFound(`issued report ${id}`);
    return row;
  }

  #issued({ id, at, actor, title, size, ...row }: ReportRow): IssuedReport {
    return {
      id,
      at,
      actor,
      title,
      fileName: row.file_name,
      sha256: row.sha256,
      size,
      head: { sequence: row.head_sequence, hash: row.head_hash },
      details: JSON.parse(row.details),
      issue:
        row.review_id === null
          ? null
          : { reviewId: row.review_id, reissue: row.reissue, contentsHash: row.contents_hash },
      institutions: this.#store
        .all<{ name: string }>(
          `SELECT DISTINCT institution AS name FROM report_runs JOIN runs ON runs.id = run_id
           JOIN portfolios ON portfolios.id = portfolio_id WHERE report_id = ? ORDER BY 1`,
          id,
        )
        .map(({ name }) => name),
      runs: this.#store.all(
        `SELECT run_id AS runId, portfolio_id AS portfolioId FROM report_runs JOIN runs ON runs.id = run_id
         WHERE report_id = ? ORDER BY report_runs.id`,
        id,
      ),
    };
  }
}
