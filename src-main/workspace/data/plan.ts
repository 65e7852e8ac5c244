import { UserError } from '../../user-error.ts';
import { counted } from '../../words.ts';
import type { Store } from '../file/store.ts';
import { sha256 } from '../ledger/hash.ts';
import { IN_FORCE, latestVersionId } from '../in-force.ts';
import { quoted } from '../text.ts';
import { destinationsOf, type Destinations } from './arrivals.ts';
import type { DeskQuestion } from './desk-questions.ts';
import type { ImportRequest } from './import-request.ts';
import { standingVersions } from './layers.ts';
import { mergeSeries, type Change, type RestatedCell } from './merge.ts';
import { periodOf, Pile, type Laid, type Period } from './pile.ts';
import { planRebuild, type Rebuild } from './rebuild.ts';
import type { Arrival, Identity } from './register.ts';
import { sameData } from './series-row.ts';

export type ImportStatus = 'new' | 'extends' | 'restates' | 'unchanged' | 'read-again';

/** What one file does to one portfolio. The period is the portfolio's after it, and empty where a new reading drops it. */
export interface PlannedPortfolio extends Period {
  fileIndex: number;
  fileName: string;
  name: string;
  institution: string;
  /** Null until the portfolio exists. */
  portfolioId: number | null;
  /** Null where the file does not hold the portfolio itself. */
  nameInFile: string | null;
  status: ImportStatus;
  daysAdded: number;
  restated: RestatedCell[];
  /** Whole sentences to show: a column that comes or goes, a namesake at another institution, and the like. */
  notes: string[];
}

export interface ImportPlan {
  /** Each portfolio's files together, in the order in which portfolios first appear. */
  portfolios: PlannedPortfolio[];
  /** Nothing can be stored while there are any. Meanwhile each such desk is planned as a new one. */
  questions: DeskQuestion[];
  /** False where every file is in force already. */
  storesFiles: boolean;
  /** Pass it to `commit` to be sure that what is accepted is what was shown. */
  fingerprint: string;
}

export interface Step {
  planned: PlannedPortfolio;
  /** Null where the file is in force already. One that is not is kept even if it changes nothing, in case another goes. */
  laid: Laid | null;
}

/** One portfolio's way through the files of an import: first those that are read again, then the new ones. */
export interface Track {
  identity: Identity;
  versionId: number | null;
  readAgain: { planned: PlannedPortfolio; rebuild: Rebuild } | null;
  steps: Step[];
}

export interface Tracks extends Omit<Destinations, 'identities'> {
  tracks: Track[];
}

export function planTracks(store: Store, request: ImportRequest): Tracks {
  const { identities, ...rest } = destinationsOf(store, request);
  const hashes = request.files.map(({ bytes }) => sha256(bytes));
  const holders = hashes.map((hash) => portfoliosHolding(store, hash));
  const isRepeat = ({ portfolio }: Identity, { origin: { fileIndex } }: Arrival): boolean =>
    portfolio !== null && holders[fileIndex].has(portfolio.id);
  const tracks = identities.map((identity) =>
    planTrack(store, request, identity, (arrival) => isRepeat(identity, arrival)),
  );
  // A file that is not kept for its own portfolios is not kept for their other models either.
  const kept = new Set(
    tracks.flatMap(({ steps }) => steps.flatMap((step) => (isShown(step) && step.laid ? step.planned.fileIndex : []))),
  );
  for (const track of tracks)
    track.steps = track.steps.filter((step) => isShown(step) || kept.has(step.planned.fileIndex));
  return { ...rest, tracks };
}

function portfoliosHolding(store: Store, fileHash: string): Set<number> {
  const rows = store.all<{ id: number }>(
    `SELECT portfolio_id AS id FROM source_files f JOIN imports i ON i.source_file_id = f.id
     JOIN data_versions ON import_id = i.id WHERE f.sha256 = ? AND ${IN_FORCE}`,
    fileHash,
  );
  return new Set(rows.map(({ id }) => id));
}

/** Another model's file is of interest only where it restates the P&L. */
export function isShown({ planned }: Pick<Step, 'planned'>): boolean {
  return planned.nameInFile !== null || planned.status !== 'unchanged';
}

export function planOf({ tracks, questions }: Tracks): ImportPlan {
  const outline = tracks.map((track) => [
    track.versionId,
    plannedOf(track).map(({ name, status, daysAdded, restated }) => [name, status, daysAdded, restated]),
  ]);
  return {
    portfolios: tracks.flatMap(plannedOf),
    questions,
    storesFiles: tracks.some(({ readAgain, steps }) => readAgain || steps.some(({ laid }) => laid)),
    fingerprint: sha256(outline.map((track) => sha256(JSON.stringify(track))).join()),
  };
}

