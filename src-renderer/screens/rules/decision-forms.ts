import { notify } from '../../lib/activity.svelte.ts';
import { call, type InputOf } from '../../lib/api.ts';
import { ask, type Field } from '../../lib/ask.svelte.ts';
import { session } from '../../lib/session.svelte.ts';

type Change = InputOf<'rules.decide'>['changes'][number];

const REFERENCE: Field = { name: 'reference', label: 'The supervisor’s letter or decision' };
const COUNTS_NEXT = 'It counts from the next run, which shows the result with and without it.';

function askToRecord(
  portfolioId: number,
  question: { title: string; text: string; fields: Field[] },
  changeOf: (values: Record<string, string>) => Change,
): void {
  ask({
    ...question,
    action: 'Record',
    submit: (values) => call('rules.decide', { portfolioId, changes: [changeOf(values)], reference: values.reference }),
  });
}

/** `days` are the exceptions to choose from, oldest first. */
export function askToWaive(portfolioId: number, days: string[]): void {
  const options = days.toReversed().map((day): [string, string] => [day, day]);
  const fields = [{ name: 'day', label: 'Exception', value: days.at(-1), options }, REFERENCE];
  const question = { title: 'The supervisor disregards an exception', text: COUNTS_NEXT, fields };
  askToRecord(portfolioId, question, ({ day }) => ({ kind: 'waiver', day }));
}

export function askForHypotheticalOnly(portfolioId: number): void {
  const question = { title: 'The supervisor counts hypothetical P&L alone', text: COUNTS_NEXT, fields: [REFERENCE] };
  askToRecord(portfolioId, question, () => ({ kind: 'hypothetical-only' }));
}

export function askForBase(portfolioId: number): void {
  const fields = [{ name: 'base', label: 'Base multiplier, such as 1.6 or 3.2' }, REFERENCE];
  const question = { title: 'The supervisor has set a higher base', text: COUNTS_NEXT, fields };
  askToRecord(portfolioId, question, ({ base }) => ({
    kind: 'base-multiplier',
    base: Number(base.replace(',', '.')) || 0,
  }));
}

export function askForStandardised(portfolioId: number): void {
  const question = {
    title: 'The desk was on the standardised approach last quarter',
    text: 'It may then return to its model only with green P&L attribution. Take this back once it has returned.',
    fields: [{ name: 'reference', label: 'Reference', optional: true }],
  };
  askToRecord(portfolioId, question, () => ({ kind: 'standardised' }));
}

export async function change(portfolioId: number, one: Change, message: string): Promise<void> {
  await call('rules.decide', { portfolioId, changes: [one] });
  notify(message);
  await session.refresh();
}
