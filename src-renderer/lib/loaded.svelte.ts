import { call, messageOf, Refusal, type InputOf, type OperationName, type ResultOf } from './api.ts';
import { session } from './session.svelte.ts';

export interface Loaded<Value> {
  /** The last value stays while the next one loads. */
  value: Value | undefined;
  error: string;
  pending: boolean;
  /** Loads again. Null unless the work was cancelled, or cut short by a fault that may pass. */
  retry: (() => void) | null;
}

const PASSING = ['cancelled', 'work-stopped', 'busy'];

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
  let canRetry = $state(false);
  let tries = $state(0);
  $effect(() => {
    void tries;
    if (followsArchive) void session.revision;
    const work = request();
    const controller = new AbortController();
    const settle = (next: Value | undefined, failure?: unknown): void => {
      if (controller.signal.aborted) return;
      // An answer that has not changed must not redraw the charts and lose their zoom.
      if (JSON.stringify(next) !== JSON.stringify(value)) value = next;
      [error, pending] = [failure === undefined ? '' : messageOf(failure), false];
      canRetry = failure instanceof Refusal && PASSING.includes(failure.code);
    };
    pending = true;
    const start = (): Promise<void> =>
      work(controller.signal).then(
        (next) => settle(next),
        (failure) => settle(undefined, failure),
      );
    const timer = setTimeout(start, delay);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  });
  const retry = (): void => {
    [error, canRetry] = ['', false];
    tries++;
  };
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
    get retry() {
      return canRetry ? retry : null;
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
