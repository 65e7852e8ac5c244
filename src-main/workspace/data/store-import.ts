import { counted, listed } from '../../words.ts';
import type { Store } from '../file/store.ts';
import { exactJson } from '../json.ts';
import { record, type Entry } from '../ledger/entry.ts';
import { sha256 } from '../ledger/hash.ts';
import { placePortfolio, updatePortfolio } from '../portfolio-changes.ts';
import { getPortfolio, tidyTags, titleOf } from '../portfolio-rows.ts';
import { LINE_VERSION } from '../in-force.ts';
import { line, quoted, tidy } from '../text.ts';
import { batchOf, nextBatch } from './import-list.ts';
import type { ImportFile, ImportRequest } from './import-request.ts';
import { isPackable } from './packed-layer.ts';
import type { Laid } from './pile.ts';
import { isShown, type PlannedPortfolio, type Step, type Track, type Tracks } from './plan.ts';
import type { Identity } from './register.ts';
import { insertVersion, refreshPortfolio, storeRebuild, type ImportIds } from './store-version.ts';

export interface ImportedPortfolio extends PlannedPortfolio {
  portfolioId: number;
  /** The version that this file made, or where it changed nothing the one in force. */
  dataVersionId: number;
}

/** A track, and how far storing it has come. */
interface Desk {
  track: Track;
  portfolioId: number | undefined;
  done: ImportedPortfolio[];
}

type Turn = Step & { desk: Desk };

export function storeImport(store: Store, request: ImportRequest, planned: Tracks): ImportedPortfolio[] {
  const importIds = storeFiles(store, request.files, planned);
  const tags = tidyTags(request.tags ?? []);
  const desks = planned.tracks.map((track): Desk => ({ track, portfolioId: track.identity.portfolio?.id, done: [] }));
  for (const desk of desks) prepare(store, desk, importIds, tags, tidy(request.reason ?? ''));
  const turns = desks.flatMap((desk) => desk.track.steps.map((step): Turn => ({ ...step, desk })));
  const byFile = Map.groupBy(turns, ({ planned }) => planned.fileIndex);
  for (const fileIndex of request.files.keys()) storeTurns(store, byFile.get(fileIndex) ?? [], importIds, tags);
  return desks.flatMap(({ done }) => done);
}

/** Only those that some portfolio rests on. */
function storeFiles(store: Store, files: ImportFile[], { tracks, leftOut }: Tracks): ImportIds {
  const laid = tracks.flatMap(({ readAgain, steps }) => [
    ...(readAgain?.rebuild.laid ?? []),
    ...steps.flatMap((step) => step.laid ?? []),
  ]);
  const used = new Set(laid.flatMap(({ layer: { origin } }) => ('fileIndex' in origin ? [origin.fileIndex] : [])));
  const fresh = nextBatch(store);
  const importIds: ImportIds = new Map();
  for (const [index, file] of files.entries()) {
    const batch = file.replaces === undefined ? fresh : batchOf(store, file.replaces);
    if (used.has(index)) importIds.set(index, storeFile(store, file, batch, leftOut[index]));
  }
  return importIds;
}

function storeFile(store: Store, file: ImportFile, batch: number | null, leftOut: string[]): number {
  const hash = sha256(file.bytes);
  const name = line(file.name);
  return record(store, 'import', (entry) => {
    const known = store.one<{ id: number }>('SELECT id FROM source_files WHERE sha256 = ?', hash);
    const reading = exactJson(file.reading);
    const alike = store.one<{ id: number }>('SELECT id FROM readings WHERE reading = ? ORDER BY id DESC', reading);
    const deed = file.replaces === undefined ? 'Imported' : `Replaced import ${file.replaces} by a new reading of`;
    const without = leftOut.length > 0 ? ` This reading is not for ${listed(leftOut.map(quoted))}.` : '';
    entry.says(`${deed} the file ${quoted(name)}, with SHA-256 ${hash}.${without}`);
    return entry.insert('imports', {
      source_file_id: known?.id ?? entry.insert('source_files', { sha256: hash, bytes: file.bytes }),
      file_name: name,
      batch,
      at: entry.at,
      actor: entry.actor,
      reading: '',
      reading_id: alike?.id ?? entry.insert('readings', { reading }),
      left_out: leftOut.length > 0 ? JSON.stringify(leftOut) : null,
    });
  });
}

