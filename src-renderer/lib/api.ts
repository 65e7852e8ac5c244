import type { Failure, JobState, ListedJob } from '../../src-main/api/jobs.ts';
import type { InputOf, OperationName, ResultOf } from '../../src-main/api/operations/index.ts';

export type { InputOf, ListedJob, OperationName, ResultOf };

export class Refusal extends Error {
  readonly code: string;

  constructor({ message, code }: Failure) {
    super(code === 'internal' ? `Something went wrong inside the application: ${message}` : message);
    this.code = code;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function wasCancelled(error: unknown): boolean {
  return error instanceof Refusal && error.code === 'cancelled';
}

export async function send(route: string, method: string, body?: string | ArrayBuffer): Promise<Response> {
  const response = await fetch(`/api/${route}`, { method, body }).catch(() => null);
  if (response?.ok) return response;
  const lost = { message: 'The application is no longer running. Start it again.', code: 'lost' };
  throw new Refusal((await response?.json().catch(() => null)) ?? lost);
}

/** Ends when every change that the window already shows as made has been stored or refused. */
let changesAhead: Promise<unknown> = Promise.resolve();

async function post(route: string, input: unknown): Promise<Response> {
  const body = JSON.stringify(input);
  await changesAhead;
  return send(route, 'POST', body);
}

export async function call<Name extends OperationName>(name: Name, input: InputOf<Name>): Promise<ResultOf<Name>> {
  return (await post(`call/${name}`, input)).json();
}

/** For a change that the validator does not wait for. No later call or job overtakes it. */
export function callAhead<Name extends OperationName>(name: Name, input: InputOf<Name>): Promise<ResultOf<Name>> {
  const result = call(name, input);
  changesAhead = result.catch(() => {});
  return result;
}

/** Gives the job's id. Its label is for a window that takes it up after a reload. */
export async function startJob<Name extends OperationName>(
  name: Name,
  input: InputOf<Name>,
  label: string,
): Promise<string> {
  return (await post(`jobs/${name}?${new URLSearchParams({ label })}`, input)).json();
}

export async function listJobs(): Promise<ListedJob[]> {
  return (await send('jobs', 'GET')).json();
}

export async function outcomeOf(
  id: string,
  signal?: AbortSignal,
  onProgress?: (fraction: number) => void,
): Promise<unknown> {
  for (;;) {
    if (signal?.aborted) await send(`jobs/${id}`, 'DELETE');
    const state: JobState = await (await send(`jobs/${id}`, 'GET')).json();
    if (state.status === 'done') return state.value;
    if (state.status === 'failed') throw new Refusal(state.failure);
    onProgress?.(state.progress);
  }
}

/** As an ArrayBuffer: under Electron's custom scheme, form data can arrive empty. */
export async function upload(file: File): Promise<string> {
  return (await send(`uploads?name=${encodeURIComponent(file.name)}`, 'POST', await file.arrayBuffer())).json();
}
