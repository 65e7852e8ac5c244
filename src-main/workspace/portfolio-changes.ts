import { UserError } from '../user-error.ts';
import { refreshBookLine } from './book-line.ts';
import type { Store } from './file/store.ts';
import { IN_FORCE } from './in-force.ts';
import { record } from './ledger/entry.ts';
import type { Row } from './ledger/hash.ts';
import { sameInstitution } from './institution-key.ts';
import {
  allPortfolios,
  getPortfolio,
  institutionNamed,
  isNameTaken,
  portfoliosOfDesk,
  tidyTags,
  titleOf,
  type Portfolio,
} from './portfolio-rows.ts';
import { line, quoted, requiredLine, tidy } from './text.ts';

export type PortfolioChanges = Partial<Pick<Portfolio, 'name' | 'institution' | 'tags' | 'notes' | 'archived'>>;

/** Another spelling of its own institution respells that for every portfolio. */
export function updatePortfolio(store: Store, id: number, changes: PortfolioChanges): Portfolio {
  const before = getPortfolio(store, id);
  if (changes.archived === false) refuseRestoring(store, before);
  const given = line(changes.institution ?? before.institution);
  const isOwn = sameInstitution(given, before.institution);
  const after: Portfolio = {
    ...before,
    name: requiredLine(changes.name ?? before.name, 'A portfolio’s name'),
    institution: isOwn ? given : institutionNamed(store, given),
    tags: tidyTags(changes.tags ?? before.tags),
    notes: tidy(changes.notes ?? before.notes),
    archived: changes.archived ?? before.archived,
  };
  const isRenamed = after.name !== before.name;
  const isLone = before.desk === before.name && portfoliosOfDesk(store, before.desk, before.institution).length < 2;
  write(store, before, isRenamed && isLone ? { ...after, desk: after.name } : after, {
    ...(isRenamed && { former_names: JSON.stringify([...new Set([...before.formerNames, before.name])]) }),
    ...(!isOwn && { institution_from_files: null }),
  });
  if (isOwn && given !== before.institution) {
    for (const other of allPortfolios(store).filter(({ institution }) => sameInstitution(institution, given))) {
      write(store, other, { ...other, institution: given });
    }
  }
  return getPortfolio(store, id);
}

/** Gives a portfolio the name and the desk that follow from its desk's models. */
export function placePortfolio(store: Store, id: number, { name, desk }: Pick<Portfolio, 'name' | 'desk'>): void {
  const before = getPortfolio(store, id);
  write(store, before, { ...before, name, desk });
}

/** Once a desk's second model has no data, the first is called by the desk's name again, as its files call it. */
export function nameLoneModels(store: Store, emptiedId: number): void {
  const { desk, institution } = getPortfolio(store, emptiedId);
  const [lone, second] = portfoliosOfDesk(store, desk, institution);
  if (!lone || second || lone.name !== `${desk} (${lone.model})`) return;
  const isSoCalled = store.count(
    `data_versions WHERE portfolio_id = ? AND name_in_file = ? AND ${IN_FORCE}`,
    lone.id,
    lone.name,
  );
  if (!isSoCalled && !isNameTaken(store, { ...lone, name: desk })) placePortfolio(store, lone.id, { name: desk, desk });
}

function refuseRestoring(store: Store, portfolio: Portfolio): void {
  if (!portfolio.withdrawn) return;
  const why = portfolio.joinedTo
    ? `it has been joined to ${titleOf(getPortfolio(store, portfolio.joinedTo))}`
    : 'all its data have been withdrawn. Import a file for it first';
  throw new UserError(`${titleOf(portfolio)} cannot return to the book: ${why}.`, 'withdrawn');
}

function write(store: Store, before: Portfolio, after: Portfolio, more: Row = {}): void {
  const sentences = changeSentences(before, after);
  if (sentences.length === 0) return;
  const { id, name, institution, desk, tags, notes, archived } = after;
  if (isNameTaken(store, after)) throw new UserError(`There is already a portfolio ${titleOf(after)}.`, 'name-taken');
  record(store, 'portfolio-update', (entry) => {
    const details = { name, institution, tags: JSON.stringify(tags), notes, archived: Number(archived) };
    entry.update('portfolios', id, { ...details, desk: desk === name ? null : desk, ...more });
    refreshBookLine(store, entry, id);
    entry.says(sentences.join(' '), id);
  });
}

function changeSentences(before: Portfolio, after: Portfolio): string[] {
  const name = quoted(after.name);
  const fromTo = (old: string[], now: string[]): string =>
    `from ${old.filter(Boolean).map(quoted).join(', ') || 'none'} to ${now.filter(Boolean).map(quoted).join(', ') || 'none'}`;
  return [
    before.name !== after.name && `Renamed ${quoted(before.name)} to ${name}.`,
    before.name === after.name && before.desk !== after.desk && `Made ${name} a model of ${quoted(after.desk)}.`,
    before.institution !== after.institution &&
      `Changed the institution of ${name} ${fromTo([before.institution], [after.institution])}.`,
    before.tags.join('\n') !== after.tags.join('\n') &&
      `Changed the tags of ${name} ${fromTo(before.tags, after.tags)}.`,
    before.notes !== after.notes && `Changed the notes of ${name}.`,
    before.archived !== after.archived && (after.archived ? `Archived ${name}.` : `Restored ${name} to the book.`),
  ].filter((sentence) => sentence !== false);
}
