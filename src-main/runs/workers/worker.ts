import { UserError } from '../../user-error.ts';
import { TASKS, type Tasks } from './tasks.ts';

export interface Call {
  task: keyof Tasks;
  parameters: unknown[];
}

/** A clone of an error loses its class, so a refusal travels as data. */
export type Reply = { value: unknown } | { refusal: { message: string; code: string } };

export default async function perform({ task, parameters }: Call): Promise<Reply> {
  try {
    return { value: await (TASKS[task] as (...parameters: unknown[]) => unknown)(...parameters) };
  } catch (error) {
    if (error instanceof UserError) return { refusal: { message: error.message, code: error.code } };
    throw error;
  }
}
