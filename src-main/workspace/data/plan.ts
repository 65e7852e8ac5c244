import { dayLabel, type Series } from '../../portfolio/series.ts';
import { UserError } from '../../user-error.ts';
import type { Store } from '../file/store.ts';
import { sha256 } from '../ledger/hash.ts';
import { titleOf, type Portfolio } from '../portfolios.ts';
import { line, quoted, requiredLine } from '../text.ts';
import { matchPortfolio } from './match-portfolio.ts';
import { mergeSeries, type Merge, type RestatedCell } from './merge.ts';
import { dataHash, encodeSeries, flawOf } from './series-row.ts';
import { loadSeries } from './versions.ts';

export interface ImportFile {
  name: string;
  bytes: Uint8Array;
  /** JSON of how the file was read. */
  reading: unknown;
  portfolios: { name: string; series: Series }[];
}

export interface ImportRequest {
  /** Applied in this order, so a later file extends or restates an earlier one. */
  files: ImportFile[];
  /** Whose portfolios these are. A new portfolio takes it, and so does a changed one that had none. */
  institution?: string;
  /** For new portfolios. */
  tags?: string[];
}

export type ImportStatus = 'new' | 'extends' | 'restates' | 'unchanged';

/** What one file does to one portfolio. A portfolio that is in two files has two of these. */
export interface PlannedPortfolio {
  fileIndex: number;
  fileName: string;
  name: string;
  institution: string;
  /** Null until the portfolio exists. */
  portfolioId: number | null;
  status: ImportStatus;
  /** This and the period are the portfolio's after this file. */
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
  series: Series;
}

/** One portfolio's way through the files of an import. */
export interface Track {
  nameInFile: string;
  portfolio: Portfolio | null;
  versionId: number | null;
  steps: Step[];
}

interface Arrival {
  fileIndex: number;
  fileName: string;
  fileHash: string;
  name: string;
  series: Series;
}

export function planTracks(store: Store, request: ImportRequest): Track[] {
  const institution = line(request.institution ?? '');
  const byName = Map.groupBy(request.files.flatMap(arrivalsOf), (arrival) => arrival.name);
  const tracks = [...byName].map(([name, arrivals]) => planTrack(store, name, institution, arrivals));
  refuseSharedPortfolio(tracks);
  return tracks;
}

export function planOf(tracks: Track[]): ImportPlan {
  const outline = tracks.map(({ nameInFile, versionId, steps }) => [
    nameInFile,
    versionId,
    steps.map(({ planned }) => [planned.status, planned.daysAdded, planned.restated]),
  ]);
  return {
    portfolios: tracks.flatMap((track) => track.steps.map((step) => step.planned)),
    fingerprint: sha256(outline.map((track) => sha256(JSON.stringify(track))).join()),
  };
}

function arrivalsOf(file: ImportFile, fileIndex: number): Arrival[] {
  const fileName = requiredLine(file.name, 'A file’s name');
  const fileHash = sha256(file.bytes);
  return file.portfolios.map(({ name, series }) => {
    const flaw = flawOf(series);
    if (flaw) throw new UserError(`${quoted(name)} in ${fileName} cannot be imported: ${flaw}.`);
    return { fileIndex, fileName, fileHash, name: requiredLine(name, `A portfolio’s name in ${fileName}`), series };
  });
}

function planTrack(store: Store, name: string, institution: string, arrivals: Arrival[]): Track {
  const fileHashes = arrivals.map((arrival) => arrival.fileHash);
  const { portfolio, notes } = matchPortfolio(store, name, institution, fileHashes);
  const versionId = portfolio && latestVersionId(store, portfolio.id);
  const stored = versionId === null ? null : loadSeries(store, versionId);

  let merges: Merge[] = [];
  for (const arrival of arrivals) merges.push(mergeArrival(merges.at(-1)?.series ?? stored, arrival));
  // Files that restate one another and end where the portfolio already stands have been imported before.
  if (stored && merges.length > 1 && sameData(stored, merges[merges.length - 1].series)) {
    merges = merges.map(() => untouched(stored, 0));
  }

  const steps = merges.map((merge, index): Step => {
    const { fileIndex, fileName } = arrivals[index];
    const { series, daysAdded, restated } = merge;
    const status = !stored && index === 0 ? 'new' : statusOf(merge);
    const takesInstitution = portfolio?.institution === '' && institution !== '' && status !== 'unchanged';
    const planned: PlannedPortfolio = {
      fileIndex,
      fileName,
      name: portfolio?.name ?? name,
      institution: !portfolio || takesInstitution ? institution : portfolio.institution,
      portfolioId: portfolio?.id ?? null,
      status,
      days: series.days,
      firstDay: dayLabel(series, 0),
      lastDay: dayLabel(series, series.days - 1),
      daysAdded,
      restated,
      notes: [
        ...(index === 0 ? notes : []),
        ...(takesInstitution ? [`The stored portfolio has no institution, and becomes one of ${institution}.`] : []),
        ...(status === 'unchanged' ? [] : merge.notes),
      ],
    };
    return { planned, series };
  });
  return { nameInFile: name, portfolio, versionId, steps };
}

function mergeArrival(current: Series | null, { name, fileName, series }: Arrival): Merge {
  if (!current) return untouched(series, series.days);
  if (!current.dates !== !series.dates) {
    const contrast = series.dates
      ? `has dates in ${fileName} but had none`
      : `has no dates in ${fileName} but had them`;
    throw new UserError(
      `${quoted(name)} ${contrast} before, so its days cannot be matched. Import it under another name, or rename the stored portfolio.`,
      'dates-mismatch',
    );
  }
  return mergeSeries(current, series);
}

function untouched(series: Series, daysAdded: number): Merge {
  return { series, daysAdded, restated: [], columnsAdded: [], notes: [] };
}

function statusOf(merge: Merge): ImportStatus {
  if (merge.restated.length > 0) return 'restates';
  return merge.daysAdded > 0 || merge.columnsAdded.length > 0 ? 'extends' : 'unchanged';
}

function sameData(a: Series, b: Series): boolean {
  return a.days === b.days && dataHash(encodeSeries(a)) === dataHash(encodeSeries(b));
}

function latestVersionId(store: Store, portfolioId: number): number | null {
  const sql = 'SELECT id FROM data_versions WHERE portfolio_id = ? ORDER BY number DESC LIMIT 1';
  return store.one<{ id: number }>(sql, portfolioId)?.id ?? null;
}

/** A portfolio's old and new names could each change it, and the second change would drop the first. */
function refuseSharedPortfolio(tracks: Track[]): void {
  const changed = new Set<number>();
  for (const { portfolio, steps } of tracks) {
    if (!portfolio || steps.every((step) => step.planned.status === 'unchanged')) continue;
    if (changed.has(portfolio.id)) {
      throw new UserError(`${titleOf(portfolio)} is in this import under two names. Import the files one at a time.`);
    }
    changed.add(portfolio.id);
  }
}