function plannedOf({ readAgain, steps }: Track): PlannedPortfolio[] {
  return [...(readAgain ? [readAgain] : []), ...steps.filter(isShown)].map(({ planned }) => planned);
}

function planTrack(
  store: Store,
  request: ImportRequest,
  identity: Identity,
  isRepeat: (arrival: Arrival) => boolean,
): Track {
  const { portfolio, name, arrivals, replaced } = identity;
  const versionId = portfolio && latestVersionId(store, portfolio.id);
  const readAgain = planReadingAgain(store, request, identity);
  const fresh = arrivals.filter(({ origin }) => ![...replaced.values()].includes(origin.fileIndex));
  const pile = readAgain?.rebuild.pile ?? new Pile(store, portfolio ? standingVersions(store, portfolio.id) : []);
  const stored = pile.series;
  const layings = fresh.map((arrival) => ({ arrival, laid: pile.lay(arrival) }));
  if (!pile.series && fresh.length > 0) {
    throw new UserError(
      `${fresh[0].fileName} gives ${quoted(name)} no day to test, since its only forecast is for the next day. Import it together with the next day’s file.`,
    );
  }
  // Files in force that restate one another, and end where the portfolio already stands, change nothing.
  const isAllKnown = stored && pile.series && fresh.every(isRepeat) && sameData(stored, pile.series);

  const made = layings.flatMap(({ arrival, laid }) => (laid ? [{ arrival, laid }] : []));
  const steps = made.map(({ arrival, laid }, index): Step => {
    const status = isAllKnown ? 'unchanged' : !stored && index === 0 ? 'new' : statusOf(laid);
    const isKept = status !== 'unchanged' || !isRepeat(arrival);
    const lent = isKept && portfolio?.institution === '' ? arrival.institution : null;
    const notes = [
      ...(index === 0 ? identity.notes : []),
      ...(lent && index === 0 ? [`The stored portfolio has no institution, and becomes one of ${lent}.`] : []),
      ...(status === 'unchanged' ? [] : laid.notes),
    ];
    const { days, firstDay, lastDay } = isAllKnown ? periodOf(stored) : laid;
    const { daysAdded, restated } = isAllKnown ? { daysAdded: 0, restated: [] } : laid;
    const planned: PlannedPortfolio = {
      ...{ fileIndex: arrival.origin.fileIndex, fileName: arrival.fileName },
      ...{ name, institution: lent ?? identity.institution, portfolioId: portfolio?.id ?? null },
      nameInFile: arrival.shared ? null : arrival.name,
      ...{ status, days, firstDay, lastDay, daysAdded, restated, notes },
    };
    return { planned, laid: isKept ? laid : null };
  });
  return { identity, versionId, readAgain, steps };
}

function statusOf({ restated, daysAdded, columnsAdded }: Change): ImportStatus {
  if (restated.length > 0) return 'restates';
  return daysAdded > 0 || columnsAdded.length > 0 ? 'extends' : 'unchanged';
}

function planReadingAgain(store: Store, { files }: ImportRequest, identity: Identity): Track['readAgain'] {
  const { portfolio, name, institution, arrivals, replaced } = identity;
  const readingOf = (fileIndex: number): Arrival[] => arrivals.filter(({ origin }) => origin.fileIndex === fileIndex);
  const substitutes = new Map([...replaced].map(([importId, fileIndex]) => [importId, readingOf(fileIndex)]));
  const rebuild = portfolio && replaced.size > 0 ? planRebuild(store, portfolio.id, substitutes) : null;
  if (!portfolio || !rebuild) return null;
  const { before, after } = rebuild;
  const comparable = after && !before.dates === !after.dates;
  const { daysAdded, restated } = comparable
    ? mergeSeries(before, after)
    : { daysAdded: after?.days ?? 0, restated: [] };
  const gone = before.days + daysAdded - (after?.days ?? 0);
  const notes = [
    !after && 'The new reading does not hold this portfolio, so it leaves the book.',
    after && gone > 0 && `The new reading leaves out ${counted(gone, 'day')} that the earlier one had.`,
    after && sameData(before, after) && 'Its data come out the same, so its runs stand.',
  ].filter((note) => typeof note === 'string');
  const [fileIndex] = replaced.values();
  const planned: PlannedPortfolio = {
    ...{ fileIndex, fileName: files[fileIndex].name, name, institution, portfolioId: portfolio.id },
    nameInFile: readingOf(fileIndex).find(({ shared }) => !shared)?.name ?? null,
    ...{ status: 'read-again', ...periodOf(after), daysAdded, restated },
    notes: [...notes, ...rebuild.notes],
  };
  return { planned, rebuild };
}
