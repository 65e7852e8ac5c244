// Gives each model of one desk in a file its portfolio, stored or new.
import { nameKey } from '../../portfolio/names.ts';
import { UserError } from '../../user-error.ts';
import { sameInstitution } from '../institution-key.ts';
import { titleOf } from '../portfolio-rows.ts';
import { line, quoted } from '../text.ts';
import { modelQuestion, type DeskQuestion } from './desk-questions.ts';
import type { Chosen } from './import-request.ts';
import { matchDesk, namesakesOf, ofInstitution, type DeskSearch } from './match-desk.ts';
import { matchModels } from './match-model.ts';
import { freeName, nameByModel, notesOnMatch, notesOnNamesakes, refuseTaken } from './naming.ts';
import { hasData, type Arrival, type Identity, type Register } from './register.ts';

export interface FileInHand extends DeskSearch {
  chosen: Map<Arrival, Chosen>;
  /** Where the file is read again, the portfolio that each of its names went to before. */
  earlier: Map<string, Identity> | null;
}

export interface BoundDesk {
  pairs: Map<Arrival, Identity>;
  /** The desk was not found, and nobody has said that it is new. */
  isUndecided: boolean;
  questions: DeskQuestion[];
}

/** A new desk belongs to `institution`. */
export function bindDesk(models: Arrival[], inHand: FileInHand, institution: string): BoundDesk {
  const { register, chosen } = inHand;
  const { anchor, settled } = deskOf(models, inHand);
  // A portfolio from before its files named a model may stand outside its desk.
  const strays = namesakesOf(register, models).filter(
    (other) => anchor && models.some(({ name, desk }) => name !== desk && name === other.name),
  );
  const family = [...new Set([...(anchor ? register.family(anchor) : []), ...strays])].filter((member) =>
    sameInstitution(member.institution, anchor?.institution ?? ''),
  );
  const unsettled = models.filter((model) => chosen.get(model)?.choice !== 'new');
  const { pairs, open } = matchModels(register, family, unsettled, settled);
  const questions = [...open].map(([model, others]) => modelQuestion(model, others));

  const isStray = anchor?.model === '' && strays.includes(anchor);
  const desk = anchor && !isStray ? anchor.desk : models[0].desk;
  const fresh = models.filter((model) => !pairs.has(model));
  const count = new Set([...family.filter(hasData), ...pairs.values()]).size + fresh.length;
  for (const model of fresh) {
    const name = anchor ? freeName(desk, model.model, count, family) : model.name;
    const identity = register.add({ name, desk, model: model.model, institution: anchor?.institution || institution });
    refuseTaken(register, identity);
    identity.notes.push(...notesOnNamesakes(register, identity, models));
    pairs.set(model, identity);
  }
  for (const [model, identity] of pairs) deliver(model, identity, inHand, desk);
  if (fresh.length > 0) for (const member of family.filter(hasData)) nameByModel(register, member, family);
  return { pairs, isUndecided: !anchor && unsettled.length === models.length, questions };
}

/** A portfolio of the desk, if it is known, and the models whose portfolios need no search. */
function deskOf(models: Arrival[], inHand: FileInHand): { anchor: Identity | null; settled: Map<Arrival, Identity> } {
  const settled = new Map<Arrival, Identity>();
  let anchor: Identity | undefined;
  for (const model of models) {
    const { choice, isForModel } = inHand.chosen.get(model) ?? {};
    const target = typeof choice === 'object' ? targetOf(inHand.register, choice, inHand.institution) : null;
    const namesIt = typeof choice === 'object' && nameKey(choice.into) !== nameKey(target?.desk ?? '');
    const isExact = isForModel || (models.length === 1 && (namesIt || target?.name === target?.desk));
    const known = choice ? (isExact ? target : null) : inHand.earlier?.get(model.name);
    if (known && [...settled.values()].includes(known)) {
      throw new UserError(`Two models of ${quoted(model.desk)} in ${model.fileName} cannot both be ${titleOf(known)}.`);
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

function targetOf(
  register: Register,
  { into, institution: given }: { into: string; institution?: string },
  stated: string,
): Identity {
  const name = line(into);
  const called = register.called([name]);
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

function deliver(arrival: Arrival, identity: Identity, { register, institution }: FileInHand, desk: string): void {
  const { portfolio } = identity;
  if (identity.arrivals.length === 0) identity.notes.push(...notesOnMatch(register, identity, arrival, institution));
  const lends = institution !== '' && (portfolio?.institution === '' || portfolio?.hasInstitutionOfFiles === true);
  identity.arrivals.push({ ...arrival, institution: lends ? institution : null });
  identity.model ||= arrival.model;
  if (identity.model !== '' && portfolio?.model === '') register.setDesk(identity, desk);
  register.learn(identity, [arrival.name, arrival.desk, ...arrival.aliases], arrival.model);
}
