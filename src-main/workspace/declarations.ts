import type { Declaration, DeclarationKind } from '../portfolio/declarations.ts';
import { notFound } from './file/failures.ts';
import type { Store } from './file/store.ts';
import { record } from './ledger/entry.ts';
import { getPortfolio, titleOf } from './portfolios.ts';
import { line } from './text.ts';

export interface StoredDeclaration extends Declaration {
  portfolioId: number;
  reference: string;
  at: string;
  actor: string;
}

const inForce = (condition: string): string => `
  SELECT portfolio_id AS portfolioId, kind, key, value, reference, at, actor FROM declarations
  WHERE id IN (SELECT max(id) FROM declarations WHERE ${condition} GROUP BY portfolio_id, kind, key) AND value IS NOT NULL
  ORDER BY id`;

/** What validators have declared of portfolios. `subject` names a declaration in the log, as in "the currency EUR". */
export class Declarations {
  readonly #store: Store;

  constructor(store: Store) {
    this.#store = store;
  }

  /** Replaces any of the same kind and key. The same again changes nothing. */
  declare(portfolioId: number, { kind, key, value, reference = '' }: Declaration, subject: string): void {
    this.#store.write(() => {
      const present = this.#find(portfolioId, kind, key);
      const row = { kind, key, value: line(value), reference: line(reference) };
      if (present?.value === row.value && present.reference === row.reference) return;
      this.#append(portfolioId, row, `Declared ${line(subject)}`);
    });
  }

  takeBack(portfolioId: number, { kind, key }: Pick<Declaration, 'kind' | 'key'>, subject: string): void {
    this.#store.write(() => {
      if (!this.#find(portfolioId, kind, key)) throw notFound(`record of ${subject}`);
      this.#append(portfolioId, { kind, key, value: null, reference: '' }, `Took back ${line(subject)}`);
    });
  }

  /** Those in force, oldest first. */
  of(portfolioId: number): StoredDeclaration[] {
    return this.#store.all(inForce('portfolio_id = ?'), portfolioId);
  }

  /** Those in force over the whole book, oldest first. */
  ofKind(kind: DeclarationKind): StoredDeclaration[] {
    return this.#store.all(inForce('kind = ?'), kind);
  }

  /** Whether anything was ever declared of the portfolio, or decided on one of its days. */
  wereEverMade(portfolioId: number): boolean {
    return ['declarations', 'day_decisions'].some(
      (table) => this.#store.count(`${table} WHERE portfolio_id = ?`, portfolioId) > 0,
    );
  }

  #find(portfolioId: number, kind: DeclarationKind, key: string): StoredDeclaration | undefined {
    return this.of(portfolioId).find((one) => one.kind === kind && one.key === key);
  }

  #append(
    portfolioId: number,
    row: { kind: string; key: string; value: string | null; reference: string },
    words: string,
  ): void {
    const title = titleOf(getPortfolio(this.#store, portfolioId));
    record(this.#store, 'declaration', (entry) => {
      entry.insert('declarations', { portfolio_id: portfolioId, ...row, at: entry.at, actor: entry.actor });
      entry.says(`${words} for ${title}.${row.reference ? ` Reference: ${row.reference}` : ''}`, portfolioId);
    });
  }
}
