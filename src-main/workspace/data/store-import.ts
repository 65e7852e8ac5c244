import { counted, listed } from '../../words.ts';
import type { Store } from '../file/store.ts';
import { exactJson } from '../json.ts';
import { record, type Entry } from '../ledger/entry.ts';
import { sha256 } from '../ledger/hash.ts';
import { placePortfolio, updatePortfolio } from '../portfolio-changes.ts';
import { getPortfolio, tidyTags, titleOf } from '../portfolio-rows.ts';
import { line, quoted, tidy } from '../text.ts';
import { batchOf, nextBatch } from './import-list.ts';
import type { ImportFile, ImportRequest } from './import-request.ts';
import { isShown, type PlannedPortfolio, type Track, type Tracks } from './plan.ts';
import type { Identity } from './register.ts';
import { insertVersion, refreshPortfolio, storeRebuild, type ImportIds } from './store-version.ts';

export interface ImportedPortfolio extends PlannedPortfolio {
  portfolioId: number;
  /** The version that this file made, or where it changed nothing the one in force. */
  dataVersionId: number;
}

export function storeImport(store: Store, request: ImportRequest, planned: Tracks): ImportedPortfolio[] {
  const importIds = storeFiles(store, request.files, planned);
  return planned.tracks.flatMap((track) => storeTrack(store, track, importIds, request));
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
    const deed = file.replaces === undefined ? 'Imported' : `Replaced import ${file.replaces} by a new reading of`;
    const without = leftOut.length > 0 ? ` This reading is not for ${listed(leftOut.map(quoted))}.` : '';
    entry.says(`${deed} the file ${quoted(name)}, with SHA-256 ${hash}.${without}`);
    return entry.insert('imports', {
      source_file_id: known?.id ?? entry.insert('source_files', { sha256: hash, bytes: file.bytes }),
      file_name: name,
      batch,
      at: entry.at,
      actor: entry.actor,
      reading: exactJson(file.reading),
      left_out: leftOut.length > 0 ? JSON.stringify(leftOut) : null,
    });
  });
}

function storeTrack(store: Store, track: Track, importIds: ImportIds, request: ImportRequest): ImportedPortfolio[] {
  const { identity, readAgain, steps } = track;
  const tags = tidyTags(request.tags ?? []);
  const imported: ImportedPortfolio[] = [];
  let portfolioId = identity.portfolio?.id;
  const done = (planned: PlannedPortfolio, id: number): void => {
    if (isShown({ planned })) imported.push({ ...planned, portfolioId: id, dataVersionId: bookedVersionId(store, id) });
  };
  if (portfolioId !== undefined) {
    placePortfolio(store, portfolioId, identity);
    const isInFiles = identity.arrivals.some(({ shared }) => !shared);
    if (isInFiles) updatePortfolio(store, portfolioId, { tags: [...getPortfolio(store, portfolioId).tags, ...tags] });
  }
  if (portfolioId !== undefined && readAgain) {
    const why = { kind: 'read-again', reason: tidy(request.reason ?? '') } as const;
    storeRebuild(store, portfolioId, readAgain.rebuild, why, importIds);
    done(readAgain.planned, portfolioId);
  }
  for (const { planned, laid } of steps) {
    if (laid) {
      portfolioId = record(store, 'data-version', (entry): number => {
        const id = portfolioId ?? insertPortfolio(entry, identity, tags);
        entry.says(versionSentence(planned, insertVersion(store, entry, id, laid, importIds)), id);
        refreshPortfolio(store, entry, id);
        return id;
      });
    }
    if (portfolioId !== undefined) done(planned, portfolioId);
  }
  return imported;
}

function bookedVersionId(store: Store, portfolioId: number): number {
  return store.all<{ id: number }>('SELECT data_version_id AS id FROM book WHERE id = ?', portfolioId)[0].id;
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
