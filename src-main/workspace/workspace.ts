import { LRUCache } from 'lru-cache';
import { Actions } from './actions.ts';
import { AuditLog } from './audit-log.ts';
import { Book } from './book.ts';
import { Imports } from './data/imports.ts';
import { DataVersions } from './data/versions.ts';
import { DayNotes } from './day-notes.ts';
import { Doubts } from './doubts.ts';
import { backUp, type BackupOptions } from './file/backup.ts';
import { openStore, type OpenOptions } from './file/open.ts';
import { changePassphrase, passphraseIs, type PassphraseChange } from './file/passphrase.ts';
import { openReadingStore, readerAccess, type ReaderAccess, type Readers } from './file/readers.ts';
import type { Store } from './file/store.ts';
import { Portfolios } from './portfolios.ts';
import { Presets } from './presets.ts';
import { Reports } from './reports.ts';
import { Attachments } from './review/attachments.ts';
import { Opinions } from './review/opinions.ts';
import { Signatures } from './review/signatures.ts';
import { Reviews } from './reviews.ts';
import { Runs } from './runs.ts';
import { requiredLine } from './text.ts';
import { verify, type Recompute, type Verification, type VerifyOptions } from './verify/verify.ts';
import { Declarations } from './declarations.ts';

export const WORKSPACE_EXTENSION = '.sbw';

/**
 * Refuses with a UserError whose code is `not-found`, `not-a-workspace`, `passphrase-needed`, `wrong-passphrase`,
 * `newer-version` or `damaged`. This and any later call can also fail with `busy`, `disk-full`, `disk-failure` or
 * `no-access`, and an id that does not exist gives `not-found`.
 */
export function openWorkspace(path: string, options: OpenOptions): Workspace {
  return new Workspace(openStore(path, options), options.readers);
}

/** A second view, for another thread, of a workspace that is open. It can only read. */
export function openReader(access: ReaderAccess): Workspace {
  return new Workspace(openReadingStore(access));
}

export class Workspace {
  readonly portfolios: Portfolios;
  readonly book: Book;
  readonly imports: Imports;
  readonly versions: DataVersions;
  readonly runs: Runs;
  readonly reviews: Reviews;
  readonly opinions: Opinions;
  readonly signatures: Signatures;
  readonly attachments: Attachments;
  readonly days: DayNotes;
  readonly doubts: Doubts;
  readonly declarations: Declarations;
  readonly actions: Actions;
  readonly reports: Reports;
  readonly configurations: Presets;
  readonly templates: Presets;
  readonly log: AuditLog;
  readonly #store: Store;
  readonly #remembered = new LRUCache<string, { value: unknown }>({ max: 20_000 });
  readonly #readers: Readers | undefined;

  constructor(store: Store, readers?: Readers) {
    this.#readers = readers;
    this.#store = store;
    this.portfolios = new Portfolios(store);
    this.book = new Book(store);
    this.imports = new Imports(store);
    this.versions = new DataVersions(store);
    this.runs = new Runs(store);
    this.reviews = new Reviews(store);
    this.opinions = new Opinions(store);
    this.signatures = new Signatures(store);
    this.attachments = new Attachments(store);
    this.days = new DayNotes(store);
    this.doubts = new Doubts(store);
    this.declarations = new Declarations(store);
    this.actions = new Actions(store);
    this.reports = new Reports(store);
    this.configurations = new Presets(store, 'configuration');
    this.templates = new Presets(store, 'import template');
    this.log = new AuditLog(store);
  }

  /** Absolute, with links resolved. */
  get path(): string {
    return this.#store.path;
  }

  get encrypted(): boolean {
    return this.#store.key !== null;
  }

  get format(): number {
    return this.#store.unmigrated?.format ?? this.#store.format;
  }

  get readerAccess(): ReaderAccess {
    return { ...readerAccess(this.#store), format: this.format };
  }

  /** Who the log names for changes from now on. */
  get actor(): string {
    return this.#store.actor;
  }

  set actor(name: string) {
    this.#store.actor = requiredLine(name, 'Your name');
  }

  /** Runs synchronous reads against one moment of the file, such as a report's contents and the head it prints. */
  snapshot<T>(reads: () => T): T {
    return this.#store.read(reads);
  }

  /** Works a value out once. The key must name all that it depends on, such as a run, which never changes. */
  remember<T>(key: string, workOut: () => T): T {
    const known = this.#remembered.get(key) ?? { value: workOut() };
    this.#remembered.set(key, known);
    return known.value as T;
  }

  /** The same for a value that any change to the workspace may alter. Only its latest is kept. */
  rememberUntilChanged<T>(key: string, workOut: () => T): T {
    const { hash } = this.log.head();
    const slot = this.remember<{ hash?: string; value?: T }>(key, () => ({}));
    if (slot.hash !== hash) Object.assign(slot, { value: workOut(), hash });
    return slot.value as T;
  }

  /** Makes synchronous changes all or none, with one wait for the disk. */
  together<T>(changes: () => T): T {
    return this.#store.write(changes);
  }

  /** Sets or changes it. Automatic backups follow; those that the validator made stay as they were. */
  setPassphrase(passphrase: string): PassphraseChange {
    return changePassphrase(this.#store, passphrase, this.#readers);
  }

  removePassphrase(): PassphraseChange {
    return changePassphrase(this.#store, null, this.#readers);
  }

  /** For asking for the present passphrase before it is changed. */
  passphraseIs(candidate: string): boolean {
    return passphraseIs(this.#store, candidate);
  }

  /** Returns the absolute path of the copy, which has the workspace's passphrase. */
  backup(toPath: string, options?: BackupOptions): string {
    return backUp(this.#store, toPath, options);
  }

  verify(recompute?: Recompute, options?: VerifyOptions): Promise<Verification> {
    return verify(this.#store, recompute, options);
  }

  close(): void {
    this.#store.close();
  }
}
