// A review, from its start to its signatures.
import { Argument, Command, Option } from 'commander';
import type { ResultOf } from '../../../api/operations/index.ts';
import { sheetOf } from '../../../export/sheets.ts';
import { paragraph } from '../../../presentation/blocks.ts';
import { NAMES_ARE_NOT_AUTHENTICATED } from '../../../presentation/review/review-words.ts';
import { UserError } from '../../../user-error.ts';
import { listed } from '../../../words.ts';
import { FITNESS_WORDS, FITNESSES, reviewTitle, type Fitness, type Role } from '../../../workspace/index.ts';
import { sameInstitution } from '../../../workspace/institution-key.ts';
import { requiredDate } from '../../../workspace/review/dates.ts';
import type { Client } from '../client.ts';
import { archiveCommand, configurationFrom, runNumber, withWorkspace, type Options } from '../options.ts';
import { plainTable, print, say, warn } from '../output.ts';
import { printReviews } from './review-output.ts';

type ReviewOptions = Options & { review?: number };
type Listed = ResultOf<'reviews.list'>[number];

const namesOf = (names: string[]): string =>
  listed(names.map((name) => (name ? `"${name}"` : '"" for the desks that name none')));

function onReview(name: string, description: string, flags: Parameters<typeof archiveCommand>[2] = []): Command {
  return archiveCommand(name, description, flags).option(
    '--review <number>',
    'an earlier review (default: the open one)',
    runNumber,
  );
}

async function chosenReviews(client: Client, { institution, review, to }: ReviewOptions): Promise<Listed[]> {
  const all = await client.call('reviews.list', { institution });
  const chosen = all.filter(({ id, lastDay, isOpen }) => (review ? id === review : to ? lastDay === to : isOpen));
  if (chosen.length > 0) return chosen.toReversed();
  const which = `${review ? ` ${review}` : ''}${institution ? ` of "${institution}"` : ''}${to ? ` to ${to}` : ''}`;
  throw new UserError(`There is no review${which}. Open one with review start.`, 'not-found');
}

async function theReview(client: Client, options: ReviewOptions): Promise<Listed> {
  const chosen = await chosenReviews(client, options);
  if (chosen.length === 1) return chosen[0];
  throw new UserError(
    `Say which review is meant, with --institution: ${namesOf(chosen.map(({ institution }) => institution))}.`,
  );
}

/** A review under a mistyped name would leave the real bank without one. */
async function institutionToReview(
  client: Client,
  { institution }: Options,
): Promise<Partial<ResultOf<'reviews.institutions'>[number]>> {
  const known = await client.call('reviews.institutions', {});
  if (known.length === 0) return { name: institution };
  const found = known.filter(({ name }) => institution === undefined || sameInstitution(name, institution));
  if (found.length === 1) return found[0];
  const names = namesOf(known.map(({ name }) => name));
  throw new UserError(
    institution === undefined
      ? `Say whose review it is, with --institution: ${names}.`
      : `The workspace has no portfolio of "${institution}". Import its file first, or name one of: ${names}.`,
  );
}

function startCommand(): Command {
  return archiveCommand('start', 'open a review of --institution, up to a last day', [
    'format',
    'config',
    'rules',
    'from',
    'last',
    'battery',
    'simulations',
  ])
    .requiredOption('--to <date>', 'its last day, as YYYY-MM-DD')
    .addOption(
      new Option('--saved <policy>', 'a saved configuration (default: the policy of the review before)').conflicts(
        'config',
      ),
    )
    .action((options: Options & { to: string }) =>
      withWorkspace({ ...options, create: true }, async (client) => {
        const to = requiredDate(options.to, 'The last day');
        const { name: institution = '', policy } = await institutionToReview(client, options);
        const configuration = await configurationFrom(client, options, policy);
        const review = await client.call('reviews.start', { institution, to, configuration });
        const sheet = {
          name: 'Reviews',
          columns: ['review', 'institution', 'to', 'policy'],
          rows: [[review.id, review.institution, to, review.policy]],
        };
        print(options.format, sheet, () => [
          paragraph(
            `Started ${reviewTitle(review)}, under the policy “${review.policy}”. A plain run now uses its policy and period, and review show says what is left.`,
          ),
        ]);
      }),
    );
}

function showCommand(): Command {
  return onReview('show', 'what is left of a review, and each portfolio’s run and opinion', ['format', 'to']).action(
    (options: ReviewOptions) =>
      withWorkspace(options, async (client) => {
        const reviews = await chosenReviews(client, options);
        printReviews(options.format, await Promise.all(reviews.map(({ id }) => client.call('reviews.show', { id }))));
      }),
  );
}

