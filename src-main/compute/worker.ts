import { Piscina } from 'piscina';
import { UserError } from '../user-error.ts';
import { TASKS, type Tasks } from './tasks.ts';

export interface Call {
  task: keyof Tasks;
  parameters: unknown[];
}

/** A clone of an error loses its class, so a refusal travels as data. */
export type Reply = { value: unknown } | { refusal: { message: string; code: string } };

/** Tables of scores are most of what passes between threads, so they are moved and not copied. */
function moved(reply: { value: unknown }): Reply {
  const parts = [reply.value, ...(reply.value instanceof Float64Array ? [] : Object.values(reply.value ?? {}))];
  const buffers = parts.flatMap((part) => (ArrayBuffer.isView(part) ? part.buffer : []));
  const parcel = { [Piscina.valueSymbol]: reply, [Piscina.transferableSymbol]: buffers };
  return Piscina.move(parcel as unknown as Parameters<typeof Piscina.move>[0]) as unknown as Reply;
}

export default async function perform({ task, parameters }: Call): Promise<Reply> {
  try {
    const reply = { value: await (TASKS[task] as (...parameters: unknown[]) => unknown)(...parameters) };
    return task === 'record' || task === 'sort' ? moved(reply) : reply;
  } catch (error) {
    if (error instanceof UserError) return { refusal: { message: error.message, code: error.code } };
    throw error;
  }
}
