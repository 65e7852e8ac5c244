import { Option, type Command } from 'commander';
import { heading, list, paragraph, type Block } from '../../../presentation/blocks.ts';
import { UserError } from '../../../user-error.ts';
import { counted, timeText } from '../../../words.ts';
import type { Client } from '../client.ts';
import { archiveCommand, selectedPortfolios, withWorkspace, type Options } from '../options.ts';
import { print, warn } from '../output.ts';
import { rereadWords, whoseWords, type Doubted } from './doubt-words.ts';

interface DoubtOptions extends Options {
  dismiss?: string;
  reinstate?: string;
  reason?: string;
}

const kindOf = (key: string): string => key.split('@')[0];

function doubtBlocks(doubted: Doubted): Block[] {
  const { name, open, dismissed } = doubted;
  const whose = whoseWords(doubted);
  return [
    heading(name),
    ...open.flatMap(({ key, title, message, days, remedies, importIds }) => [
      paragraph(`${title}. ${message}${days && ` (${days})`}`),
      list([
        ...remedies.map(({ label, flags }) => `${label}: ${rereadWords(doubted, importIds, whose, flags)}`),
        `If the data are right: doubts ${whose} --dismiss ${kindOf(key)} --reason TEXT`,
      ]),
    ]),
    ...dismissed.map(({ message, actor, at, reason }) =>
      paragraph(`Dismissed by ${actor} on ${timeText(at)}: ${message}. Reason: ${reason}`),
    ),
  ];
}

async function printDoubts(client: Client, options: Options, portfolioIds: number[]): Promise<void> {
  const all = await client.job('doubts.list', { portfolioIds }, 'Examining');
  const doubted = all.filter(({ open, dismissed }) => open.length + dismissed.length > 0);
  const rows = doubted.flatMap(({ name, institution, open, files, dismissed }) => [
    ...open.map(({ key, title, message, remedies, importIds }) => {
      const flags = remedies.map((remedy) => rereadWords({ files }, importIds, remedy.flags)).join(' | ');
      return [name, institution, kindOf(key), 'open', title, message, flags, ''];
    }),
    ...dismissed.map(({ key, message, reason }) => [
      name,
      institution,
      kindOf(key),
      'dismissed',
      message,
      '',
      '',
      reason,
    ]),
  ]);
  const columns = ['portfolio', 'institution', 'doubt', 'status', 'title', 'cause', 'remedies', 'reason'];
  const none = all.some(({ open }) => open.length > 0) ? [] : [paragraph('No doubt is open.')];
  print(options.format, { name: 'Doubts', columns, rows }, () => [...none, ...doubted.flatMap(doubtBlocks)]);
}

export function doubtsCommand(): Command {
  return archiveCommand('doubts', 'list the doubts about the data with their remedies, or dismiss one', [
    'format',
    'portfolio',
  ])
    .addOption(
      new Option('--dismiss <doubt>', 'the data are right; without --portfolio, wherever it is open').conflicts(
        'reinstate',
      ),
    )
    .option('--reason <text>', 'why, for the log and the report')
    .option('--reinstate <doubt>', 'take a dismissal back')
    .action((options: DoubtOptions) =>
      withWorkspace(options, async (client) => {
        const { dismiss, reinstate, reason, portfolio } = options;
        const portfolioIds = await selectedPortfolios(client, options);
        if (dismiss !== undefined) {
          if (!reason) throw new UserError('Say why the doubt is dismissed, with --reason.');
          warn(
            `Dismissed ${counted(await client.call('doubts.dismiss', { portfolioIds, key: dismiss, reason }), 'doubt')}.`,
          );
        } else if (reinstate !== undefined) {
          if (portfolio === undefined) throw new UserError('Say whose doubt it is, with --portfolio.');
          await client.job('doubts.reinstate', { portfolioId: portfolioIds[0], key: reinstate }, 'Running');
        }
        await printDoubts(client, options, portfolioIds);
      }),
    );
}
