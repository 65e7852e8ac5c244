import type { ImportChoices } from '../../import/index.ts';
import type { Client } from './client.ts';
import type { Options } from './options.ts';
import { choicesFromFlags } from './data/import-flags.ts';

/** `--level` also names the level of a VaR column whose header gives none. */
export async function chosenFile(
  client: Client,
  file: string,
  options: Options,
): Promise<{ id: string; choices: ImportChoices }> {
  return { choices: { varLevel: options.level, ...choicesFromFlags(options) }, id: await client.upload(file) };
}
