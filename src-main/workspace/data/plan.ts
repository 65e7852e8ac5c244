import { dayLabel, type Series } from '../../portfolio/series.ts';
import { UserError } from '../../user-error.ts';
import { counted } from '../../words.ts';
import type { Store } from '../file/store.ts';
import { sha256 } from '../ledger/hash.ts';
import { titleOf, type Portfolio } from '../portfolios.ts';
import { latestVersionId } from '../in-force.ts';
import { destinationsOf, type Arrival, type Destination, type ImportRequest } from './arrivals.ts';
import { layOver, untouched, type Layer } from './layers.ts';
import { mergeSeries, type Merge, type RestatedCell } from './merge.ts';
import { planRebuild, type Rebuild } from './rebuild.ts';
import { sameData } from './series-row.ts';
import { sharedPnl } from './shared-pnl.ts';
import { loadSeries } from './versions.ts';

export type ImportStatus = 'new' | 'extends' | 'restates' | 'unchanged' | 'read-again';

/** What one file does to one portfolio. A portfolio that is in two files has two of these, unless both are read again. */
export interface PlannedPortfolio {
  fileIndex: number;
  fileName: string;
  name: string;
  institution: string;
  /** Null until the portfolio exists. */
  portfolioId: number | null;
  status: ImportStatus;
  /** This and the period are the portfolio's after this file. It has none where a new reading no longer holds it. */
  days: number;
  firstDay: string;
  lastDay: string;
  daysAdded: number;
  restated: RestatedCell[];
  /** Whole sentences to show: a column that comes or goes, a namesake at another institution, and the like. */
  notes: string[];
}

export interface ImportPlan {
  /** Each portfolio's files together, in the order in which portfolios first appear. */
  portfolios: PlannedPortfolio[];
  /** Pass it to `commit` to be sure that what is accepted is what was shown. */
  fingerprint: string;
}

export interface Step {
  planned: PlannedPortfolio;
  layer: Layer;
  merge: Merge;
}

/** One portfolio's way through the files of an import: first those that are read again, then the new ones. */
export interface Track {
  portfolio: Portfolio | null;
  versionId: number | null;
  readAgain: { planned: PlannedPortfolio; rebuild: Rebuild } | null;
  steps: Step[];
}

export function planTracks(store: Store, request: ImportRequest): Track[] {
  return destinationsOf(store, request).map((destination) => planTrack(store, request, destination));
}

export function planOf(tracks: Track[]): ImportPlan {
  const outline = tracks.map((track) => [
    track.versionId,
    plannedOf(track).map(({ name, status, daysAdded, restated }) => [name, status, daysAdded, restated]),
  ]);
  return {
    portfolios: tracks.flatMap(plannedOf),
    fingerprint: sha256(outline.map((track) => sha256(JSON.stringify(track))).join()),
  };
}

function plannedOf({ readAgain, steps }: Track): PlannedPortfolio[] {
  return [...(readAgain ? [readAgain] : []), ...steps].map(({ planned }) => planned);
}

function planTrack(store: Store, request: ImportRequest, destination: Destination): Track {
  const { portfolio, arrivals, replaced } = destination;
  const versionId = portfolio && latestVersionId(store, portfolio.id);
  const readAgain = planReadingAgain(store, request, destination);
  const stored = readAgain ? readAgain.rebuild.after : versionId === null ? null : loadSeries(store, versionId);
  const fresh = arrivals.filter(({ origin, shared }) => shared || ![...replaced.values()].includes(origin.fileIndex));

  const steps = layAll(stored, fresh).map(({ layer, merge }, index): Step => {
    const status = !stored && index === 0 ? 'new' : statusOf(merge);
    const takesInstitution = portfolio?.institution === '' && destination.institution !== '' && status !== 'unchanged';
    const institution = !portfolio || takesInstitution ? destination.institution : portfolio.institution;
    const notes = [
      ...(index === 0 ? destination.notes : []),
      ...(takesInstitution ? [`The stored portfolio has no institution, and becomes one of ${institution}.`] : []),
      ...(status === 'unchanged' ? [] : merge.notes),
    ];
    const { origin, fileName } = layer;
    const planned = { ...origin, fileName, ...outcome(destination, merge.series, merge), institution, status, notes };
    return { planned, layer, merge };
  });
  refuseTwoNames(portfolio, steps);
  return { portfolio, versionId, readAgain, steps };
}

