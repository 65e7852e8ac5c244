// A doubt's remedies as commands that can be typed.
import type { ResultOf } from '../../../api/operations/index.ts';
import { counted } from '../../../words.ts';
import type { Client } from '../client.ts';
import { warn } from '../output.ts';

export type Doubted = ResultOf<'doubts.list'>[number];

export function whoseWords({ name, institution }: Doubted): string {
  return `--portfolio "${name}"${institution && ` --institution "${institution}"`}`;
}

/** A portfolio with a single file needs no import's number. */
export function rereadWords({ files }: Pick<Doubted, 'files'>, importIds: number[] = [], ...flags: string[]): string {
  return ['reread', ...(files === 1 ? [] : importIds), ...flags].filter(Boolean).join(' ');
}

export async function warnOfDoubts(client: Client, portfolios: { portfolioId: number }[]): Promise<void> {
  const portfolioIds = [...new Set(portfolios.map(({ portfolioId }) => portfolioId))];
  const all = (await client.call('doubts.list', { portfolioIds })).filter(({ open }) => open.length > 0);
  for (const doubted of all) {
    for (const { title, message, remedies, importIds } of doubted.open) {
      const ways = remedies.map(
        ({ label, flags }) => `${label}: ${rereadWords(doubted, importIds, whoseWords(doubted), flags)}`,
      );
      warn(`${doubted.name}: doubt: ${title}. ${message}${ways.length > 0 ? ` (${ways.join('; ')})` : ''}`);
    }
  }
  if (all.length > 0)
    warn(`In doubt: ${counted(all.length, 'portfolio')}. The command "doubts" shows how to settle that.`);
}