/** What comes before the new files: a stored portfolio's name and tags, and the files that are read again. */
function prepare(store: Store, desk: Desk, importIds: ImportIds, tags: string[], reason: string): void {
  const {
    portfolioId,
    track: { identity, readAgain },
  } = desk;
  if (portfolioId === undefined) return;
  placePortfolio(store, portfolioId, identity);
  const isInFiles = identity.arrivals.some(({ shared }) => !shared);
  if (isInFiles) updatePortfolio(store, portfolioId, { tags: [...getPortfolio(store, portfolioId).tags, ...tags] });
  if (!readAgain) return;
  storeRebuild(store, portfolioId, readAgain.rebuild, { kind: 'read-again', reason }, importIds);
  finish(store, desk, readAgain.planned);
}

/** One file's versions. Where it only adds a few days to several portfolios of an institution, they share a log entry. */
function storeTurns(store: Store, turns: Turn[], importIds: ImportIds, tags: string[]): void {
  // A desk that the file holds twice must have its versions made in turn.
  const byDesk = Map.groupBy(turns, ({ desk }) => desk);
  const isRoutine = ({ desk, planned, laid }: Turn & { laid: Laid }): boolean =>
    desk.portfolioId !== undefined &&
    byDesk.get(desk)?.length === 1 &&
    planned.status !== 'restates' &&
    isPackable(laid.layer.series);
  const layings = turns.flatMap((turn) => (turn.laid ? { ...turn, laid: turn.laid } : []));
  for (const together of Map.groupBy(layings, (turn) => (isRoutine(turn) ? turn.planned.institution : turn)).values()) {
    record(store, 'data-version', (entry) => {
      for (const { desk, planned, laid } of together) {
        const id = (desk.portfolioId ??= insertPortfolio(entry, desk.track.identity, tags));
        entry.says(versionSentence(planned, insertVersion(store, entry, id, laid, importIds)), id);
        refreshPortfolio(store, entry, id);
      }
      if (together.length > 1) entry.says(sharedSentence(together.map(({ planned }) => planned)));
    });
  }
  for (const { desk, planned } of turns) finish(store, desk, planned);
}

function finish(store: Store, { portfolioId, done }: Desk, planned: PlannedPortfolio): void {
  if (portfolioId === undefined || !isShown({ planned })) return;
  const [{ id }] = store.all<{ id: number }>(`SELECT ${LINE_VERSION} AS id FROM book b WHERE id = ?`, portfolioId);
  done.push({ ...planned, portfolioId, dataVersionId: id });
}

function insertPortfolio(entry: Entry, { name, desk, institution }: Identity, tags: string[]): number {
  const details = { name, institution, tags: JSON.stringify(tags), notes: '', archived: 0 };
  return entry.insert('portfolios', { ...details, desk: desk === name ? null : desk, created_at: entry.at });
}

function versionSentence(planned: PlannedPortfolio, number: number): string {
  const days = counted(planned.daysAdded, 'day');
  const subject = `${titleOf(planned)} from ${quoted(planned.fileName)}`;
  if (number === 1) return `Created ${subject}, with ${days}.`;
  const accepted =
    planned.status === 'restates' ? ` and accepting ${counted(planned.restated.length, 'restated value')}` : '';
  return `Made data version ${number} of ${subject}, adding ${days}${accepted}.`;
}

function sharedSentence(plans: PlannedPortfolio[]): string {
  const added = plans.map(({ daysAdded }) => daysAdded);
  const [least, most] = [Math.min(...added), Math.max(...added)];
  const days = `${least < most ? `${least} to ` : ''}${counted(most, 'day')}`;
  return `Made a data version of ${counted(plans.length, 'portfolio')} from ${quoted(plans[0].fileName)}, adding ${days} to each.`;
}
