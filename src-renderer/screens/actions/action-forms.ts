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

const FOR_ALL = 'all';

/** Each institution's whole book, and then all of them. A value is the institution's place in the list. */
function bookOptions(institutions: string[]): [string, string][] {
  const named = institutions.map((name, i): [string, string] => [`book ${i}`, `Whole book of ${name}`]);
  return [...named, [FOR_ALL, named.length > 0 ? 'Whole book, for all institutions' : 'Whole book']];
}

async function institutionNames(): Promise<string[]> {
  return (await call('reviews.institutions', {})).map(({ name }) => name).filter(Boolean);
}

const institutionIn = (choice: string, institutions: string[]): string | undefined =>
  institutions[Number(/^book (\d+)$/.exec(choice)?.[1])];

/** On the given portfolio, or on what the validator chooses. Among several banks, none is chosen for them. */
export async function addAction(portfolioId?: number): Promise<void> {
  const [portfolios, institutions] = await Promise.all([call('portfolios.names', {}), institutionNames()]);
  const desks = portfolios.map(({ id, portfolioName }): [string, string] => [String(id), portfolioName]);
  const options = [
    ...(institutions.length > 1 ? [['', 'Choose…'] as [string, string]] : []),
    ...bookOptions(institutions),
    ...desks,
  ];
  ask({
    title: 'Raise an action',
    fields: termFields(
      {},
      { name: 'desk', label: 'Desk', value: String(portfolioId ?? options[0][0]), options, half: true },
    ),
    action: 'Raise',
    submit: (values) =>
      call('actions.add', {
        actions: [
          {
            ...termsIn(values),
            portfolioId: Number(values.desk) || null,
            institution: institutionIn(values.desk, institutions),
          },
        ],
      }),
  });
}

export async function assignAction({ id, text }: Action): Promise<void> {
  const institutions = await institutionNames();
  ask({
    title: `Whose is action ${id}?`,
    text,
    fields: [{ name: 'book', label: 'It is on', options: [['', 'Choose…'], ...bookOptions(institutions)] }],
    action: 'Save',
    submit: ({ book }) => call('actions.update', { id, institution: institutionIn(book, institutions) ?? null }),
  });
}

export function acceptProposal(proposed: Proposal): void {
  const { portfolioId, portfolioName, runId, proposal, reopens } = proposed;
  ask({
    title: reopens ? `Reopen action ${reopens.id} on ${portfolioName}` : `Raise an action on ${portfolioName}`,
    text: reopens?.why,
    fields: termFields(proposed).map((field) => (field.name === 'severity' ? { ...field, half: false } : field)),
    action: reopens ? 'Reopen' : 'Raise',
    submit: (values) => call('actions.add', { actions: [{ portfolioId, runId, proposal, ...termsIn(values) }] }),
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

export async function updateAction(action: Action): Promise<void> {
  const { cause } = await call('actions.get', { id: action.id });
  const status: Field = {
    name: 'status',
    label: 'Status',
    value: action.status,
    options: Object.entries(STATUS_NAMES),
    half: true,
  };
  ask({
    title: `Action ${action.id}: ${action.subject}`,
    text: cause?.sentence,
    fields: [
      ...termFields(action, status),
      { name: 'note', label: 'Note on progress, or why it is closed or extended', value: action.note, optional: true },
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
