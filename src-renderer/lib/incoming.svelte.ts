import type { ImportChoices } from '../../src-main/import/index.ts';
import type { DeskChoices } from '../../src-main/review/data/earlier-file.ts';
import type { DeskChoice } from '../../src-main/workspace/index.ts';
import { call, upload } from './api.ts';
import { go, route } from './route.svelte.ts';
import { session } from './session.svelte.ts';

export interface IncomingFile {
  id: string;
  name: string;
  /** Only what the validator chose. */
  choices: ImportChoices;
  remedies: (DeskChoices & { label: string })[];
  /** By the name of a desk or a portfolio in the file. */
  desks: Record<string, DeskChoice>;
  /** Takes over no choice from an earlier file. */
  afresh: boolean;
  /** The import of which this is a new reading. */
  replaces?: number;
}

export const incoming = $state({
  /** Those on the import screen. They can be dropped on any screen. */
  files: [] as IncomingFile[],
  /** The portfolio whose "Add data" they came by. */
  portfolioId: null as number | null,
  /** The institutions that have just had their first import, until a screen has said what was assumed. */
  firstOf: [] as string[],
});

export function incomingFile(file: Pick<IncomingFile, 'id' | 'name'> & Partial<IncomingFile>): IncomingFile {
  return { choices: {}, remedies: [], desks: {}, afresh: false, ...file };
}

/** The later choices outrank the earlier, column by column. */
export function withChoices(earlier: ImportChoices, later: ImportChoices): ImportChoices {
  const choices = { ...earlier, ...later };
  if (later.columns) choices.columns = { ...earlier.columns, ...later.columns };
  if (later.units) choices.units = { ...earlier.units, ...later.units };
  return choices;
}

/** Drops a preview that was left behind. */
export async function startAfresh(portfolioId: number | null): Promise<void> {
  const ids = incoming.files.map(({ id }) => id);
  Object.assign(incoming, { files: [], portfolioId });
  if (ids.length > 0) await call('imports.discard', { ids });
}

export async function receive(files: File[]): Promise<void> {
  if (files.length > 0 && route().screen !== 'import') {
    await startAfresh(null);
    go('import');
  }
  const limit = session.catalogue.largestFile;
  const large = files.find(({ size }) => size > limit);
  if (large) throw new Error(`${large.name} cannot be read: it is over the limit of ${limit / 2 ** 20} MB.`);
  const ids: string[] = [];
  for (const file of files) ids.push(await upload(file));
  for (const file of await call('imports.gather', { ids })) incoming.files.push(incomingFile(file));
}
