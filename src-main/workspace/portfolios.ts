import { UserError } from '../user-error.ts';
import { counted } from '../words.ts';
import { refreshBookLine } from './book-line.ts';
import { notFound } from './file/failures.ts';
import type { Store } from './file/store.ts';
import { record, type Entry } from './ledger/entry.ts';
import { IN_FORCE } from './in-force.ts';
import { byName, line, quoted, requiredLine, tidy } from './text.ts';
import { deleteReviewRows, refuseIfIssued } from './review/deletion.ts';

export interface Portfolio {
  id: number;
  name: string;
  /** Empty where none is stated. Two portfolios may share a name only if their institutions differ. */
  institution: string;
  tags: string[];
  notes: string;
  archived: boolean;
  createdAt: string;
  /** Its name without the model. The models of one desk share it. */
  desk: string;
  /** Empty where no file names one. */
  model: string;
  /** The units that it belongs to, outermost first. */
  groups: string[];
  /** It is the total of other portfolios. */
  parent: boolean;
  /** All its data have been withdrawn. It is listed with the archived ones until it has some again. */
  withdrawn: boolean;
}

export type PortfolioChanges = Partial<Pick<Portfolio, 'name' | 'institution' | 'tags' | 'notes' | 'archived'>>;
export type PortfolioName = Pick<Portfolio, 'id' | 'name' | 'institution' | 'archived'>;

type Lists = 'tags' | 'groups';
type Flags = 'archived' | 'parent' | 'withdrawn';
type PortfolioRow = Omit<Portfolio, Lists | Flags> & Record<Lists, string> & Record<Flags, number | null>;

const SELECT = `
  SELECT id, name, institution, tags, notes, archived, created_at AS createdAt, coalesce(desk, name) AS desk,
    coalesce(model, '') AS model, coalesce(groups, '[]') AS groups, parent,
    NOT EXISTS (SELECT 1 FROM data_versions WHERE portfolio_id = portfolios.id AND ${IN_FORCE}) AS withdrawn
  FROM portfolios`;

export class Portfolios {
  readonly #store: Store;

  constructor(store: Store) {
    this.#store = store;
  }

  get(id: number): Portfolio {
    return getPortfolio(this.#store, id);
  }

  /** Refuses with the code `ambiguous-portfolio` if several institutions have the name and none is given. */
  findByName(name: string, institution?: string): Portfolio | null {
    const found = portfoliosNamed(this.#store, line(name)).filter(
      (portfolio) => institution === undefined || sameInstitution(portfolio.institution, line(institution)),
    );
    if (found.length > 1) throw ambiguous(found);
    return found[0] ?? null;
  }

  /** The models of this portfolio's desk, itself included, by name. */
  models(id: number): Portfolio[] {
    return this.#store.read(() => {
      const portfolio = this.get(id);
      const models = portfoliosOfDesk(this.#store, portfolio.desk, portfolio.institution).filter(
        (other) => other.id === id || portfolio.model !== '' || other.model !== '',
      );
      return models.length > 0 ? models.sort((a, b) => byName(a.name, b.name)) : [portfolio];
    });
  }

  /** By name. */
  list({ includeArchived = false }: { includeArchived?: boolean } = {}): PortfolioName[] {
    return this.#store
      .all<PortfolioRow>(
        `SELECT id, name, institution, p.archived FROM portfolios p LEFT JOIN book USING (id)
         WHERE coalesce(book.archived, p.archived) <= ? ORDER BY sort_name, id`,
        Number(includeArchived),
      )
      .map(({ id, name, institution, archived }) => ({ id, name, institution, archived: archived === 1 }));
  }

  /** Refuses with the code `name-taken` if the institution has another portfolio of that name. */
  update(id: number, changes: PortfolioChanges): Portfolio {
    return this.#store.write(() => updatePortfolio(this.#store, id, changes));
  }

  /** Removes the portfolio's data, runs and notes for good. Its log entries stay. Refuses with the code `issued` if a report rests on it. */
  delete(id: number, confirmedName: string): void {
    const store = this.#store;
    store.write(() => {
      const portfolio = getPortfolio(store, id);
      if (line(confirmedName) !== portfolio.name) {
        throw new UserError(`To delete ${titleOf(portfolio)}, give its name exactly.`, 'not-confirmed');
      }
      refuseIfIssued(store, id, titleOf(portfolio));
      const versions = counted(store.count('data_versions WHERE portfolio_id = ?', id), 'data version');
      const runs = counted(store.count('runs WHERE portfolio_id = ?', id), 'run');
      record(store, 'portfolio-delete', (entry) => {
        deleteRows(entry, id);
        entry.says(`Deleted ${titleOf(portfolio)}, with ${versions} and ${runs}.`, id);
      });
    });
  }
}

