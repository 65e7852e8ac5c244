// Reading a file that a window or a command has handed over.
import * as z from 'zod';
import type { Control } from '../../control.ts';
import { importChoicesSchema, requireClean, type ImportChoices, type Reading } from '../../import/index.ts';
import { UserError } from '../../user-error.ts';
import { listed } from '../../words.ts';
import type { Context } from '../context.ts';
import { id, text } from '../operation.ts';

export const chosenFileSchema = z.strictObject({
  id: text,
  choices: importChoicesSchema.default({}),
  /** The import of which this is a new reading. */
  replaces: id.optional(),
});
export type ChosenFile = z.output<typeof chosenFileSchema>;

/** Reads an upload in as many ways as are asked for, and in each only once. */
export function readerOf(
  { uploads, runner }: Context,
  uploadId: string,
  control: Control,
): (choices: ImportChoices) => Promise<Reading> {
  const upload = uploads.get(uploadId);
  const readings = new Map(upload.read && [[upload.read.choices, upload.read.reading]]);
  return async (choices) => {
    const key = JSON.stringify(
      Object.entries(choices)
        .filter(([, value]) => value !== undefined)
        .sort(),
    );
    const reading = readings.get(key) ?? (await runner.read(upload.file, choices, control));
    readings.set(key, reading);
    upload.read = { choices: key, reading };
    return reading;
  };
}

export function noSuchPortfolio({ file, portfolios }: Reading, name: string): UserError {
  return new UserError(`${file.name} has no portfolio "${name}", only ${listed(portfolios.map((one) => one.name))}.`);
}

/** Refuses questions and bad rows. `only` narrows the file to one portfolio. */
export async function cleanReading(
  context: Context,
  file: ChosenFile,
  control: Control,
  only?: string,
): Promise<Reading> {
  const reading = await readerOf(context, file.id, control)(file.choices);
  requireClean(reading);
  if (only === undefined) return reading;
  const portfolios = reading.portfolios.filter(({ name }) => name === only);
  if (portfolios.length === 0) throw noSuchPortfolio(reading, only);
  return { ...reading, portfolios };
}
