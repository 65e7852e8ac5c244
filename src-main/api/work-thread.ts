// The side of a window's application that has all its writes and long work. See window-application.ts.
import { workerData } from 'node:worker_threads';
import { proxy, transfer } from 'comlink';
import type { SourceFile } from '../import/index.ts';
import type { Control } from '../control.ts';
import { Application } from './application.ts';
import { createHandler } from './handler.ts';
import type { Settings } from './settings.ts';
import type { Shell } from './shell.ts';
import { offer, otherSide } from './thread-link.ts';
import type { WindowSide, WorkSide, WorkThreadData } from './thread-sides.ts';

/** `withBrowserPage` prints for a shell that has no hidden page of its own. */
export function serveWindow(withBrowserPage: Shell['withPage']): void {
  const { port, folder, threads, shell } = workerData as WorkThreadData;
  const window = otherSide<WindowSide>(port);
  /** The window's thread keeps them, and sends them with each request. */
  let settings: Settings;

  const application = new Application({
    folder,
    threads,
    shell: {
      name: shell.name,
      withPage: (path, handler, use) =>
        shell.hasPage
          ? (window.withPage(path, proxy(use)) as ReturnType<typeof use>)
          : withBrowserPage(path, handler, use),
      dialogs: shell.hasDialogs ? (window.dialogs as unknown as Shell['dialogs']) : undefined,
    },
    settings: { read: () => settings, update: (changes) => void window.updateSettings(changes) },
    readers: {
      close() {
        const closed = new Int32Array(new SharedArrayBuffer(4));
        void window.closeReader(closed);
        Atomics.wait(closed, 0, 0);
      },
      open: (access) => void window.openReader(access),
    },
  });

  async function inSession<Value>(present: Settings, work: () => Promise<Value>): Promise<Value> {
    settings = present;
    if (application.current) application.current.actor = settings.actor;
    try {
      return await work();
    } finally {
      void window.settle(application.refusal);
    }
  }

  /** By the window's id for each. They are jobs here too, so that closing the workspace stops them. */
  const jobIds = new Map<number, string>();

  const workSide: WorkSide = {
    openFirst: (present: Settings, given?: string) => inSession(present, () => application.openFirst(given)),
    call: (present: Settings, name: string, input: unknown) =>
      inSession(present, () => application.perform(name, input, {})),
    job: (present: Settings, name: string, input: unknown, id: number) =>
      inSession(present, () => {
        const onProgress: Control['onProgress'] = (fraction) => void window.progress(id, fraction);
        const jobId = application.jobs.start(({ signal }) => application.perform(name, input, { signal, onProgress }));
        jobIds.set(id, jobId);
        return application.jobs.outcome(jobId).finally(() => jobIds.delete(id));
      }),
    cancel: (id: number) => application.jobs.cancel(jobIds.get(id) ?? ''),
    upload: (file: SourceFile) => application.upload(file),
    takeFile(id: string) {
      const held = application.takeFile(id);
      // A `Buffer` may share its memory, so it is copied.
      const bytes = Buffer.isBuffer(held) ? new Uint8Array(held) : held;
      return transfer(bytes, [bytes.buffer as ArrayBuffer]);
    },
    close: () => application.close(),
  };

  createHandler(application);
  offer(port, workSide);
}
