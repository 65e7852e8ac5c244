// Which portfolio each part of an import's files is meant for.
import { nameKey } from '../../portfolio/names.ts';
import { UserError } from '../../user-error.ts';
import type { Store } from '../file/store.ts';
import { institutionNamed, sameInstitution, titleOf } from '../portfolio-rows.ts';
import { line, quoted } from '../text.ts';
import { deskQuestions, modelQuestion, type DeskQuestion } from './desk-questions.ts';
import {
  arrivalsOf,
  choicesOf,
  refuseUnknownDesks,
  type Chosen,
  type ImportFile,
  type ImportRequest,
} from './import-request.ts';
import { distanceOf, matchDesk, namesakesOf, ofInstitution, type DeskSearch } from './match-desk.ts';
import { matchModels } from './match-model.ts';
import { earlierReading } from './reading-again.ts';
import { hasData, Register, type Arrival, type Identity } from './register.ts';

export interface Destinations {
  /** In the order in which the files first name them. */
  identities: Identity[];
  questions: DeskQuestion[];
  /** For each file, the names of its portfolios that go nowhere. */
  leftOut: string[][];
}

export function destinationsOf(store: Store, request: ImportRequest): Destinations {
  refuseUnknownDesks(request.files);
  const sorter = new Sorter(store, request);
  const leftOut = request.files.map((file, fileIndex) => sorter.takeIn(file, fileIndex));
  return { identities: [...sorter.reached], questions: sorter.questions(), leftOut };
}

interface FileInHand extends DeskSearch {
  chosen: Map<Arrival, Chosen>;
  givenNames: string[];
  /** Where the file is read again, the portfolio that each of its names went to before. */
  earlier: Map<string, Identity> | null;
}

class Sorter {
  readonly reached = new Set<Identity>();
  readonly #store: Store;
  readonly #request: ImportRequest;
  readonly #register: Register;
  readonly #modelQuestions: DeskQuestion[] = [];
  readonly #undecided = new Set<Identity>();

  constructor(store: Store, request: ImportRequest) {
    this.#store = store;
    this.#request = request;
    this.#register = new Register(store);
  }

