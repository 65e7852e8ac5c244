import { parsed } from '../analysis/configuration/configuration.ts';
import type { Control } from '../control.ts';
import { UserError } from '../user-error.ts';
import type { Context } from './context.ts';
import type { Operation } from './operation.ts';
import { OPERATIONS, type OperationName } from './operations/index.ts';

export function operationNamed(name: string): Operation {
  if (!Object.hasOwn(OPERATIONS, name)) throw new UserError(`There is no operation "${name}".`, 'not-found');
  return OPERATIONS[name as OperationName];
}

export function checkedInput(name: string, input: unknown): unknown {
  return parsed(operationNamed(name).input, input, 'The request');
}

/** Gives the result as JSON, which passes between threads and on to the window without being read again. */
export async function perform(context: Context, name: string, input: unknown, control: Control): Promise<string> {
  return JSON.stringify((await operationNamed(name).run(context, checkedInput(name, input), control)) ?? null);
}
