// Which portfolio each part of an import's files is meant for.
import type { Store } from '../file/store.ts';
import { institutionNamed } from '../portfolio-rows.ts';
import { bindDesk, type BoundDesk, type FileInHand } from './bind-desk.ts';
import { deskQuestions, type DeskQuestion } from './desk-questions.ts';
import { arrivalsOf, choicesOf, refuseUnknownDesks, type ImportRequest } from './import-request.ts';
import { distanceOf, namesakesOf } from './match-desk.ts';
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
  const { files, only, corrects = false } = request;
  refuseUnknownDesks(files);
  const register = new Register(store);
  const [reached, undecided] = [new Set<Identity>(), new Set<Identity>()];
  const aboutModels: DeskQuestion[] = [];

  const leftOut = files.map((file, fileIndex) => {
    const all = arrivalsOf(file, fileIndex);
    const chosen = choicesOf(file, all);
    const isLeftOut = (arrival: Arrival): boolean => chosen.get(arrival)?.choice === 'leave-out';
    const { replaces, givenNames = [] } = file;
    const again = replaces === undefined ? null : earlierReading(store, register, replaces, all, isLeftOut, only);
    for (const identity of again?.resting ?? []) {
      if (replaces !== undefined) identity.replaced.set(replaces, fileIndex);
      reached.add(identity);
    }
    const wanted = again?.wanted ?? all.filter((arrival) => !isLeftOut(arrival));
    const institution = again?.institution ?? institutionNamed(store, request.institution ?? '');
    const desks = bindDesks(wanted, {
      register,
      institution,
      fileIndex,
      corrects,
      chosen,
      earlier: again?.byName ?? null,
    });
    const bound = new Map(desks.flatMap(({ pairs }) => [...pairs]));
    for (const identity of wanted.flatMap((arrival) => bound.get(arrival) ?? [])) reached.add(identity);

    for (const { pairs, isUndecided, questions } of desks) {
      const [[arrival, identity]] = pairs;
      for (const other of sharePnl(register, arrival, identity, replaces)) reached.add(other);
      if (again) continue;
      aboutModels.push(...questions);
      if (isUndecided && !givenNames.includes(arrival.desk)) undecided.add(identity);
    }
    return all.filter((arrival) => !bound.has(arrival)).map(({ name }) => name);
  });
  return {
    identities: [...reached],
    questions: [...deskQuestions(store, register, undecided), ...aboutModels],
    leftOut,
  };
}

/** A desk's own spelling has the first claim on it, and a new desk belongs where the file's known ones do. */
function bindDesks(arrivals: Arrival[], inHand: FileInHand): BoundDesk[] {
  const desks = [...Map.groupBy(arrivals, ({ desk }) => desk).values()].map((models) => {
    const distances = namesakesOf(inHand.register, models).map((identity) => distanceOf(identity, models));
    return { models, distance: Math.min(3, ...distances) };
  });
  const institutions = new Set<string>();
  return desks
    .sort((a, b) => a.distance - b.distance)
    .map(({ models }) => {
      const bound = bindDesk(
        models,
        inHand,
        inHand.institution || (institutions.size === 1 ? [...institutions][0] : ''),
      );
      for (const { institution } of bound.pairs.values()) institutions.add(institution);
      return bound;
    });
}

/** The models of a desk have one P&L, so a file that holds some of them speaks for the others too. Returns those. */
function sharePnl(register: Register, arrival: Arrival, identity: Identity, replaces?: number): Identity[] {
  const isInFile = ({ arrivals }: Identity): boolean =>
    arrivals.some(({ origin }) => origin.fileIndex === arrival.origin.fileIndex);
  const others = register.family(identity).filter((other) => hasData(other) && !isInFile(other));
  for (const other of others.filter(({ replaced }) => replaces === undefined || replaced.has(replaces))) {
    other.arrivals.push({ ...arrival, name: other.name, placement: null, edges: null, shared: true });
  }
  return others;
}
