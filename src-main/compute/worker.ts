import type { Transferable } from 'node:worker_threads';
import { Piscina } from 'piscina';
import { UserError } from '../user-error.ts';
import { TASKS, type Task, type TaskName } from './tasks.ts';

export interface Call {
  task: TaskName;
  parameters: unknown[];
}

/** A clone of an error loses its class, so a refusal travels as data. */
export type Reply = { value: unknown } | { refusal: { message: string; code: string } };

function withMoved(reply: Reply, buffers: Transferable[]): Reply {
  const parcel = { [Piscina.valueSymbol]: reply, [Piscina.transferableSymbol]: buffers };
  return Piscina.move(parcel as unknown as Parameters<typeof Piscina.move>[0]) as unknown as Reply;
}

export default async function perform({ task, parameters }: Call): Promise<Reply> {
  try {
    const { run, movesOut } = TASKS[task] as Task;
    const value = await run(...parameters);
    return movesOut ? withMoved({ value }, movesOut(value)) : { value };
  } catch (error) {
    if (error instanceof UserError) return { refusal: { message: error.message, code: error.code } };
    throw error;
  }
}
