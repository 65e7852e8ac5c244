import { call, messageOf, type InputOf, type OperationName, type ResultOf } from './api.ts';
import { session } from './session.svelte.ts';

export interface Loaded<Value> {
  /** The last value stays while the next one loads. */
  value: Value | undefined;
  error: string;
  pending: boolean;
}

/**
 * Loads again when what `request` reads changes, or the archive does. `request` reads its inputs at once and returns
 * the work, which starts after `delay`. An answer that a newer request has overtaken is dropped.
 */
export function loaded<Value>(
  request: () => (signal: AbortSignal) => Promise<Value>,
  { delay = 0, followsArchive = true } = {},
): Loaded<Value> {
  let value = $state.raw<Value>();
  let error = $state('');
  let pending = $state(true);
  $effect(() => {
    if (followsArchive) void session.revision;
    const work = request();
    const controller = new AbortController();
    const settle = (next: Value | undefined, failure: string): void => {
      if (controller.signal.aborted) return;
      // An answer that has not changed must not redraw the charts and lose their zoom.
      if (JSON.stringify(next) !== JSON.stringify(value)) value = next;
      [error, pending] = [failure, false];
    };
    pending = true;
    const start = (): Promise<void> =>
      work(controller.signal).then(
        (next) => settle(next, ''),
        (failure) => settle(undefined, messageOf(failure)),
      );
    const timer = setTimeout(start, delay);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  });
  return {
    get value() {
      return value;
    },
    get error() {
      return error;
    },
    get pending() {
      return pending;
    },
  };
}

/** The usual case: one call. */
export function fetched<Name extends OperationName>(
  name: Name,
  input: () => InputOf<Name>,
  delay = 0,
): Loaded<ResultOf<Name>> {
  return loaded(
    () => {
      const snapshot = $state.snapshot(input()) as InputOf<Name>;
      return () => call(name, snapshot);
    },
    { delay },
  );
}
