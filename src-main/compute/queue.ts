import { addAbortListener } from 'node:events';

/** Does one piece of work at a time. */
export class Queue {
  private last: Promise<unknown> = Promise.resolve();

  /** A cancelled caller leaves without waiting for the work ahead of it. */
  add<Value>(work: () => Promise<Value>, signal?: AbortSignal): Promise<Value> {
    const done = this.last.then(() => {
      signal?.throwIfAborted();
      return work();
    });
    this.last = done.then(
      () => {},
      () => {},
    );
    if (!signal) return done;
    return new Promise((resolve, reject) => {
      const listener = addAbortListener(signal, () => reject(signal.reason));
      done.then(resolve, reject).finally(() => listener[Symbol.dispose]());
    });
  }
}
