import type { ImportChoices } from '../../src-main/import/index.ts';
import { call, upload } from './api.ts';
import { go, route } from './route.svelte.ts';
import { session } from './session.svelte.ts';

export interface IncomingFile {
  id: string;
  name: string;
  /** Only what the validator chose. */
  choices: ImportChoices;
  /** The import of which this is a new reading. */
  replaces?: number;
}

/** The files on the import screen. They can be dropped on any screen. */
export const incoming = $state({ files: [] as IncomingFile[] });

/** The later choices outrank the earlier, column by column. */
export function withChoices(earlier: ImportChoices, later: ImportChoices): ImportChoices {
  const choices = { ...earlier, ...later };
  if (later.columns) choices.columns = { ...earlier.columns, ...later.columns };
  if (later.units) choices.units = { ...earlier.units, ...later.units };
  return choices;
}

export async function receive(files: File[]): Promise<void> {
  if (files.length > 0 && route().screen !== 'import') go('import');
  const limit = session.catalogue.largestFile;
  const large = files.find(({ size }) => size > limit);
  if (large) throw new Error(`${large.name} cannot be read: it is over the limit of ${limit / 2 ** 20} MB.`);
  const ids: string[] = [];
  for (const file of files) ids.push(await upload(file));
  for (const { id, name } of await call('imports.gather', { ids })) incoming.files.push({ id, name, choices: {} });
}