function outcome(
  { portfolio, name }: Destination,
  series: Series | null,
  { daysAdded, restated }: Pick<Merge, 'daysAdded' | 'restated'>,
): Omit<PlannedPortfolio, 'fileIndex' | 'fileName' | 'institution' | 'status' | 'notes'> {
  return {
    name: portfolio?.name ?? name,
    portfolioId: portfolio?.id ?? null,
    days: series?.days ?? 0,
    firstDay: series ? dayLabel(series, 0) : '',
    lastDay: series ? dayLabel(series, series.days - 1) : '',
    daysAdded,
    restated,
  };
}

function layAll(stored: Series | null, arrivals: Arrival[]): { layer: Arrival; merge: Merge }[] {
  const laid: ReturnType<typeof layAll> = [];
  let current = stored;
  for (const arrival of arrivals) {
    const series = arrival.shared ? current && sharedPnl(current, arrival.series) : arrival.series;
    if (!series) continue;
    const layer = { ...arrival, series };
    const merge = layOver(current, layer);
    if (arrival.shared) merge.notes = ['The file restates the P&L that this model shares with the others of its desk.'];
    laid.push({ layer, merge });
    current = merge.series;
  }
  // Files that restate one another and end where the portfolio already stands have been imported before.
  if (!stored || !current || laid.length < 2 || !sameData(stored, current)) return laid;
  return laid.map(({ layer }) => ({ layer, merge: untouched(stored, 0) }));
}

function statusOf(merge: Merge): ImportStatus {
  if (merge.restated.length > 0) return 'restates';
  return merge.daysAdded > 0 || merge.columnsAdded.length > 0 ? 'extends' : 'unchanged';
}

function planReadingAgain(store: Store, { files }: ImportRequest, destination: Destination): Track['readAgain'] {
  const { portfolio, arrivals, replaced } = destination;
  const readingOf = (fileIndex: number): Layer | null =>
    arrivals.find(({ origin, shared }) => origin.fileIndex === fileIndex && !shared) ?? null;
  const substitutes = new Map([...replaced].map(([importId, fileIndex]) => [importId, readingOf(fileIndex)]));
  const rebuild = portfolio && replaced.size > 0 ? planRebuild(store, portfolio.id, substitutes) : null;
  if (!portfolio || !rebuild) return null;
  const { before, after } = rebuild;
  const comparable = after && !before.dates === !after.dates;
  const change = comparable ? mergeSeries(before, after) : { daysAdded: after?.days ?? 0, restated: [] };
  const gone = before.days + change.daysAdded - (after?.days ?? 0);
  const notes = [
    !after && 'The new reading does not hold this portfolio, so it leaves the book.',
    after && gone > 0 && `The new reading leaves out ${counted(gone, 'day')} that the earlier one had.`,
    after && sameData(before, after) && 'Its data come out the same, so its runs stand.',
  ].filter((note) => typeof note === 'string');
  const [fileIndex] = replaced.values();
  const planned: PlannedPortfolio = {
    fileIndex,
    fileName: files[fileIndex].name,
    ...outcome(destination, after, change),
    institution: portfolio.institution,
    status: 'read-again',
    notes: [...notes, ...rebuild.notes],
  };
  return { planned, rebuild };
}

/** A file that holds a portfolio under both its old and its new name holds two things, which must not be mixed. */
function refuseTwoNames(portfolio: Portfolio | null, steps: Step[]): void {
  const files = steps.map(({ planned }) => planned.fileIndex);
  if (portfolio && new Set(files).size < files.length && steps.some(({ planned }) => planned.status !== 'unchanged')) {
    throw new UserError(`${titleOf(portfolio)} is in this import under two names. Import the files one at a time.`);
  }
}
