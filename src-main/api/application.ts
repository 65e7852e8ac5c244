import fs from 'node:fs';
import path from 'node:path';
import type { Report } from '../export/report/report.ts';
import { realPath } from '../files.ts';
import type { SourceFile } from '../import/index.ts';
import { Runner } from '../compute/runner.ts';
import type { Control } from '../control.ts';
import { UserError } from '../user-error.ts';
import { openWorkspace, WORKSPACE_EXTENSION, type Readers, type Workspace } from '../workspace/index.ts';
import type { Service } from './handler.ts';
import { failureOf, Jobs } from './jobs.ts';
import { dataFolder, SettingsFile } from './settings.ts';
import { MemoryStore } from './memory-store.ts';
import { perform } from './perform.ts';
import { blamingFullDisk } from './printing-room.ts';
import type { Handler, Shell } from './shell.ts';
import type { Context, Upload } from './context.ts';

export interface ApplicationOptions {
  shell: Shell;
  folder?: string;
  threads?: number;
  /** Overrides the name in the settings. */
  actor?: string;
  /** This and `readers` are for the work thread of a window, whose own thread has the settings and reads too. */
  settings?: Application['settings'];
  readers?: Readers;
}

const RECENT_WORKSPACES = 8;

export function defaultWorkspaceIn(folder: string): string {
  return path.join(folder, `workspace${WORKSPACE_EXTENSION}`);
}

export function requireOpen(workspace: Workspace | null): Workspace {
  if (!workspace) throw new UserError('No workspace is open.', 'no-workspace');
  return workspace;
}

/** All that lives as long as the program: the open workspace, the workers, and work in progress. */
export class Application implements Service, Context {
  readonly shell: Shell;
  readonly settings: Pick<SettingsFile, 'read' | 'update'>;
  readonly runner: Runner;
  readonly defaultWorkspace: string;
  readonly jobs = new Jobs();
  readonly uploads = new MemoryStore<Upload>();
  readonly files = new MemoryStore<SourceFile>();
  readonly reports = new MemoryStore<Report>();
  handler!: Handler;
  refusal: Context['refusal'] = null;
  current: Workspace | null = null;
  private readonly actor: string | undefined;
  private readonly readers: Readers | undefined;

  constructor({ shell, folder = dataFolder(), threads, actor, settings, readers }: ApplicationOptions) {
    this.shell = { ...shell, withPage: blamingFullDisk(shell.withPage) };
    this.settings = settings ?? new SettingsFile(folder);
    this.runner = new Runner(threads);
    this.defaultWorkspace = defaultWorkspaceIn(folder);
    this.actor = actor;
    this.readers = readers;
  }

  get workspace(): Workspace {
    return requireOpen(this.current);
  }

  perform(name: string, input: unknown, control: Control): Promise<string> {
    return perform(this, name, input, control);
  }

  upload(file: SourceFile): string {
    return this.uploads.put({ file });
  }

  takeFile(id: string): Uint8Array {
    return this.files.take(id).bytes;
  }

  /** Another workspace that was open stays so if this one is refused. */
  async open(file: string, options: { passphrase?: string; create?: boolean }): Promise<void> {
    // Opening it again, as after a command has changed its passphrase, must not leave two connections to one file.
    if (fs.existsSync(file) && this.current?.path === realPath(file)) await this.closeWorkspace();
    let next: Workspace;
    try {
      next = openWorkspace(file, {
        ...options,
        actor: this.actor ?? this.settings.read().actor,
        readers: this.readers,
      });
    } catch (error) {
      if (!this.current && !(error instanceof UserError && error.code === 'wrong-passphrase')) {
        this.refusal = { ...failureOf(error), path: path.resolve(file) };
      }
      throw error;
    }
    // Deriving the key is slow, and readers keep the earlier workspace meanwhile.
    const access = this.readers && next.readerAccess;
    await this.closeWorkspace();
    this.current = next;
    if (access) this.readers?.open(access);
    this.refusal = null;
    if (this.shell.name === 'cli') return;
    const others = this.settings.read().recent.filter((recent) => recent !== next.path);
    this.settings.update({ recent: [next.path, ...others].slice(0, RECENT_WORKSPACES) });
  }

  /** For a window's start: the given workspace, or the last one, or a new one. The window shows any refusal. */
  async openFirst(given?: string): Promise<void> {
    const last = this.settings.read().recent.at(0);
    const create = given !== undefined || last === undefined;
    await this.open(given ?? last ?? this.defaultWorkspace, { create }).catch((error: unknown) => {
      if (!this.refusal) throw error;
    });
  }

  async closeWorkspace(): Promise<void> {
    if (!this.current) return;
    await this.jobs.cancelAll();
    this.readers?.close();
    this.current?.close();
    this.current = null;
    for (const store of [this.uploads, this.files, this.reports]) store.clear();
  }

  async close(): Promise<void> {
    await this.jobs.cancelAll();
    await this.closeWorkspace();
    await this.runner.close();
  }
}