export function getPortfolio(store: Store, id: number): Portfolio {
  const row = store.one<PortfolioRow>(`${SELECT} WHERE id = ?`, id);
  if (!row) throw notFound(`portfolio ${id}`);
  return toPortfolio(row);
}

export function portfoliosNamed(store: Store, name: string): Portfolio[] {
  return store.all<PortfolioRow>(`${SELECT} WHERE name = ? ORDER BY id`, name).map(toPortfolio);
}

/** Those that have data in force. */
export function portfoliosOfDesk(store: Store, desk: string, institution: string): Portfolio[] {
  return store
    .all<PortfolioRow>(`${SELECT} WHERE coalesce(desk, name) = ? ORDER BY id`, desk)
    .map(toPortfolio)
    .filter((portfolio) => !portfolio.withdrawn && sameInstitution(portfolio.institution, institution));
}

export function updatePortfolio(store: Store, id: number, changes: PortfolioChanges): Portfolio {
  const before = getPortfolio(store, id);
  const after: Portfolio = {
    ...before,
    name: requiredLine(changes.name ?? before.name, 'A portfolio’s name'),
    institution: line(changes.institution ?? before.institution),
    tags: tidyTags(changes.tags ?? before.tags),
    notes: tidy(changes.notes ?? before.notes),
    archived: changes.archived ?? before.archived,
  };
  const sentences = changeSentences(before, after);
  if (sentences.length === 0) return before;
  const { name, institution, tags, notes, archived } = after;
  if (
    portfoliosNamed(store, name).some((other) => other.id !== id && sameInstitution(other.institution, institution))
  ) {
    throw new UserError(`There is already a portfolio ${titleOf(after)}.`, 'name-taken');
  }
  record(store, 'portfolio-update', (entry) => {
    entry.update('portfolios', id, {
      name,
      institution,
      tags: JSON.stringify(tags),
      notes,
      archived: Number(archived),
    });
    refreshBookLine(store, entry, id);
    entry.says(sentences.join(' '), id);
  });
  return getPortfolio(store, id);
}

export function titleOf({ name, institution }: Pick<Portfolio, 'name' | 'institution'>): string {
  return institution === '' ? quoted(name) : `${quoted(name)} (${institution})`;
}

export function sameInstitution(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

export function tidyTags(tags: string[]): string[] {
  return [...new Set(tags.map(line))].filter((tag) => tag !== '').sort(byName);
}

export function ambiguous(portfolios: Portfolio[]): UserError {
  return new UserError(
    `More than one portfolio has that name: ${portfolios.map(titleOf).join(', ')}. Say which institution is meant.`,
    'ambiguous-portfolio',
  );
}

function toPortfolio(row: PortfolioRow): Portfolio {
  return {
    ...row,
    tags: JSON.parse(row.tags) as string[],
    groups: JSON.parse(row.groups) as string[],
    archived: row.archived === 1,
    parent: row.parent === 1,
    withdrawn: row.withdrawn === 1,
  };
}

function changeSentences(before: Portfolio, after: Portfolio): string[] {
  const name = quoted(after.name);
  const fromTo = (old: string[], now: string[]): string =>
    `from ${old.filter(Boolean).map(quoted).join(', ') || 'none'} to ${now.filter(Boolean).map(quoted).join(', ') || 'none'}`;
  return [
    before.name !== after.name && `Renamed ${quoted(before.name)} to ${name}.`,
    before.institution !== after.institution &&
      `Changed the institution of ${name} ${fromTo([before.institution], [after.institution])}.`,
    before.tags.join('\n') !== after.tags.join('\n') &&
      `Changed the tags of ${name} ${fromTo(before.tags, after.tags)}.`,
    before.notes !== after.notes && `Changed the notes of ${name}.`,
    before.archived !== after.archived && (after.archived ? `Archived ${name}.` : `Restored ${name} to the book.`),
  ].filter((sentence) => sentence !== false);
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
  entry.delete('source_files', 'id NOT IN (SELECT source_file_id FROM imports)');
}
