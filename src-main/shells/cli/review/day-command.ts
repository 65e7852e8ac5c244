import { Argument, Option, type Command } from 'commander';
import { UserError } from '../../../user-error.ts';
import { CAUSES, type Cause } from '../../../workspace/index.ts';
import type { Client } from '../client.ts';
import { archiveCommand, withWorkspace, type Options } from '../options.ts';
import { say } from '../output.ts';
import { RUN_AGAIN } from '../rules/rules-command.ts';

const ACTIONS = ['keep', 'exclude', 'waive', 'clear', 'explain'] as const;

type DayOptions = Options & { cause?: Cause; reference?: string };

/** Returns whether there was a waiver. */
async function takeBackWaiver(client: Client, portfolioId: number, day: string): Promise<boolean> {
  const { decisions } = await client.call('rules.decisions', { portfolioId });
  if (!decisions.some(({ kind, key }) => kind === 'waiver' && key === day)) return false;
  await client.call('rules.decide', { portfolioId, changes: [{ kind: 'waiver', day, takeBack: true }] });
  return true;
}

export function dayCommand(): Command {
  const description =
    'keep or exclude a day, record the supervisor’s waiver of it, clear those, or explain an exception';
  return archiveCommand('day', description, [])
    .addArgument(new Argument('<action>').choices(ACTIONS))
    .argument('<portfolio>')
    .argument('<day>', 'as YYYY-MM-DD, or as "day 12" in data without dates')
    .argument('[text]', 'the reason, the waiver’s reference or the explanation')
    .addOption(new Option('--cause <cause>', 'of the exception that is explained').choices(CAUSES))
    .option('--reference <text>', 'of a waiver: the supervisor’s letter or decision')
    .action(
      (action: (typeof ACTIONS)[number], name: string, day: string, text: string | undefined, options: DayOptions) =>
        withWorkspace(options, async (client) => {
          const { id: portfolioId } = await client.call('portfolios.find', { name, institution: options.institution });
          const { cause } = options;
          if (cause && action !== 'explain') throw new UserError('--cause goes with day explain.');
          if (options.reference && action !== 'waive') throw new UserError('--reference goes with day waive.');
          if (action === 'waive') {
            const reference = [options.reference, text].filter(Boolean).join(': ');
            await client.call('rules.decide', { portfolioId, changes: [{ kind: 'waiver', day }], reference });
            return say(`Recorded the waiver of ${day} for ${name}. ${RUN_AGAIN}`);
          }
          if (action === 'clear' && (await takeBackWaiver(client, portfolioId, day))) {
            return say(`Took back the waiver of ${day} for ${name}. Any other decision on that day stands.`);
          }
          if (action === 'explain') await client.call('days.comment', { portfolioId, day, text, cause });
          else {
            const decision = action === 'clear' ? 'cleared' : action;
            await client.call('days.decide', { portfolioId, day, decision, reason: text ?? '' });
          }
          say(`Recorded for ${day} of ${name}.`);
        }),
    );
}
