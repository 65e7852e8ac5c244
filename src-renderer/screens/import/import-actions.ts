import type { Withdrawal } from '../../../src-main/workspace/index.ts';
import { notify } from '../../lib/activity.svelte.ts';
import { call } from '../../lib/api.ts';
import { ask } from '../../lib/ask.svelte.ts';
import { count, counted } from '../../lib/format.ts';
import { incoming } from '../../lib/incoming.svelte.ts';
import { go } from '../../lib/route.svelte.ts';

export const OUT_OF_FORCE: Record<Withdrawal['kind'], string> = {
  withdrawn: 'Withdrawn',
  'read-again': 'Replaced',
  'built-on': 'Superseded',
  joined: 'Joined',
};

/** Opens a kept file in the preview, with the choices that it was read with. */
export async function readAgain(importId: number): Promise<void> {
  if (!incoming.files.some(({ replaces }) => replaces === importId))
    incoming.files.push(await call('imports.reopen', { importId }));
  go('import');
}

/** From a portfolio's screen, `portfolioId` lets the validator keep the file for its other portfolios. */
export async function withdraw(importIds: number[], what: string, portfolioId?: number): Promise<void> {
  const plan = await call('imports.planWithdrawal', { importIds });
  const own = plan.find((one) => one.portfolioId === portfolioId) ?? (plan.length === 1 ? plan[0] : null);
  const runs = plan.reduce((sum, { runsWithdrawn }) => sum + runsWithdrawn, 0);
  const emptied = plan.filter(({ days }) => days === 0).length;
  const effects = own
    ? [
        own.days > 0 ? `${own.name} goes from ${count(own.daysBefore)} days to ${count(own.days)}.` : '',
        ...own.notes,
        own.runsWithdrawn > 0 ? `${counted(own.runsWithdrawn, 'run')} will be marked as on withdrawn data.` : '',
        own.runsWithdrawn > 0 && own.currentRunId ? `Run ${own.currentRunId} will be current again.` : '',
      ]
    : [
        `This changes ${counted(plan.length, 'portfolio')}.`,
        emptied > 0 ? `Those with no other data, ${count(emptied)} of them, leave the book.` : '',
        runs > 0 ? `${counted(runs, 'run')} will be marked as on withdrawn data.` : '',
      ];
  const scopes: [string, string][] = [
    ['all', `All ${counted(plan.length, 'portfolio')} of the file`],
    ['own', `Only ${own?.name}`],
  ];
  ask({
    title: `Withdraw ${what}?`,
    text: [...effects, 'Nothing is erased, and the log keeps your reason.'].filter(Boolean).join(' '),
    fields: [
      ...(own && plan.length > 1 ? [{ name: 'scope', label: 'Withdraw it from', value: 'all', options: scopes }] : []),
      { name: 'reason', label: 'Reason', type: 'lines' },
    ],
    action: 'Withdraw',
    danger: true,
    async submit({ scope, reason }) {
      const portfolioIds = own && scope === 'own' ? [own.portfolioId] : undefined;
      const changed = await call('imports.withdraw', { importIds, portfolioIds, reason });
      notify(`Withdrew ${what} from ${counted(changed.length, 'portfolio')}.`);
      if (portfolioId && own?.days === 0) go('book');
    },
  });
}
