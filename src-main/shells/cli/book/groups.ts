import { Option } from 'commander';
import { UserError } from '../../../user-error.ts';
import { listed } from '../../../words.ts';
import type { Client } from '../client.ts';
import type { Options } from '../options.ts';

export type BookOptions = Options & { group?: string; stale?: boolean; archived?: boolean };

export const groupFlag = (): Option =>
  new Option('--group <name>', 'only this group, by its name or as "Europe / Rates"');

export async function requireGroup(client: Client, { group, archived }: BookOptions): Promise<void> {
  if (group === undefined || (await client.call('book.ids', { group, archived })).length > 0) return;
  const { groups } = await client.call('book.overview', {});
  throw new UserError(`The book has no group "${group}"${groups.length > 0 ? `, only ${listed(groups)}` : ''}.`);
}
