import { UserError } from '../../user-error.ts';
import { counted, listed } from '../../words.ts';
import type { Store } from '../file/store.ts';
import { exactJson } from '../json.ts';
import { record, type Entry } from '../ledger/entry.ts';
import { sha256 } from '../ledger/hash.ts';
import { nameLoneModels, placePortfolio, updatePortfolio } from '../portfolio-changes.ts';
import { getPortfolio, tidyTags, titleOf } from '../portfolio-rows.ts';
import { line, quoted, required, tidy } from '../text.ts';
import { refuseQuestions } from './desk-questions.ts';
import {
  batchOf,
  lastImport,
  listImports,
  nextBatch,
  readingsInForce,
  type ReadingInForce,
  type StoredImport,
} from './import-list.ts';
import type { ImportFile, ImportRequest } from './import-request.ts';
import {
  isShown,
  planOf,
  planTracks,
  type ImportPlan,
  type PlannedPortfolio,
  type Track,
  type Tracks,
} from './plan.ts';
import type { Identity } from './register.ts';
import { insertVersion, refreshPortfolio, storeRebuild, type ImportIds } from './store-version.ts';
import { outcomesOf, planWithdrawal, type WithdrawalRequest, type WithdrawnPortfolio } from './withdraw.ts';

export interface CommitOptions {
  acceptRestatements?: boolean;
  /** Of the plan that was shown. If the import would now do something else, it is refused with the code `stale-plan`. */
  fingerprint?: string;
}

export interface ImportedPortfolio extends PlannedPortfolio {
  portfolioId: number;
  /** The version that this file made, or where it changed nothing the one in force. */
  dataVersionId: number;
}

const RESTATEMENTS_LISTED = 20;

export class Imports {
  readonly #store: Store;

  constructor(store: Store) {
    this.#store = store;
  }

  /** Only reads. Like `commit`, it can refuse with the codes `ambiguous-portfolio` and `dates-mismatch`. */
  plan(request: ImportRequest): ImportPlan {
    return this.#store.read(() => planOf(planTracks(this.#store, request)));
  }

  /** All of it is stored or none. It refuses with the code `desk-question`, or `restatement` unless that is accepted. */
  commit(request: ImportRequest, options: CommitOptions = {}): { portfolios: ImportedPortfolio[] } {
    const store = this.#store;
    return store.write(() => {
      const planned = planTracks(store, request);
      const plan = planOf(planned);
      if (options.fingerprint !== undefined && options.fingerprint !== plan.fingerprint) {
        throw new UserError(
          'The workspace has changed since this import was previewed. Preview it again.',
          'stale-plan',
        );
      }
      refuseQuestions(plan.questions);
      if (!options.acceptRestatements) refuseRestatements(plan);
      const importIds = storeFiles(store, request.files, planned);
      return { portfolios: planned.tracks.flatMap((track) => storeTrack(store, track, importIds, request)) };
    });
  }

  /** Newest first, withdrawn ones too: all, or those of one portfolio. */
  list({ portfolioId }: { portfolioId?: number } = {}): StoredImport[] {
    return this.#store.read(() => listImports(this.#store, portfolioId ?? null));
  }

  /** Newest first. */
  readings(): ReadingInForce[] {
    return readingsInForce(this.#store);
  }

  /** The ids of the files in force that were imported last, together. Empty if there are none. */
  last(portfolioId?: number): number[] {
    return lastImport(this.#store, portfolioId ?? null);
  }

  /** Only reads. */
  planWithdrawal(request: WithdrawalRequest): WithdrawnPortfolio[] {
    return this.#store.read(() => outcomesOf(planWithdrawal(this.#store, request)));
  }

  /** Puts files out of force and lays the later ones again without them. Nothing is erased. */
  withdraw(request: WithdrawalRequest, reason: string): WithdrawnPortfolio[] {
    const store = this.#store;
    const why = { kind: 'withdrawn', reason: required(reason, 'The reason') } as const;
    return store.write(() => {
      const plans = planWithdrawal(store, request);
      for (const { outcome, rebuild } of plans) storeRebuild(store, outcome.portfolioId, rebuild, why);
      const outcomes = outcomesOf(plans);
      for (const { portfolioId, days } of outcomes) if (days === 0) nameLoneModels(store, portfolioId);
      return outcomes;
    });
  }
}

function refuseRestatements(plan: ImportPlan): void {
  const restating = plan.portfolios.filter(({ status }) => status === 'restates');
  const total = restating.reduce((sum, planned) => sum + planned.restated.length, 0);
  if (total === 0) return;
  const lines = restating
    .flatMap((planned) => planned.restated.slice(0, RESTATEMENTS_LISTED).map((cell) => ({ planned, cell })))
    .slice(0, RESTATEMENTS_LISTED)
    .map(
      ({ planned, cell }) =>
        `${titleOf(planned)}, ${cell.day}, ${cell.column}: was ${cell.old ?? 'blank'}, is ${cell.new ?? 'blank'} in ${planned.fileName}`,
    );
  if (total > lines.length) lines.push(`and ${counted(total - lines.length, 'more value')}`);
  const heading = `This import restates ${counted(total, 'earlier value')}. Nothing is imported until that is accepted.`;
  throw new UserError([heading, ...lines].join('\n'), 'restatement');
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
