import { setTimeout as delay } from 'node:timers/promises';
import type { Worker } from 'node:worker_threads';
import { proxy, transfer } from 'comlink';
import type { SourceFile } from '../import/index.ts';
import type { Control } from '../control.ts';
import { UserError } from '../user-error.ts';
import { DEFAULT_BUSY_TIMEOUT_MS, openReader, type Workspace } from '../workspace/index.ts';
import { defaultWorkspaceIn, requireOpen, type Application, type ApplicationOptions } from './application.ts';
import type { Service } from './handler.ts';
import { failureOf, Jobs } from './jobs.ts';
import type { Reader, Context } from './context.ts';
import { operationNamed, perform } from './perform.ts';
import { dataFolder, SettingsFile } from './settings.ts';
import type { Handler, Shell } from './shell.ts';
import { WorkThread } from './thread-life.ts';
import type { WorkThreadData, WindowSide } from './thread-sides.ts';

/** Without `withPage`, the work thread prints in a browser. */
type WindowShell = Omit<Shell, 'withPage'> & Partial<Pick<Shell, 'withPage'>>;

const RETRY_MILLISECONDS = 5;

/**
 * The application as a window has it. The thread that answers the window never writes and never waits for a lock: it
 * answers queries from a connection that only reads, and passes all else to an `Application` on the work thread.
 */
export class WindowApplication implements Service, Reader {
  readonly shell: WindowShell;
  readonly settings: SettingsFile;
  readonly defaultWorkspace: string;
  readonly jobs = new Jobs();
  handler!: Handler;
  refusal: Application['refusal'] = null;
  current: Workspace | null = null;
  private betweenFiles = false;
  private lastJobId = 0;
  private closing: Promise<void> | undefined;
  private readonly followers = new Map<number, Control['onProgress']>();
  private readonly threadData: Omit<WorkThreadData, 'port'>;
  private work: WorkThread;
  /** The workspace that a new work thread opens. */
  private lastPath: string | null = null;
  private reopening = false;

  constructor({
    shell,
    folder = dataFolder(),
    threads,
  }: Pick<ApplicationOptions, 'folder' | 'threads'> & { shell: WindowShell }) {
    this.shell = shell;
    this.settings = new SettingsFile(folder);
    this.defaultWorkspace = defaultWorkspaceIn(folder);
    this.threadData = {
      folder,
      threads,
      shell: { name: shell.name, hasDialogs: !!shell.dialogs, hasPage: !!shell.withPage },
    };
    this.work = this.newThread();
  }

  get workspace(): Workspace {
    return requireOpen(this.current);
  }

  get thread(): Worker {
    return this.work.worker;
  }

  openFirst(given?: string): Promise<void> {
    return this.liveThread().ask((work) => work.openFirst(this.settings.read(), given));
  }

  async perform(name: string, input: unknown, { signal, onProgress }: Control): Promise<string> {
    if (operationNamed(name).kind === 'query') return this.answer(name, input);
    const [thread, settings] = [this.liveThread(), this.settings.read()];
    if (!signal) return thread.ask((work) => work.call(settings, name, input));
    const id = ++this.lastJobId;
    this.followers.set(id, onProgress);
    signal.addEventListener('abort', () => void thread.ask((work) => work.cancel(id)).catch(() => {}));
    return thread.ask((work) => work.job(settings, name, input, id)).finally(() => this.followers.delete(id));
  }

  upload(file: SourceFile): Promise<string> {
    return this.liveThread().ask((work) => work.upload(transfer(file, [file.bytes.buffer as ArrayBuffer])));
  }

  takeFile(id: string): Promise<Uint8Array> {
    return this.liveThread().ask((work) => work.takeFile(id));
  }

  close(): Promise<void> {
    const close = async (): Promise<void> => {
      await this.work
        .ask((work) => work.close())
        .catch((error: unknown) => this.work.hasEnded || Promise.reject(error));
      await this.thread.terminate();
    };
    return (this.closing ??= close());
  }

  private newThread(): WorkThread {
    return new WorkThread(this.threadData, this.windowSide(), () => {
      this.current?.close();
      this.current = null;
      this.betweenFiles = false;
      // One that ends even as it opens the workspace is not replaced until the next request, or that would go on for ever.
      if (this.lastPath && !this.reopening) this.liveThread();
    });
  }

  /** A new thread opens the last workspace again. An encrypted one is then locked, since no passphrase is kept. */
  private liveThread(): WorkThread {
    if (!this.work.hasEnded || this.closing) return this.work;
    this.work = this.newThread();
    const path = this.lastPath;
    if (path) {
      [this.reopening, this.betweenFiles] = [true, true];
      this.work
        .ask((work) => work.call(this.settings.read(), 'workspace.open', { path }))
        .catch((error: unknown) => (this.refusal = { ...failureOf(error), path }))
        .finally(() => (this.reopening = false));
    }
    return this.work;
  }

  /** A query changes nothing, so it is simply tried again while a change is being committed. */
  private async answer(name: string, input: unknown): Promise<string> {
    const deadline = performance.now() + DEFAULT_BUSY_TIMEOUT_MS;
    for (; ; await delay(RETRY_MILLISECONDS)) {
      if (this.betweenFiles) continue;
      try {
        // Its type lets a query use only what a `Reader` has.
        return await perform(this as Reader as Context, name, input, {});
      } catch (error) {
        if (!(error instanceof UserError && error.code === 'busy') || performance.now() > deadline) throw error;
      }
    }
  }

  private windowSide(): WindowSide {
    return {
      progress: (jobId, fraction) => this.followers.get(jobId)?.(fraction),
      updateSettings: (changes) => this.settings.update(changes),
      closeReader: (closed) => {
        this.current?.close();
        this.current = null;
        this.betweenFiles = true;
        Atomics.store(closed, 0, 1);
        Atomics.notify(closed, 0);
      },
      openReader: (access) => {
        this.current = openReader(access);
        this.lastPath = this.current.path;
        this.refusal = null;
        this.betweenFiles = false;
      },
      settle: (refusal) => {
        this.refusal = refusal;
        this.betweenFiles = false;
      },
      withPage: async (path, use) => this.shell.withPage?.(path, this.handler, (page) => use(proxy(page))),
      dialogs: this.shell.dialogs,
    };
  }
}
