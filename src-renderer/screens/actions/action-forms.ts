import { call, type ResultOf } from '../../lib/api.ts';
import { ask, type Field } from '../../lib/ask.svelte.ts';
import { counted } from '../../lib/format.ts';

export type Action = ResultOf<'actions.list'>[number];
export type Proposal = ResultOf<'actions.proposals'>[number];
type Terms = Pick<Action, 'text' | 'severity' | 'owner' | 'due'>;

export const SEVERITY_NAMES: Record<Action['severity'], string> = { high: 'High', medium: 'Medium', low: 'Low' };
const STATUS_NAMES: Record<Action['status'], string> = { open: 'Open', done: 'Done', dropped: 'Dropped' };

function ownerAndDue({ owner, due }: Partial<Terms>): Field[] {
  return [
    { name: 'owner', label: 'Owner at the bank', value: owner, optional: true, half: true },
    { name: 'due', label: 'Due', type: 'date', value: due ?? '', optional: true, half: true },
  ];
}

function termFields(terms: Partial<Terms>, ...besideSeverity: Field[]): Field[] {
  const { text, severity = 'medium' } = terms;
  return [
    { name: 'text', label: 'What the bank must do', type: 'lines', value: text },
    { name: 'severity', label: 'Severity', value: severity, options: Object.entries(SEVERITY_NAMES), half: true },
    ...besideSeverity,
    ...ownerAndDue(terms),
  ];
}

function termsIn({ text, severity, owner, due }: Record<string, string>): Terms {
  return { text, severity: severity as Terms['severity'], owner, due: due || null };
}

/** On the given portfolio, or on one that the validator chooses. */
export async function addAction(portfolioId?: number): Promise<void> {
  const portfolios = await call('portfolios.names', {});
  const options = portfolios.map(({ id, portfolioName }): [string, string] => [String(id), portfolioName]);
  const desk: Field = {
    name: 'desk',
    label: 'Desk',
    value: String(portfolioId ?? 'book'),
    options: [['book', 'Whole book'], ...options],
    half: true,
  };
  ask({
    title: 'Raise an action',
    fields: termFields({}, desk),
    action: 'Raise',
    submit: (values) =>
      call('actions.add', {
        actions: [{ ...termsIn(values), portfolioId: values.desk === 'book' ? null : Number(values.desk) }],
      }),
  });
}

export function acceptProposal({ portfolioName, ...proposal }: Proposal): void {
  ask({
    title: `Raise an action on ${portfolioName}`,
    fields: termFields(proposal).map((field) => (field.name === 'severity' ? { ...field, half: false } : field)),
    action: 'Raise',
    submit: (values) => call('actions.add', { actions: [{ ...proposal, ...termsIn(values) }] }),
  });
}

export function acceptAll(proposals: Proposal[]): void {
  ask({
    title: `Raise ${counted(proposals.length, 'action')}`,
    text: 'Each can be changed afterwards.',
    fields: ownerAndDue({}),
    action: 'Raise',
    submit: ({ owner, due }) =>
      call('actions.add', {
        actions: proposals.map(({ portfolioId, runId, proposal, text, severity }) => ({
          portfolioId,
          runId,
          proposal,
          ...termsIn({ text, severity, owner, due }),
        })),
      }),
  });
}

export function updateAction(action: Action): void {
  const status: Field = {
    name: 'status',
    label: 'Status',
    value: action.status,
    options: Object.entries(STATUS_NAMES),
    half: true,
  };
  ask({
    title: `Action ${action.id}, on ${action.portfolioName || 'the whole book'}`,
    fields: [
      ...termFields(action, status),
      { name: 'note', label: 'Note on progress', value: action.note, optional: true },
    ],
    action: 'Save',
    submit: (values) =>
      call('actions.update', {
        ...termsIn(values),
        id: action.id,
        status: values.status as Action['status'],
        note: values.note,
      }),
  });
}
