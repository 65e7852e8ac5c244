import { MessageChannel, Worker } from 'node:worker_threads';
import type { Remote } from 'comlink';
import { packageFile, runningFromSource } from '../package-files.ts';
import { messageOf, UserError } from '../user-error.ts';
import { offer, otherSide } from './thread-link.ts';
import type { WindowSide, WorkSide, WorkThreadData } from './thread-sides.ts';

function stopped(cause: unknown): UserError {
  return new UserError(
    `The application’s work thread stopped${cause ? ` (${messageOf(cause)})` : ''}, so this was not finished. ` +
      'All that had been stored is safe. Try again, and choose any file anew.',
    'work-stopped',
  );
}

/** One work thread, from its start to its end. A call to a thread that has ended would never be answered, so it fails. */
export class WorkThread {
  readonly worker: Worker;
  private readonly side: Remote<WorkSide>;
  private readonly waiting = new Set<(refusal: UserError) => void>();
  private refusal: UserError | null = null;

  constructor(data: Omit<WorkThreadData, 'port'>, window: WindowSide, onEnd: () => void) {
    const { port1, port2: port } = new MessageChannel();
    const script = packageFile(runningFromSource() ? 'src-main/shells/work-thread.ts' : 'dist/main/work-thread.js');
    this.worker = new Worker(script, { workerData: { ...data, port }, transferList: [port] });
    this.side = otherSide<WorkSide>(port1);
    offer(port1, window);
    let cause: unknown;
    this.worker.on('error', (error) => (cause = error));
    // By now its connection is closed, and an unfinished write is rolled back.
    this.worker.once('exit', () => {
      port1.close();
      this.refusal = stopped(cause);
      onEnd();
      for (const fail of this.waiting) fail(this.refusal);
    });
  }

  get hasEnded(): boolean {
    return this.refusal !== null;
  }

  ask<Value>(request: (side: Remote<WorkSide>) => Promise<Value>): Promise<Value> {
    if (this.refusal) return Promise.reject(this.refusal);
    const { promise, resolve, reject } = Promise.withResolvers<Value>();
    this.waiting.add(reject);
    request(this.side).then(resolve, reject);
    return promise.finally(() => this.waiting.delete(reject));
  }
}
