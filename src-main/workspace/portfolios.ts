import { nameKey } from '../portfolio/names.ts';
import { deletePortfolio } from './data/delete-portfolio.ts';
import { join, planJoin, type JoinPlan, type JoinRequest } from './data/join.ts';
import { standingVersions } from './data/layers.ts';
import { Register } from './data/register.ts';
import type { Store } from './file/store.ts';
import { updatePortfolio, type PortfolioChanges } from './portfolio-changes.ts';
import { sameInstitution } from './institution-key.ts';
import {
  ambiguous,
  getPortfolio,
  institutionNamed,
  portfoliosNamed,
  portfoliosOfDesk,
  type Portfolio,
} from './portfolio-rows.ts';
import { byName, line } from './text.ts';

export type { PortfolioChanges };
export { getPortfolio, institutionNamed, titleOf, type Portfolio } from './portfolio-rows.ts';

export type PortfolioName = Pick<Portfolio, 'id' | 'name' | 'institution' | 'archived'>;

export class Portfolios {
  readonly #store: Store;

  constructor(store: Store) {
    this.#store = store;
  }

  get(id: number): Portfolio {
    return getPortfolio(this.#store, id);
  }

  /**
   * By its present name, or else by one that it has gone by, in any spelling. Refuses with the code
   * `ambiguous-portfolio` if several institutions have the name and none is given.
   */
  findByName(name: string, institution?: string): Portfolio | null {
    const store = this.#store;
    const isIts = (portfolio: Portfolio): boolean =>
      institution === undefined || sameInstitution(portfolio.institution, institution);
    const named = portfoliosNamed(store, line(name)).filter(isIts);
    const found = named.length > 0 ? named : store.read(() => portfoliosOnceCalled(store, line(name))).filter(isIts);
    if (found.length > 1) throw ambiguous(found);
    return found[0] ?? null;
  }

  /** The ids of the portfolios that have gone by one of these names, as their own or their desk's. */
  called(names: string[]): number[] {
    return this.#store.read(() =>
      new Register(this.#store).called(names).flatMap(({ portfolio }) => portfolio?.id ?? []),
    );
  }

  /** Its present name, and every other that it or its desk has gone by. */
  namesOf(id: number): string[] {
    return this.#store.read(() => [...(new Register(this.#store).stored(id)?.spellings ?? [])]);
  }

  /** As the workspace writes it, or as it is given if it is new. */
  institutionNamed(institution: string): string {
    return institutionNamed(this.#store, institution);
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
      .all<Omit<PortfolioName, 'archived'> & { archived: number }>(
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

  /** Only reads. */
  planJoin(request: JoinRequest): JoinPlan {
    return this.#store.read(() => planJoin(this.#store, request).plan);
  }

  /** Refuses with the code `restatement` where the two disagree on a day, unless that is accepted. */
  join(request: JoinRequest, { reason = '', acceptRestatements = false } = {}): JoinPlan {
    return this.#store.write(() => join(this.#store, request, reason, acceptRestatements));
  }

  /**
   * Removes for good its data, runs and notes, and those of any portfolio that was joined to it. The log's entries stay.
   * Refuses with the code `issued` if a report rests on it.
   */
  delete(id: number, confirmedName: string): void {
    this.#store.write(() => deletePortfolio(this.#store, id, confirmedName));
  }
}

/** A desk's name stands for one of its models only where that one has gone by it. */
function portfoliosOnceCalled(store: Store, name: string): Portfolio[] {
  const key = nameKey(name);
  const found = new Register(store).called([name]).flatMap(({ portfolio }) => portfolio ?? []);
  const inFiles = (id: number): string[] =>
    standingVersions(store, id).flatMap((version) => (version.shared ? [] : version.name));
  const own = found.filter(({ id, name: present, formerNames }) =>
    [present, ...formerNames, ...inFiles(id)].some((other) => nameKey(other) === key),
  );
  const likely = own.length > 0 || found.length > 1 ? own : found;
  return likely.some(({ withdrawn }) => !withdrawn) ? likely.filter(({ withdrawn }) => !withdrawn) : likely;
}
