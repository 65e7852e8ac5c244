// Which desk a name in a file stands for. It is never one of another stated institution.
import { institutionKey, sameInstitution } from '../institution-key.ts';
import { ambiguous } from '../portfolio-rows.ts';
import { agreementOf, shareADay } from './agreement.ts';
import { hasData, type Arrival, type Identity, type Register } from './register.ts';

export interface DeskSearch {
  register: Register;
  /** Empty where the import states none. */
  institution: string;
  fileIndex: number;
  /** The validator has said that the files correct stored days. */
  corrects: boolean;
}

const namesOf = (models: Arrival[]): string[] => [
  ...new Set(models.flatMap(({ desk, name, aliases }) => [desk, name, ...aliases])),
];

/** 0 for a portfolio's present name, 1 for one that it has had, and 2 for another spelling of either. */
export function distanceOf(identity: Identity, models: Arrival[]): number {
  const [{ desk }] = models;
  if (identity.desk === desk || identity.name === desk || models.some(({ name }) => name === identity.name)) return 0;
  return namesOf(models).some((name) => identity.spellings.has(name)) ? 1 : 2;
}

export function namesakesOf(register: Register, models: Arrival[]): Identity[] {
  return register.called(namesOf(models));
}

/** Refuses with the code `ambiguous-portfolio` if no institution is stated and they belong to several. */
export function ofInstitution(found: Identity[], institution: string): Identity[] {
  if (institution !== '') {
    const own = found.filter((identity) => sameInstitution(identity.institution, institution));
    return [...own, ...found.filter((identity) => identity.institution === '')];
  }
  const likely = found.some(hasData) ? found.filter(hasData) : found;
  const institutions = Map.groupBy(likely, (identity) => institutionKey(identity.institution));
  if (institutions.size > 1) throw ambiguous([...institutions.values()].map(([first]) => first));
  return found.filter((identity) => institutions.has(institutionKey(identity.institution)));
}

/** Whether the two report on one day, in this file or with other numbers in another. */
function isAnotherDesk(identity: Identity, models: Arrival[], { register, fileIndex, corrects }: DeskSearch): boolean {
  const family = register.family(identity);
  const inFile = family.flatMap(({ arrivals }) => arrivals.filter(({ origin }) => origin.fileIndex === fileIndex));
  if (inFile.some((other) => models.some(({ series }) => shareADay(other.series, series)))) return true;
  if (corrects || distanceOf(identity, models) < 2) return false;
  const known = family.flatMap((member) => register.seriesOf(member));
  const agreements = models.map(({ series }) => agreementOf(known, series));
  return agreements.includes('differ') && !agreements.includes('agree');
}

/** One portfolio of the desk that these models of a file belong to. */
export function matchDesk(models: Arrival[], search: DeskSearch): Identity | null {
  const rank = (identity: Identity): number =>
    6 * Number(search.institution !== '' && identity.institution === '') +
    3 * Number(!hasData(identity)) +
    distanceOf(identity, models);
  const found = ofInstitution(namesakesOf(search.register, models), search.institution);
  return found.sort((a, b) => rank(a) - rank(b)).find((identity) => !isAnotherDesk(identity, models, search)) ?? null;
}
