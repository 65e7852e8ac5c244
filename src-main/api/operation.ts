import * as z from 'zod';
import type { Control } from '../control.ts';
import type { Context, Reader } from './context.ts';

/** One thing that a window or a command can ask for. Its input and result are JSON. */
export interface Operation<Input extends z.ZodType = z.ZodType, Result = unknown> {
  input: Input;
  kind?: 'query';
  run(context: Context, input: z.output<Input>, control: Control): Result;
}

export function operation<Shape extends z.ZodRawShape, Result>(
  shape: Shape,
  run: Operation<z.ZodObject<Shape, z.core.$strict>, Result>['run'],
): Operation<z.ZodObject<Shape, z.core.$strict>, Result> {
  return { input: z.strictObject(shape), run };
}

/** A quick operation that does not change the workspace. A window has it answered while long work goes on. */
export function query<Shape extends z.ZodRawShape, Result>(
  shape: Shape,
  run: (reader: Reader, input: z.output<z.ZodObject<Shape, z.core.$strict>>) => Result,
): Operation<z.ZodObject<Shape, z.core.$strict>, Result> {
  return { ...operation(shape, run), kind: 'query' };
}

export const id = z.int().min(1);
export const text = z.string().max(20_000);
export const paging = { limit: z.int().min(1).max(1_000_000).optional(), offset: z.int().min(0).optional() };

/** A file held in the application's memory, for `GET /api/files/:id` or `files.save`. */
export interface MadeFile {
  id: string;
  name: string;
}

export function holdFile(context: Context, name: string, bytes: Uint8Array): MadeFile {
  return { id: context.files.put({ name, bytes }), name };
}
