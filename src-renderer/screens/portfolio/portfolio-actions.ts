import type { Portfolio } from '../../../src-main/workspace/index.ts';
import { notify } from '../../lib/activity.svelte.ts';
import { call } from '../../lib/api.ts';
import { ask } from '../../lib/ask.svelte.ts';
import { tagsIn } from '../../lib/format.ts';
import { go } from '../../lib/route.svelte.ts';
import { session } from '../../lib/session.svelte.ts';

export function editDetails({ id, name, institution, tags, notes }: Portfolio): void {
  ask({
    title: 'Portfolio details',
    text: 'Later files find it by its institution and by any name that it has had.',
    fields: [
      { name: 'name', label: 'Name', value: name },
      { name: 'institution', label: 'Institution', value: institution, optional: true },
      { name: 'tags', label: 'Tags, separated by commas', value: tags.join(', '), optional: true },
      { name: 'notes', label: 'Notes', value: notes, type: 'lines', optional: true },
    ],
    action: 'Save',
    submit: (values) => call('portfolios.update', { ...values, id, tags: tagsIn(values.tags) }),
  });
}

export async function toggleArchived({ id, archived }: Portfolio): Promise<void> {
  await call('portfolios.update', { id, archived: !archived });
  notify(archived ? 'The portfolio is back in the book.' : 'The portfolio is archived. Its data and runs are kept.');
  session.revision++;
}

export function deletePortfolio({ id, name }: Portfolio): void {
  ask({
    title: `Delete ${name}?`,
    text: 'Its data, runs, explanations and actions are removed for good, with those of any portfolio that was joined to it, and the audit log records that. Archiving would keep them.',
    fields: [{ name: 'confirmedName', label: 'Type its name to confirm' }],
    action: 'Delete for good',
    danger: true,
    async submit({ confirmedName }) {
      await call('portfolios.delete', { id, confirmedName });
      go('book');
      notify(`Deleted ${name}.`);
    },
  });
}

/** Without a `day`, the validator names one. */
export function decideDay(portfolioId: number, decision: 'keep' | 'exclude', dated: boolean, day?: string): void {
  const verb = decision === 'keep' ? 'Keep' : 'Exclude';
  ask({
    title: `${verb} ${day ?? 'a day'}`,
    text: 'This applies to the spectral tests of later runs, which store it with its reason. Regulatory counts use every day.',
    fields: [
      ...(day
        ? []
        : [
            dated
              ? ({ name: 'day', label: 'Day', type: 'date' } as const)
              : { name: 'day', label: 'Day, such as “day 12”' },
          ]),
      { name: 'reason', label: 'Reason', type: 'lines' },
    ],
    action: verb,
    submit: (values) => call('days.decide', { portfolioId, decision, day: day ?? values.day, reason: values.reason }),
  });
}

export async function withdrawDecision(portfolioId: number, day: string): Promise<void> {
  await call('days.decide', { portfolioId, day, decision: 'cleared', reason: '' });
  session.revision++;
}
