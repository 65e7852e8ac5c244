import type { ImportChoices } from '../../src-main/import/index.ts';
import { upload } from './api.ts';
import { go, route } from './route.svelte.ts';
import { session } from './session.svelte.ts';

export interface IncomingFile {
  id: string;
  name: string;
  /** Only what the validator chose. */
  choices: ImportChoices;
}

/** The files on the import screen. They can be dropped on any screen. */
export const incoming = $state({ files: [] as IncomingFile[] });

export async function receive(files: File[]): Promise<void> {
  if (files.length > 0 && route().screen !== 'import') go('import');
  const limit = session.catalogue.largestFile;
  for (const file of files) {
    if (file.size > limit)
      throw new Error(`${file.name} cannot be read: it is over the limit of ${limit / 2 ** 20} MB.`);
    const id = await upload(file);
    incoming.files.push({ id, name: file.name, choices: {} });
  }
}
