// Calls between the window's thread and the work thread. Both go over one port, so they arrive in the order sent.
import type { MessagePort } from 'node:worker_threads';
import { expose, transferHandlers, wrap, type Endpoint, type Remote, type TransferHandler } from 'comlink';
import { errorOf, failureOf, type Failure } from './jobs.ts';

// Comlink's own way of passing an error on drops its code.
const thrown = transferHandlers.get('throw') as TransferHandler<{ value: unknown }, Failure>;
thrown.serialize = ({ value }) => [failureOf(value), []];
thrown.deserialize = (failure) => {
  throw errorOf(failure);
};

export function otherSide<Theirs>(port: MessagePort): Remote<Theirs> {
  return wrap<Theirs>(port as unknown as Endpoint);
}

export function offer(port: MessagePort, ours: object): void {
  expose(ours, port as unknown as Endpoint);
}
