// An institution's book as it is organised: the firm, its divisions, and their desks.
import type { BookEntry } from './book-entries.ts';
import { byName } from '../../workspace/text.ts';
import { institutionKey } from '../../workspace/institution-key.ts';

export interface Division<Entry> {
  /** Its groups, outermost first, as its portfolios have them. */
  path: string[];
  /** Its own P&L and VaR, if the bank reports them: one portfolio for each model. VaRs are never added up. */
  totals: Entry[];
  /** Worst first, by the worst portfolio in each. */
  divisions: Division<Entry>[];
  /** Those directly under it, worst first. */
  desks: Entry[];
}

/** At the top, `totals` are the firm's, with the model that stands for it first. */
export interface InstitutionBook<Entry> extends Division<Entry> {
  institution: string;
  firm: Entry | null;
}

function divisionOf<Entry extends BookEntry>(path: string[], entries: Entry[]): Division<Entry> {
  const byGroup = Map.groupBy(entries, ({ groups }): string | undefined => groups[path.length]);
  const own = byGroup.get(undefined) ?? [];
  return {
    path,
    totals: own.filter(({ parent }) => parent),
    divisions: [...byGroup].flatMap(([name, inside]) =>
      name === undefined ? [] : divisionOf([...path, name], inside),
    ),
    desks: own.filter(({ parent }) => !parent),
  };
}

/** A bank's own name often heads every path, and is no division. */
function topOf<Entry extends BookEntry>(entries: Entry[], firm: Entry | null): Division<Entry> {
  const others = entries.filter((entry) => entry !== firm);
  const path = firm?.parent && others.every(({ groups }) => startsWith(groups, firm.groups)) ? firm.groups : [];
  const isFirms = (entry: Entry): boolean => entry.desk === firm?.desk && entry.groups.join() === firm.groups.join();
  const top = divisionOf(
    path,
    others.filter((entry) => !isFirms(entry)),
  );
  const totals = [...(firm ? [firm] : []), ...others.filter(isFirms)];
  return { ...top, totals, desks: [...top.totals, ...top.desks] };
}

export function startsWith(groups: string[], path: string[]): boolean {
  return path.every((name, depth) => groups[depth] === name);
}

/** A desk's name as it stands under its division. */
export function nameUnder({ name, groups }: Pick<BookEntry, 'name' | 'groups'>): string {
  const path = groups.map((_, i) => `${groups.slice(i).join(' / ')} / `).find((start) => name.startsWith(start));
  return name.slice(path?.length ?? 0);
}

/** `entries` are ranked by harm. `firmIdOf` gives the portfolio that is an institution's whole firm. */
export function booksOf<Entry extends BookEntry>(
  entries: Entry[],
  firmIdOf: (institution: string) => number | null,
): InstitutionBook<Entry>[] {
  return [...Map.groupBy(entries, ({ institution }) => institutionKey(institution)).values()]
    .map((own) => {
      const [{ institution }] = own;
      const firmId = firmIdOf(institution);
      const firm = own.find(({ id }) => id === firmId) ?? null;
      return { institution, firm, ...topOf(own, firm) };
    })
    .sort((a, b) => byName(a.institution, b.institution));
}

/** The desks at any depth under it, without any total. */
export function desksIn<Entry extends BookEntry>({ desks, divisions }: Division<Entry>): Entry[] {
  return [...desks.filter(({ parent }) => !parent), ...divisions.flatMap(desksIn)];
}

export function divisionsIn<Entry>({ divisions }: Division<Entry>): Division<Entry>[] {
  return divisions.flatMap((division) => [division, ...divisionsIn(division)]);
}

export interface BookCounts {
  /** A desk with several models counts once. */
  desks: number;
  /** Of those desks. */
  models: number;
  divisions: number;
  hasFirm: boolean;
}

/** The one count of a book, so that no two pages give different numbers of desks. */
export function countsOf<Entry extends BookEntry>(book: InstitutionBook<Entry>): BookCounts {
  const models = desksIn(book);
  return {
    desks: new Set(models.map(({ desk }) => desk)).size,
    models: models.length,
    divisions: divisionsIn(book).length,
    hasFirm: book.firm !== null,
  };
}
