import { Argument, Option, type Command } from 'commander';
import { UserError } from '../../../user-error.ts';
import { CAUSES, type Cause } from '../../../workspace/index.ts';
import { archiveCommand, withWorkspace, type Options } from '../options.ts';
import { say } from '../output.ts';

export function dayCommand(): Command {
  return archiveCommand('day', 'keep or exclude a day in later runs, clear that decision, or explain an exception', [])
    .addArgument(new Argument('<action>').choices(['keep', 'exclude', 'clear', 'explain']))
    .argument('<portfolio>')
    .argument('<day>', 'as YYYY-MM-DD, or as "day 12" in data without dates')
    .argument('[text]', 'the reason or the explanation')
    .addOption(new Option('--cause <cause>', 'of the exception that is explained').choices(CAUSES))
    .action(
      (
        action: 'keep' | 'exclude' | 'clear' | 'explain',
        name: string,
        day: string,
        text: string | undefined,
        options: Options & { cause?: Cause },
      ) =>
        withWorkspace(options, async (client) => {
          const { id: portfolioId } = await client.call('portfolios.find', { name, institution: options.institution });
          const { cause } = options;
          if (cause && action !== 'explain') throw new UserError('--cause goes with day explain.');
          if (action === 'explain') await client.call('days.comment', { portfolioId, day, text, cause });
          else
            await client.call('days.decide', {
              portfolioId,
              day,
              decision: action === 'clear' ? 'cleared' : action,
              reason: text ?? '',
            });
          say(`Recorded for ${day} of ${name}.`);
        }),
    );
}
