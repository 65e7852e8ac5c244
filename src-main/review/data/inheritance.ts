// A file takes over the choices of the one before it, unless its own numbers speak against them.
import type { ImportChoices, Reading, ReadPortfolio } from '../../import/index.ts';
import { doubted, remedy } from '../../portfolio/findings/doubts.ts';
import { finding, type Finding } from '../../portfolio/findings/finding.ts';
import { nameKey } from '../../portfolio/names.ts';
import {
  changesTo,
  choicesInWords,
  choicesWhere,
  CONVENTIONS,
  isConvention,
  keysOf,
  withChoices,
  type Convention,
} from './choices.ts';
import { contradicts } from './contradiction.ts';
import { readOrNull, type DeskChoices, type EarlierFile, type Read } from './earlier-file.ts';

/** The kinds of the findings which say that a file was not read as the one before it, and why. */
export const CONTRADICTED = 'inherited-choice';
export const UNLIKE = 'unlike-earlier-file';

/** A file that cannot be read with one of these settles the matter itself. */
const SPELLING = ['dateOrder', 'dateSystem', 'decimalMark', 'pitScale', 'varSign'];

export interface Objection {
  key: Convention;
  /** The desks whose numbers speak against the choice. */
  desks: string[];
  finding: Finding;
}

export interface Inheritance {
  /** What the whole file takes over. */
  taken: ImportChoices;
  /** To choices that were not taken over, or not for all desks. */
  objections: Objection[];
  /** The earlier file's remedies, for the validator to accept or leave. */
  offers: DeskChoices[];
}

export const isClean = (reading: Reading | null): reading is Reading =>
  reading?.questions.length === 0 && reading.problemCount === 0;

export const isNamed = (names: string[] | undefined, { name, desk }: { name: string; desk: string }): boolean =>
  names?.some((other) => [name, desk].some((own) => nameKey(own) === nameKey(other))) ?? true;

/** The desks that speak against a choice. Where half of them do, all are taken to. */
async function desksAgainst(
  read: Read,
  choices: ImportChoices,
  key: Convention,
): Promise<{ against: ReadPortfolio[]; isAll: boolean }> {
  const chosen = await readOrNull(read, choices);
  const plain = await readOrNull(
    read,
    choicesWhere(choices, (other) => other !== key),
  );
  if (!isClean(chosen) || !isClean(plain)) return { against: [], isAll: false };
  const byName = new Map(chosen.portfolios.map((portfolio) => [portfolio.name, portfolio]));
  const against = plain.portfolios.filter((portfolio) => {
    const twin = byName.get(portfolio.name);
    return twin && contradicts(key, choices[key], twin, portfolio);
  });
  const isAll = against.length > 0 && 2 * against.length >= plain.portfolios.length;
  return { against: isAll ? plain.portfolios : against, isAll };
}

function contradiction(source: string, key: Convention, value: string | number): Finding {
  const message = `With ${source} this was chosen: ${choicesInWords({ [key]: value })} This file’s numbers speak against it, so it was read without.`;
  const remedies = [
    ...(value === CONVENTIONS[key] ? [] : [remedy('This file is different', { [key]: CONVENTIONS[key] })]),
    remedy('Read it as the file before', { [key]: value }),
  ];
  return doubted(
    finding(CONTRADICTED, 'warning', message),
    'It does not fit the way the file before was read',
    remedies,
  );
}

/** `choices` are the validator's for this file, which outrank any earlier ones. */
export async function inherit(
  read: Read,
  { source, inherited, remedies }: EarlierFile,
  choices: ImportChoices,
): Promise<Inheritance> {
  let taken = choicesWhere(inherited, (key) => choices[key] === undefined || typeof inherited[key] === 'object');
  const respelt = choicesWhere(taken, (key) => !SPELLING.includes(key));
  const fits = async (own: ImportChoices): Promise<boolean> =>
    isClean(await readOrNull(read, withChoices(own, choices)));
  if (keysOf(respelt).length < keysOf(taken).length && !(await fits(taken)) && (await fits(respelt))) taken = respelt;

  const objections: Objection[] = [];
  for (const key of keysOf(taken).filter(isConvention)) {
    const { against, isAll } = await desksAgainst(read, withChoices(taken, choices), key);
    const desks = against.map(({ desk }) => desk);
    if (desks.length > 0) objections.push({ key, desks, finding: contradiction(source, key, taken[key] ?? '') });
    if (isAll) taken = choicesWhere(taken, (other) => other !== key);
  }

  const applied = withChoices(taken, choices);
  const offers = remedies
    .map((offer) => ({
      ...offer,
      choices: changesTo(
        applied,
        choicesWhere(offer.choices, (key) => choices[key] === undefined),
      ),
    }))
    .filter((offer) => keysOf(offer.choices).length > 0);
  for (const offer of offers) {
    for (const key of keysOf(offer.choices).filter(isConvention)) {
      const { against } = await desksAgainst(read, withChoices(applied, offer.choices), key);
      const message = `With ${source} this was chosen: ${choicesInWords({ [key]: offer.choices[key] })} This file’s numbers show that it does not need that.`;
      const own = against.filter((portfolio) => isNamed(offer.desks, portfolio)).map(({ desk }) => desk);
      if (own.length > 0) objections.push({ key, desks: own, finding: finding(UNLIKE, 'note', message) });
    }
  }
  return { taken, objections, offers };
}
