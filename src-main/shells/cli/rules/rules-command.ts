import type { Command } from 'commander';
import { paragraph } from '../../../presentation/blocks.ts';
import type { RuleKind } from '../../../review/rules/decisions.ts';
import { archiveCommand, decimal, withWorkspace, type Options } from '../options.ts';
import { print, warn } from '../output.ts';

type RulesOptions = Options & {
  firm?: boolean;
  standardised?: boolean;
  hypotheticalOnly?: boolean;
  base?: number | false;
  reference?: string;
};

export const RUN_AGAIN = 'Run the tests again for it to count.';

export function rulesCommand(): Command {
  return archiveCommand('rules', 'show or record which portfolio is the firm, and the supervisor’s decisions', [
    'format',
  ])
    .argument('<portfolio>')
    .option('--firm', 'this portfolio is its institution’s whole firm')
    .option('--no-firm', 'take that back')
    .option('--standardised', 'the desk was on the standardised approach in the quarter before')
    .option('--no-standardised', 'take that back')
    .option('--hypothetical-only', 'the supervisor counts hypothetical P&L alone')
    .option('--no-hypothetical-only', 'take that back')
    .option('--base <multiplier>', 'the higher base that the supervisor has set', decimal)
    .option('--no-base', 'take that back')
    .option('--reference <text>', 'the supervisor’s letter or decision')
    .action((name: string, options: RulesOptions) =>
      withWorkspace(options, async (client) => {
        const { id: portfolioId } = await client.call('portfolios.find', { name, institution: options.institution });
        const { firm, standardised, hypotheticalOnly, base, reference } = options;
        const given: [RuleKind, boolean | number | undefined][] = [
          ['firm', firm],
          ['standardised', standardised],
          ['hypothetical-only', hypotheticalOnly],
          ['base-multiplier', base],
        ];
        const changes = given
          .filter(([, value]) => value !== undefined)
          .map(([kind, value]) => ({
            kind,
            takeBack: value === false,
            ...(typeof value === 'number' && { base: value }),
          }));
        if (changes.length > 0) await client.call('rules.decide', { portfolioId, changes, reference });
        const { sentence, decisions, table } = await client.call('rules.decisions', { portfolioId });
        const sheet = {
          name: 'Decisions',
          columns: ['portfolio', 'decision', 'date', 'value', 'reference', 'recorded', 'by'],
          rows: decisions.map((one) => [name, one.kind, one.key || null, one.value, one.reference, one.at, one.actor]),
        };
        print(options.format, sheet, () => [paragraph(sentence), ...(decisions.length > 0 ? [table] : [])]);
        if (changes.some(({ kind }) => kind !== 'firm')) warn(RUN_AGAIN);
      }),
    );
}
