import { UserError } from '../user-error.ts';
import { notFound } from './file/failures.ts';
import type { Store } from './file/store.ts';
import { IN_FORCE } from './in-force.ts';
import { sameInstitution } from './institution-key.ts';
import { byName, line, quoted } from './text.ts';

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
  /** Those that it had before it was renamed. */
  formerNames: string[];
  /** An import gave it its institution, which goes when that is withdrawn. */
  hasInstitutionOfFiles: boolean;
  /** The portfolio that has taken over its files and notes. */
  joinedTo: number | null;
}

type Lists = 'tags' | 'groups' | 'formerNames';
type Flags = 'archived' | 'parent' | 'withdrawn' | 'hasInstitutionOfFiles';
type PortfolioRow = Omit<Portfolio, Lists | Flags> & Record<Lists, string> & Record<Flags, number | null>;

const SELECT = `
  SELECT id, name, institution, tags, notes, archived, created_at AS createdAt, coalesce(desk, name) AS desk,
    coalesce(model, '') AS model, coalesce(groups, '[]') AS groups, parent, joined_to AS joinedTo,
    coalesce(former_names, '[]') AS formerNames, institution_from_files AS hasInstitutionOfFiles,
    NOT EXISTS (SELECT 1 FROM data_versions WHERE portfolio_id = portfolios.id AND ${IN_FORCE}) AS withdrawn
  FROM portfolios`;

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

export function allPortfolios(store: Store): Portfolio[] {
  return store.all<PortfolioRow>(`${SELECT} ORDER BY id`).map(toPortfolio);
}

export function isNameTaken(
  store: Store,
  { id, name, institution }: Pick<Portfolio, 'id' | 'name' | 'institution'>,
): boolean {
  return portfoliosNamed(store, name).some(
    (other) => other.id !== id && sameInstitution(other.institution, institution),
  );
}

export function titleOf({ name, institution }: Pick<Portfolio, 'name' | 'institution'>): string {
  return institution === '' ? quoted(name) : `${quoted(name)} (${institution})`;
}

/** As the workspace writes it, or as it is given if it is new. Of an older workspace's spellings, the earliest. */
export function institutionNamed(store: Store, institution: string): string {
  const spellings = store.all<{ name: string }>(
    'SELECT institution AS name FROM portfolios GROUP BY institution ORDER BY min(id)',
  );
  return spellings.find(({ name }) => sameInstitution(name, institution))?.name ?? line(institution);
}

export function tidyTags(tags: string[]): string[] {
  return [...new Set(tags.map(line))].filter((tag) => tag !== '').sort(byName);
}

export function ambiguous(portfolios: Pick<Portfolio, 'name' | 'institution'>[]): UserError {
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
    formerNames: JSON.parse(row.formerNames) as string[],
    hasInstitutionOfFiles: row.hasInstitutionOfFiles === 1,
    archived: row.archived === 1,
    parent: row.parent === 1,
    withdrawn: row.withdrawn === 1,
  };
}
