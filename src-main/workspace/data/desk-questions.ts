// Where a desk that looks new may be a known one under another name, only the validator can say.
import { isNearName, nameLikeness } from '../../portfolio/names.ts';
import { dayOfIsoDate, LONGEST_HANDOVER } from '../../portfolio/trading-days.ts';
import { UserError } from '../../user-error.ts';
import { listed } from '../../words.ts';
import type { Store } from '../file/store.ts';
import { LINE_VERSION } from '../in-force.ts';
import { sameInstitution } from '../institution-key.ts';
import { titleOf } from '../portfolio-rows.ts';
import { quoted } from '../text.ts';
import { agreementOf } from './agreement.ts';
import { hasData, type Arrival, type Identity, type Register } from './register.ts';

export interface DeskQuestion {
  fileIndex: number;
  /** As the file has it. It is the key of the answer. */
  name: string;
  message: string;
  /** The portfolios or desks that it may continue, the likeliest first. */
  candidates: { name: string; institution: string }[];
}

const MOST_CANDIDATES = 3;

export function refuseQuestions(questions: DeskQuestion[]): void {
  if (questions.length > 0) throw new UserError(questions.map(({ message }) => message).join('\n'), 'desk-question');
}

export function modelQuestion({ origin, name, fileName }: Arrival, candidates: Identity[]): DeskQuestion {
  const names = listed(candidates.map(titleOf)).replace(/ and (?=“[^“]*$)/, ' or ');
  return {
    fileIndex: origin.fileIndex,
    name,
    message: `Is ${quoted(name)} in ${fileName} the same model as ${names}, or a new one?`,
    candidates: candidates.map((candidate) => ({ name: candidate.name, institution: candidate.institution })),
  };
}

interface Desk {
  models: Identity[];
  files: Set<number>;
  first: string;
  last: string;
}

function desksOf(store: Store, register: Register): Desk[] {
  const stored = store.all<{ id: number; first: string; last: string }>(
    `SELECT b.id, first_day AS first, last_day AS last FROM book b JOIN data_versions v ON v.id = ${LINE_VERSION}`,
  );
  const periods = new Map(stored.map(({ id, first, last }) => [id, [first, last]]));
  const families = Map.groupBy(register.all.filter(hasData), (identity) => register.family(identity)[0]);
  return [...families.values()].map((models) => {
    const arrivals = models.flatMap((model) => model.arrivals);
    const days = [
      ...models.flatMap(({ portfolio }) => (portfolio && !portfolio.withdrawn && periods.get(portfolio.id)) || []),
      ...arrivals.flatMap(({ series: { dates } }) => (dates?.length ? [dates[0], dates[dates.length - 1]] : [])),
    ].sort();
    const files = new Set(arrivals.map(({ origin }) => origin.fileIndex));
    return { models, files, first: days.at(0) ?? '', last: days.at(-1) ?? '' };
  });
}

function handsOver({ last }: Desk, { first }: Desk): boolean {
  const gap = dayOfIsoDate(first) - dayOfIsoDate(last);
  return gap > 0 && gap <= LONGEST_HANDOVER;
}

/** Empty where nothing suggests it. `isAmongKnown`: the new desk's file also extends others. */
function whyTheSame(register: Register, fresh: Desk, known: Desk, isAmongKnown: boolean): string {
  const [[{ desk: name, arrivals }], [{ desk, institution }]] = [fresh.models, known.models];
  const title = titleOf({ name: desk, institution });
  if (handsOver(known, fresh)) return `begins on ${fresh.first}, just after ${title} ends`;
  if (handsOver(fresh, known)) return `ends on ${fresh.last}, just before ${title} begins`;
  const near = isNearName(name, desk);
  if (!near && !(isAmongKnown && fresh.last > known.last)) return '';
  const series = known.models.flatMap((model) => register.seriesOf(model));
  const agreement = agreementOf(series, arrivals[0].series);
  if (agreement === 'agree') return `has the numbers of ${title}`;
  return near && agreement === 'apart' ? `has nearly the name of ${title}` : '';
}

/** `undecided` has a portfolio of each desk that the import would make without having been told to. */
export function deskQuestions(store: Store, register: Register, undecided: Set<Identity>): DeskQuestion[] {
  if (undecided.size === 0) return [];
  const desks = desksOf(store, register);
  const extending = new Set(desks.flatMap(({ models, files }) => (models[0].portfolio ? [...files] : [])));
  return desks.flatMap((fresh, place) => {
    const [own] = fresh.models;
    if (!undecided.has(own)) return [];
    const [{ origin, desk, fileName }] = own.arrivals;
    const mayBeIts = ({ institution }: Identity): boolean =>
      institution === '' || own.institution === '' || sameInstitution(institution, own.institution);
    const candidates = desks
      .slice(0, place)
      .filter(({ models, files }) => !files.has(origin.fileIndex) && mayBeIts(models[0]))
      .map((known) => ({
        ...known.models[0],
        why: whyTheSame(register, fresh, known, extending.has(origin.fileIndex)),
      }))
      .filter(({ why }) => why !== '')
      .sort((a, b) => nameLikeness(desk, b.desk) - nameLikeness(desk, a.desk))
      .slice(0, MOST_CANDIDATES);
    if (candidates.length === 0) return [];
    return {
      fileIndex: origin.fileIndex,
      name: desk,
      message: `${quoted(desk)} in ${fileName} ${candidates[0].why}. Is it the same desk, or a new one?`,
      candidates: candidates.map((candidate) => ({ name: candidate.desk, institution: candidate.institution })),
    };
  });
}