  questions(): DeskQuestion[] {
    return [...deskQuestions(this.#store, this.#register, this.#undecided), ...this.#modelQuestions];
  }

  /** Returns the names that are left out. */
  takeIn(file: ImportFile, fileIndex: number): string[] {
    const [register, { only, corrects = false }] = [this.#register, this.#request];
    const all = arrivalsOf(file, fileIndex);
    const chosen = choicesOf(file, all);
    const isLeftOut = (arrival: Arrival): boolean => chosen.get(arrival)?.choice === 'leave-out';
    const { replaces, givenNames = [] } = file;
    const again = replaces === undefined ? null : earlierReading(this.#store, register, replaces, all, isLeftOut, only);
    for (const identity of again?.resting ?? []) {
      if (replaces !== undefined) identity.replaced.set(replaces, fileIndex);
      this.reached.add(identity);
    }
    const wanted = again?.wanted ?? all.filter((arrival) => !isLeftOut(arrival));
    const institution = again?.institution ?? institutionNamed(this.#store, this.#request.institution ?? '');
    const inHand = { register, institution, fileIndex, corrects, chosen, givenNames, earlier: again?.byName ?? null };

    // A desk's own spelling has the first claim on it, and a new desk belongs where the file's known ones do.
    const desks = [...Map.groupBy(wanted, ({ desk }) => desk).values()];
    const nearness = (models: Arrival[]): number =>
      Math.min(3, ...namesakesOf(register, models).map((identity) => distanceOf(identity, models)));
    const bound = new Map<Arrival, Identity>();
    const institutions = new Set<string>();
    for (const { models } of desks.map((own) => ({ models: own, at: nearness(own) })).sort((a, b) => a.at - b.at)) {
      const whose = institution || (institutions.size === 1 ? [...institutions][0] : '');
      for (const [arrival, identity] of this.#bindDesk(models, inHand, whose)) {
        bound.set(arrival, identity);
        institutions.add(identity.institution);
      }
    }
    for (const identity of wanted.flatMap((arrival) => bound.get(arrival) ?? [])) this.reached.add(identity);
    for (const models of desks) this.#sharePnl(models[0], bound.get(models[0]), replaces);
    return all.filter((arrival) => !bound.has(arrival)).map(({ name }) => name);
  }

  #bindDesk(models: Arrival[], inHand: FileInHand, institution: string): Map<Arrival, Identity> {
    const register = this.#register;
    const { chosen, earlier } = inHand;
    const { anchor, settled } = this.#deskOf(models, inHand);
    const isNew = (model: Arrival): boolean => chosen.get(model)?.choice === 'new';
    // A portfolio from before its files named a model may stand outside its desk.
    const strays = namesakesOf(register, models).filter(
      (other) => anchor && models.some(({ name, desk }) => name !== desk && name === other.name),
    );
    const family = [...new Set([...(anchor ? register.family(anchor) : []), ...strays])].filter((member) =>
      sameInstitution(member.institution, anchor?.institution ?? ''),
    );
    const unsettled = models.filter((model) => !isNew(model));
    const { pairs, open } = matchModels(register, family, unsettled, settled);
    if (!earlier) this.#modelQuestions.push(...[...open].map(([model, others]) => modelQuestion(model, others)));

    const isStray = anchor?.model === '' && strays.includes(anchor);
    const desk = anchor && !isStray ? anchor.desk : models[0].desk;
    const whose = anchor?.institution || institution;
    const fresh = models.filter((model) => !pairs.has(model));
    const count = new Set([...family.filter(hasData), ...pairs.values()]).size + fresh.length;
    for (const model of fresh) {
      const name = anchor ? this.#freeName(desk, model.model, count, family) : model.name;
      const identity = register.add({ name, desk, model: model.model, institution: whose });
      this.#refuseTaken(identity);
      identity.notes.push(...this.#notesOnNamesakes(identity, models));
      if (!anchor && !earlier && !isNew(model) && !inHand.givenNames.includes(desk)) this.#undecided.add(identity);
      pairs.set(model, identity);
    }
    for (const [model, identity] of pairs) this.#deliver(model, identity, inHand.institution, desk);
    if (anchor && fresh.length > 0) for (const member of family.filter(hasData)) this.#nameByModel(member, family);
    return pairs;
  }

  /** A portfolio of the desk, if it is known, and the models whose portfolios need no search. */
  #deskOf(models: Arrival[], inHand: FileInHand): { anchor: Identity | null; settled: Map<Arrival, Identity> } {
    const settled = new Map<Arrival, Identity>();
    let anchor: Identity | undefined;
    for (const model of models) {
      const { choice, isForModel } = inHand.chosen.get(model) ?? {};
      const target = typeof choice === 'object' ? this.#target(choice, inHand.institution) : null;
      const namesIt = typeof choice === 'object' && nameKey(choice.into) !== nameKey(target?.desk ?? '');
      const isExact = isForModel || (models.length === 1 && (namesIt || target?.name === target?.desk));
      const known = choice ? (isExact ? target : null) : inHand.earlier?.get(model.name);
      if (known && [...settled.values()].includes(known)) {
        throw new UserError(
          `Two models of ${quoted(model.desk)} in ${model.fileName} cannot both be ${titleOf(known)}.`,
        );
      }
      if (known) settled.set(model, known);
      anchor ??= target ?? known ?? undefined;
    }
    const { choice, isForModel } = inHand.chosen.get(models[0]) ?? {};
    if (anchor || choice !== 'new' || isForModel) return { anchor: anchor ?? matchDesk(models, inHand), settled };
    // The one model that a file gives a known desk may be a new model, and no new desk.
    const known = matchDesk(models, inHand);
    return { anchor: known?.desk === models[0].desk ? known : null, settled };
  }

  #target({ into, institution: given }: { into: string; institution?: string }, stated: string): Identity {
    const name = line(into);
    const called = this.#register.called([name]);
    const found =
      given === undefined
        ? ofInstitution(called, stated)
        : called.filter((one) => sameInstitution(one.institution, given));
    const target = found.find((one) => one.name === name) ?? found.find((one) => one.desk === name) ?? found.at(0);
    if (!target) throw new UserError(`The workspace has no portfolio ${quoted(name)} to add the days to.`, 'not-found');
    if (stated !== '' && target.institution !== '' && !sameInstitution(target.institution, stated)) {
      throw new UserError(`${titleOf(target)} is not a portfolio of ${stated}.`);
    }
    return target;
  }

  #freeName(desk: string, model: string, count: number, family: Identity[]): string {
    const isTaken = family.some(({ name }) => name === desk);
    return isTaken || (count > 1 && model !== '') ? `${desk} (${model || 'unnamed model'})` : desk;
  }

  #isTaken(identity: Identity, name: string): boolean {
    return this.#register
      .called([name])
      .some(
        (other) =>
          other !== identity && other.name === name && sameInstitution(other.institution, identity.institution),
      );
  }

  #refuseTaken(identity: Identity): void {
    if (!this.#isTaken(identity, identity.name)) return;
    throw new UserError(`There is already a portfolio ${titleOf(identity)}. Rename it first.`, 'name-taken');
  }

  #notesOnNamesakes(identity: Identity, models: Arrival[]): string[] {
    const family = this.#register.family(identity);
    const others = namesakesOf(this.#register, models).filter((other) => !family.includes(other) && hasData(other));
    return [...Map.groupBy(others, ({ desk, institution }) => titleOf({ name: desk, institution }))].map(
      ([title, [other]]) =>
        sameInstitution(other.institution, identity.institution) || other.institution === ''
          ? `Kept apart from ${title}. If they are one desk, join them.`
          : `Kept apart from ${title}, of another institution.`,
    );
  }

  #deliver(arrival: Arrival, identity: Identity, stated: string, desk: string): void {
    const { portfolio, model } = identity;
    const { name, aliases } = arrival;
    if (portfolio && identity.arrivals.length === 0) {
      const notes = [
        !identity.spellings.has(name) &&
          nameKey(name) !== nameKey(identity.name) &&
          arrival.desk !== desk &&
          `The file calls it ${quoted(name)}.`,
        name !== identity.name && nameKey(name) === nameKey(identity.name) && `The file spells it ${quoted(name)}.`,
        model !== '' &&
          arrival.model !== '' &&
          !identity.models.has(nameKey(arrival.model)) &&
          `Its model was ${model}, and is ${arrival.model} in this file.`,
        stated === '' && portfolio.institution !== '' && `Matched to the portfolio of ${portfolio.institution}.`,
        portfolio.withdrawn && 'Its earlier data were withdrawn, so it starts afresh.',
        portfolio.archived && 'This portfolio is archived, and stays so.',
      ];
      identity.notes.push(...notes.filter((note) => note !== false));
    }
    const lends = stated !== '' && (portfolio?.institution === '' || portfolio?.hasInstitutionOfFiles === true);
    identity.arrivals.push({ ...arrival, institution: lends ? stated : null });
    identity.model ||= arrival.model;
    if (identity.model !== '' && identity.portfolio?.model === '') this.#register.setDesk(identity, desk);
    this.#register.learn(identity, [name, arrival.desk, ...aliases], arrival.model);
  }

  /** Beside a second model, "Rates" becomes "Rates (HS)", as it would be called in one file of both. */
  #nameByModel(identity: Identity, family: Identity[]): void {
    const { name, desk, model } = identity;
    const full = `${desk} (${model})`;
    if (name !== desk || model === '' || family.some((other) => other.name === full)) return;
    if (this.#isTaken(identity, full)) return;
    identity.name = full;
    if (identity.portfolio) identity.notes.push(`It was called ${quoted(name)}, and its desk now has another model.`);
    this.#register.learn(identity, [full]);
    this.reached.add(identity);
  }

  /** The models of a desk have one P&L, so a file that holds some of them speaks for the others too. */
  #sharePnl(arrival: Arrival, identity: Identity | undefined, replaces: number | undefined): void {
    const isInFile = ({ arrivals }: Identity): boolean =>
      arrivals.some(({ origin }) => origin.fileIndex === arrival.origin.fileIndex);
    for (const other of identity ? this.#register.family(identity) : []) {
      if (!hasData(other) || isInFile(other) || (replaces !== undefined && !other.replaced.has(replaces))) continue;
      other.arrivals.push({ ...arrival, name: other.name, placement: null, edges: null, shared: true });
      this.reached.add(other);
    }
  }
}