function listCommand(): Command {
  return archiveCommand('list', 'all reviews, newest first', ['format']).action((options: Options) =>
    withWorkspace(options, async (client) => {
      const sheet = sheetOf<Listed>(
        'Reviews',
        {
          review: (row) => row.id,
          institution: (row) => row.institution,
          to: (row) => row.lastDay,
          policy: (row) => row.policy,
          open: (row) => (row.isOpen ? 'yes' : 'no'),
          started_at: (row) => row.startedAt,
          started_by: (row) => row.startedBy,
        },
        await client.call('reviews.list', { institution: options.institution }),
      );
      print(options.format, sheet, () => plainTable(sheet));
    }),
  );
}

function opinionCommand(): Command {
  return onReview('opinion', 'give your opinion of one model')
    .argument('<portfolio>')
    .addArgument(new Argument('<opinion>').choices(FITNESSES))
    .requiredOption('--reason <text>', 'why, with any conditions')
    .action((name: string, opinion: Fitness, options: ReviewOptions & { reason: string }) =>
      withWorkspace(options, async (client) => {
        const of = options.review ? (await theReview(client, options)).institution : options.institution;
        const portfolio = await client.call('portfolios.find', { name, institution: of });
        const review = await theReview(client, { ...options, institution: portfolio.institution });
        await client.call('reviews.giveOpinion', {
          id: review.id,
          portfolioId: portfolio.id,
          opinion,
          reasons: options.reason,
        });
        say(`${portfolio.name} is ${FITNESS_WORDS[opinion]} in ${reviewTitle(review)}.`);
      }),
    );
}

function confirmCommand(): Command {
  return onReview('confirm', 'find all unchanged sound models fit for use')
    .option('--reason <text>', 'in place of the usual one')
    .action((options: ReviewOptions & { reason?: string }) =>
      withWorkspace(options, async (client) => {
        const names = await client.call('reviews.confirm', {
          id: (await theReview(client, options)).id,
          reasons: options.reason,
        });
        say(
          names.length > 0
            ? `Fit for use: ${listed(names, Infinity)}.`
            : 'No unchanged sound model is without an opinion.',
        );
      }),
    );
}

function openingCommand(): Command {
  return onReview('opening', 'write the opening paragraph of the committee paper')
    .argument('<text>', 'an empty one returns to ours')
    .action((text: string, options: ReviewOptions) =>
      withWorkspace(options, async (client) => {
        const review = await client.call('reviews.setOpening', { id: (await theReview(client, options)).id, text });
        say(`${review.opening ? 'Stored' : 'Withdrew'} the opening paragraph of ${reviewTitle(review)}.`);
      }),
    );
}

function signCommand(): Command {
  return onReview('sign', 'sign a review: first its preparer, and then another person as its reviewer')
    .option('--preparer <name>', 'sign as the preparer')
    .option('--reviewer <name>', 'sign as the reviewer')
    .action((options: ReviewOptions & Partial<Record<Role, string>>) =>
      withWorkspace(options, async (client) => {
        const { preparer, reviewer } = options;
        if ((preparer === undefined) === (reviewer === undefined)) {
          throw new UserError('Give either --preparer or --reviewer. Each signs as a step of their own.');
        }
        const { id } = await theReview(client, options);
        const role = preparer === undefined ? 'reviewer' : 'preparer';
        say(
          `${await client.call('reviews.sign', { id, role, name: preparer ?? reviewer ?? '' })}. ${NAMES_ARE_NOT_AUTHENTICATED}`,
        );
        const { steps } = await client.call('reviews.show', { id });
        for (const { key, state, sentence } of steps) if (state === 'left' && key !== 'signatures') warn(sentence);
      }),
    );
}

function cancelCommand(): Command {
  return onReview('cancel', 'take back a review that was started by mistake')
    .requiredOption('--reason <text>', 'for the log')
    .action((options: ReviewOptions & { reason: string }) =>
      withWorkspace(options, async (client) => {
        const review = await theReview(client, options);
        await client.call('reviews.cancel', { id: review.id, reason: options.reason });
        say(`Cancelled ${reviewTitle(review)}.`);
      }),
    );
}

export function reviewCommand(): Command {
  const command = new Command('review').description('start a review, see what is left, give opinions and sign');
  for (const make of [
    startCommand,
    showCommand,
    listCommand,
    opinionCommand,
    confirmCommand,
    openingCommand,
    signCommand,
    cancelCommand,
  ]) {
    command.addCommand(make().exitOverride(), { isDefault: make === showCommand });
  }
  return command;
}
