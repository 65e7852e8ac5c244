// What the validator requires of the bank.
import { Command, Option } from 'commander';
import type { ResultOf } from '../../../api/operations/index.ts';
import { sheetOf } from '../../../export/sheets.ts';
import { withDistinctNames } from '../../../presentation/book/namesakes.ts';
import { actionsTable } from '../../../presentation/review/action-blocks.ts';
import { paragraph, table } from '../../../presentation/blocks.ts';
import { UserError } from '../../../user-error.ts';
import { capitalised } from '../../../words.ts';
import { ACTION_STATUSES, SEVERITIES, type Action } from '../../../workspace/index.ts';
import type { Client } from '../client.ts';
import {
  archiveCommand,
  namedPortfolio,
  runNumber,
  selectedPortfolios,
  withWorkspace,
  type Options,
} from '../options.ts';
import { plainTable, print, say } from '../output.ts';

type ActionOptions = Options &
  Partial<Pick<Action, 'text' | 'severity' | 'owner' | 'status' | 'note'>> & { due?: string };

function withTerms(command: Command): Command {
  return command
    .addOption(new Option('--severity <severity>', 'how much it matters').choices(SEVERITIES))
    .option('--owner <name>', 'who at the bank answers for it')
    .option('--due <date>', 'as YYYY-MM-DD');
}

async function narrowedTo(client: Client, options: Options): Promise<number[] | undefined> {
  return (options.portfolio ?? options.institution) === undefined ? undefined : selectedPortfolios(client, options);
}

function listCommand(): Command {
  return archiveCommand('list', 'the open actions', ['format', 'portfolio'])
    .option('--all', 'list the closed ones too')
    .action((options: Options & { all?: boolean }) =>
      withWorkspace(options, async (client) => {
        const portfolioId = await namedPortfolio(client, options);
        const all = await client.call('actions.list', {
          portfolioIds: portfolioId ? [portfolioId] : undefined,
          institution: options.institution,
        });
        const actions = all.filter(({ status }) => options.all || status === 'open');
        const sheet = sheetOf<ResultOf<'actions.list'>[number]>(
          'Actions',
          {
            action: (row) => row.id,
            portfolio: (row) => row.portfolioName,
            institution: (row) => row.institution,
            text: (row) => row.text,
            severity: (row) => row.severity,
            owner: (row) => row.owner,
            due: (row) => row.due,
            status: (row) => row.status,
            overdue: (row) => (row.overdue ? 'yes' : 'no'),
            note: (row) => row.note,
            raised_at: (row) => row.raisedAt,
            raised_by: (row) => row.raisedBy,
            scope: (row) => row.scope,
            age_days: (row) => row.age,
            earlier_due: (row) => row.earlierDue.join(' '),
            attached: (row) => row.attached.join('; '),
            proposal: (row) => row.proposal,
          },
          actions,
        );
        print(options.format, sheet, () => [
          actionsTable(actions) ?? paragraph('No action is open. To see what the runs call for, use action propose.'),
        ]);
      }),
    );
}

function proposeCommand(): Command {
  return archiveCommand('propose', 'the actions that the latest runs call for', ['format', 'portfolio']).action(
    (options: Options) =>
      withWorkspace(options, async (client) => {
        const proposals = await client.call('actions.proposals', { portfolioIds: await narrowedTo(client, options) });
        const sheet = sheetOf<(typeof proposals)[number]>(
          'Proposals',
          {
            portfolio: (row) => row.portfolioName,
            proposal: (row) => row.proposal,
            severity: (row) => row.severity,
            text: (row) => row.text,
            institution: (row) => row.institution,
            reopens: (row) => row.reopens?.id ?? null,
          },
          proposals,
        );
        const rows = withDistinctNames(proposals).map((row) => [
          row.portfolioName,
          row.proposal,
          capitalised(row.severity),
          { text: row.text, detail: row.reopens?.why },
        ]);
        print(options.format, sheet, () => [
          rows.length === 0
            ? paragraph('The latest runs call for no further action.')
            : table(['Portfolio', 'Proposal', 'Severity', 'Action'], rows, {
                note: 'Raise them with action accept, which --portfolio and the name of a proposal narrow.',
              }),
        ]);
      }),
  );
}

function placeOf({ scope, portfolioName, institution }: Action): string {
  if (scope === 'portfolio') return portfolioName;
  return institution
    ? `the whole book of ${institution}`
    : `the whole book${scope === 'all' ? ', for all institutions' : ''}`;
}

