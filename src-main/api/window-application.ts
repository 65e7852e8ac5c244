import { setTimeout as delay } from 'node:timers/promises';
import { MessageChannel, Worker } from 'node:worker_threads';
import { proxy, transfer, type Remote } from 'comlink';
import type { SourceFile } from '../import/index.ts';
import { packageFile, runningFromSource } from '../package-files.ts';
import type { Control } from '../control.ts';
import { UserError } from '../user-error.ts';
import { DEFAULT_BUSY_TIMEOUT_MS, openReader, type Workspace } from '../workspace/index.ts';
import { defaultWorkspaceIn, requireOpen, type Application, type ApplicationOptions } from './application.ts';
import type { Service } from './handler.ts';
import { Jobs } from './jobs.ts';
import type { Reader, Context } from './context.ts';
import { operationNamed, perform } from './perform.ts';
import { dataFolder, SettingsFile } from './settings.ts';
import type { Handler, Shell } from './shell.ts';
import { offer, otherSide } from './thread-link.ts';
import type { WorkSide, WorkThreadData, WindowSide } from './thread-sides.ts';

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
  private readonly thread: Worker;
  private readonly work: Remote<WorkSide>;

  constructor({
    shell,
    folder = dataFolder(),
    threads,
  }: Pick<ApplicationOptions, 'folder' | 'threads'> & { shell: WindowShell }) {
    this.shell = shell;
    this.settings = new SettingsFile(folder);
    this.defaultWorkspace = defaultWorkspaceIn(folder);
    const { port1, port2: port } = new MessageChannel();
    const workerData: WorkThreadData = {
      port,
      folder,
      threads,
      shell: { name: shell.name, hasDialogs: !!shell.dialogs, hasPage: !!shell.withPage },
    };
    const script = packageFile(runningFromSource() ? 'src-main/shells/work-thread.ts' : 'dist/main/work-thread.js');
    this.thread = new Worker(script, { workerData, transferList: [port] });
    this.work = otherSide<WorkSide>(port1);
    offer(port1, this.windowSide());
  }

  get workspace(): Workspace {
    return requireOpen(this.current);
  }

  openFirst(given?: string): Promise<void> {
    return this.work.openFirst(this.settings.read(), given);
  }

  async perform(name: string, input: unknown, { signal, onProgress }: Control): Promise<string> {
    if (operationNamed(name).kind === 'query') return this.answer(name, input);
    if (!signal) return this.work.call(this.settings.read(), name, input);
    const id = ++this.lastJobId;
    this.followers.set(id, onProgress);
    signal.addEventListener('abort', () => void this.work.cancel(id));
    return this.work.job(this.settings.read(), name, input, id).finally(() => this.followers.delete(id));
  }

  upload(file: SourceFile): Promise<string> {
    return this.work.upload(transfer(file, [file.bytes.buffer as ArrayBuffer]));
  }

  takeFile(id: string): Promise<Uint8Array> {
    return this.work.takeFile(id);
  }

  close(): Promise<void> {
    return (this.closing ??= this.work.close().then(async () => void (await this.thread.terminate())));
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
