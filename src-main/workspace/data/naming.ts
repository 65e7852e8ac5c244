// What a portfolio is called once an import has placed it, and what a validator should be told of that.
import { nameKey } from '../../portfolio/names.ts';
import { UserError } from '../../user-error.ts';
import { sameInstitution } from '../institution-key.ts';
import { titleOf } from '../portfolio-rows.ts';
import { quoted } from '../text.ts';
import { namesakesOf } from './match-desk.ts';
import { hasData, type Arrival, type Identity, type Register } from './register.ts';

/** `count` is of the desk's models, the new ones included. */
export function freeName(desk: string, model: string, count: number, family: Identity[]): string {
  const isTaken = family.some(({ name }) => name === desk);
  return isTaken || (count > 1 && model !== '') ? `${desk} (${model || 'unnamed model'})` : desk;
}

function isTaken(register: Register, identity: Identity, name: string): boolean {
  return register
    .called([name])
    .some(
      (other) => other !== identity && other.name === name && sameInstitution(other.institution, identity.institution),
    );
}

export function refuseTaken(register: Register, identity: Identity): void {
  if (!isTaken(register, identity, identity.name)) return;
  throw new UserError(`There is already a portfolio ${titleOf(identity)}. Rename it first.`, 'name-taken');
}

export function notesOnNamesakes(register: Register, identity: Identity, models: Arrival[]): string[] {
  const family = register.family(identity);
  const others = namesakesOf(register, models).filter((other) => !family.includes(other) && hasData(other));
  return [...Map.groupBy(others, ({ desk, institution }) => titleOf({ name: desk, institution }))].map(
    ([title, [other]]) =>
      sameInstitution(other.institution, identity.institution) || other.institution === ''
        ? `Kept apart from ${title}. If they are one desk, join them.`
        : `Kept apart from ${title}, of another institution.`,
  );
}

/** Beside a second model, "Rates" becomes "Rates (HS)", as it would be called in one file of both. */
export function nameByModel(register: Register, identity: Identity, family: Identity[]): void {
  const { name, desk, model } = identity;
  const full = `${desk} (${model})`;
  if (name !== desk || model === '' || family.some((other) => other.name === full)) return;
  if (isTaken(register, identity, full)) return;
  identity.name = full;
  if (identity.portfolio) identity.notes.push(`It was called ${quoted(name)}, and its desk now has another model.`);
  register.learn(identity, [full]);
}

/** For a stored portfolio, before it learns the file's names. `stated` is the import's institution. */
export function notesOnMatch(register: Register, identity: Identity, arrival: Arrival, stated: string): string[] {
  const { portfolio, name, desk, model } = identity;
  if (!portfolio) return [];
  const isRespelt = nameKey(arrival.name) === nameKey(name);
  const isOtherModel = model !== '' && arrival.model !== '' && !identity.models.has(nameKey(arrival.model));
  // Earlier formats could split a desk.
  const twin = register
    .family(identity)
    .find((other) => other !== identity && hasData(other) && nameKey(other.model) === nameKey(model));
  return [
    !isRespelt && arrival.desk !== desk && arrival.desk !== name && `The file calls it ${quoted(arrival.name)}.`,
    isRespelt && arrival.name !== name && `The file spells it ${quoted(arrival.name)}.`,
    isOtherModel && `Its model was ${model}, and is ${arrival.model} in this file.`,
    twin !== undefined &&
      `${quoted(twin.name)} is the same model of the same desk. If they are one history, join them.`,
    stated === '' && portfolio.institution !== '' && `Matched to the portfolio of ${portfolio.institution}.`,
    portfolio.withdrawn && 'Its earlier data were withdrawn, so it starts afresh.',
    portfolio.archived && 'This portfolio is archived, and stays so.',
  ].filter((note) => note !== false);
}