function sayRaised(actions: Action[]): void {
  for (const action of actions) {
    const verb = action.changedAt === action.raisedAt ? 'Raised' : 'Reopened';
    say(`${verb} action ${action.id} on ${placeOf(action)}: ${action.text}`);
  }
}

function acceptCommand(): Command {
  return withTerms(archiveCommand('accept', 'raise the proposed actions', ['portfolio']))
    .argument('[proposal]', 'only those of this name')
    .action((name: string | undefined, options: ActionOptions) =>
      withWorkspace(options, async (client) => {
        const { owner, due } = options;
        const proposals = await client.call('actions.proposals', { portfolioIds: await narrowedTo(client, options) });
        const actions = proposals
          .filter(({ proposal }) => name === undefined || [proposal, proposal.split('@')[0]].includes(name))
          .map(({ portfolioId, runId, proposal, text, severity }) => ({
            portfolioId,
            runId,
            proposal,
            text,
            severity: options.severity ?? severity,
            owner,
            due,
          }));
        if (actions.length === 0)
          throw new UserError(`Nothing is proposed${name ? ` as "${name}"` : ''}. See action propose.`);
        sayRaised(await client.call('actions.add', { actions }));
      }),
    );
}

function addCommand(): Command {
  return withTerms(
    archiveCommand(
      'add',
      'raise an action on --portfolio, on the whole book of --institution, or else for all institutions',
      ['portfolio'],
    ),
  )
    .argument('<text>', 'what the bank must do')
    .action((text: string, options: ActionOptions) =>
      withWorkspace(options, async (client) => {
        const { severity = 'medium', owner, due } = options;
        const portfolioId = (await namedPortfolio(client, options)) ?? null;
        const institution = portfolioId === null ? options.institution : undefined;
        sayRaised(
          await client.call('actions.add', { actions: [{ portfolioId, institution, text, severity, owner, due }] }),
        );
      }),
    );
}

function updateCommand(): Command {
  return withTerms(archiveCommand('update', 'change or close an action', []))
    .argument('<action>', 'its number', runNumber)
    .option('--text <text>', 'reword it')
    .addOption(new Option('--status <status>', 'close or reopen it').choices(ACTION_STATUSES))
    .option('--note <text>', 'on its progress, or why it is closed; needed while its cause is still there')
    .option('--for-all', 'mark an action on the whole book as for all institutions; --institution makes it one bank’s')
    .action((id: number, options: ActionOptions & { forAll?: boolean }) =>
      withWorkspace(options, async (client) => {
        const { text, severity, owner, due, status, note } = options;
        const { scope } = (await client.call('actions.get', { id })).action;
        // With another change, or on a portfolio's action, --institution has always only said whose portfolios are meant.
        const isPlaced =
          scope !== 'portfolio' && [text, severity, owner, due, status, note].every((value) => value === undefined);
        const institution = options.forAll ? null : isPlaced ? options.institution : undefined;
        const changes = { text, severity, owner, due: due === '' ? null : due, status, note, institution };
        if (Object.values(changes).every((value) => value === undefined)) {
          throw new UserError(
            'Say what to change: --status, --note, --owner, --due, --severity, --text, --institution or --for-all.',
          );
        }
        const action = await client.call('actions.update', { id, ...changes });
        say(`Action ${id} is ${action.status}: ${action.text}`);
        if (institution !== undefined) say(`It is on ${placeOf(action)}.`);
        if (action.cause) say(action.cause.sentence);
      }),
    );
}

function showCommand(): Command {
  return archiveCommand('show', 'one action: its history, and what the latest run says of its cause', ['format'])
    .argument('<action>', 'its number', runNumber)
    .action((id: number, options: Options) =>
      withWorkspace(options, async (client) => {
        const { action, history, cause } = await client.call('actions.get', { id });
        const columns = ['at', 'by', 'status', 'due', 'owner', 'severity', 'note', 'text'];
        const rows = history.map((step) => [
          step.at,
          step.actor,
          step.status,
          step.due,
          step.owner,
          step.severity,
          step.note,
          step.text,
        ]);
        const sheet = { name: 'History', columns, rows };
        print(options.format, sheet, () => [
          paragraph(`Action ${id}, on ${placeOf(action)}, is ${action.status}: ${action.text}`),
          paragraph(cause?.sentence ?? ''),
          ...plainTable(sheet),
        ]);
      }),
    );
}

export function actionCommand(): Command {
  const command = new Command('action').description('list, propose, raise and close what the bank is required to do');
  for (const make of [listCommand, proposeCommand, acceptCommand, addCommand, updateCommand, showCommand]) {
    command.addCommand(make().exitOverride(), { isDefault: make === listCommand });
  }
  return command;
}
