import type { Withdrawal } from '../../../src-main/workspace/index.ts';
import { notify } from '../../lib/activity.svelte.ts';
import { call } from '../../lib/api.ts';
import { ask } from '../../lib/ask.svelte.ts';
import { counted } from '../../lib/format.ts';
import { incoming, incomingFile, startAfresh, type IncomingFile } from '../../lib/incoming.svelte.ts';
import { go } from '../../lib/route.svelte.ts';

export const OUT_OF_FORCE: Record<Withdrawal['kind'], string> = {
  withdrawn: 'Withdrawn',
  'read-again': 'Replaced',
  'built-on': 'Superseded',
  joined: 'Joined',
};

/** Opens a kept file in the preview, with the choices that it was read with. */
export async function readAgain(importId: number): Promise<void> {
  await startAfresh(null);
  incoming.files.push(incomingFile(await call('imports.reopen', { importId })));
  go('import');
}

/** From a portfolio's screen, the file is withdrawn from `portfolioId` alone unless the validator says otherwise. */
export async function withdraw(importIds: number[], what: string, portfolioId?: number): Promise<void> {
  const all = await call('imports.describeWithdrawal', { importIds });
  const others = all.portfolios.filter((one) => one.portfolioId !== portfolioId).length;
  const portfolioIds = portfolioId && others > 0 ? [portfolioId] : undefined;
  const own = portfolioIds && (await call('imports.describeWithdrawal', { importIds, portfolioIds }));
  const describe = (scope: string): string =>
    [
      ...(own && scope === 'own'
        ? [
            ...own.sentences,
            `The file stays in force for ${counted(all.portfolios.length - own.portfolios.length, 'other portfolio')}.`,
          ]
        : all.sentences),
      'Nothing is erased, and the log keeps your reason.',
    ].join('\n');
  const options: [string, string][] = [
    ['own', `Only ${own?.portfolios[0]?.name ?? 'this portfolio'}`],
    ['all', `All ${counted(all.portfolios.length, 'portfolio')} of the file`],
  ];
  ask({
    title: `Withdraw ${what}?`,
    text: describe('own'),
    describe: ({ scope }) => describe(scope),
    fields: [
      ...(own ? [{ name: 'scope', label: 'Withdraw it from', value: 'own', options }] : []),
      { name: 'reason', label: 'Reason', type: 'lines' },
    ],
    action: 'Withdraw',
    danger: true,
    async submit({ scope, reason }) {
      const request = { importIds, portfolioIds: scope === 'own' ? portfolioIds : undefined, reason };
      const changed = await call('imports.withdraw', request);
      notify(`Withdrew ${what} from ${changed.length === 1 ? changed[0].name : counted(changed.length, 'portfolio')}.`);
      if (changed.some((one) => one.portfolioId === portfolioId && one.days === 0)) go('book');
    },
  });
}

export const titleOf = ({ name, institution }: { name: string; institution?: string }): string =>
  institution ? `${name} (${institution})` : name;

/** Lets the validator say which portfolio a desk or model of a file continues. */
export async function chooseDestination(file: IncomingFile, name: string, institution: string): Promise<void> {
  const isIts = (other: string): boolean => !institution || !other || other.toLowerCase() === institution.toLowerCase();
  const known = (await call('portfolios.list', {})).filter((one) => isIts(one.institution));
  const options: [string, string][] = [
    ['leave-out', 'Leave it out'],
    ['new', 'Make it a new portfolio'],
    ...known.map((one, place): [string, string] => [String(place), `Add it to ${titleOf(one)}`]),
  ];
  ask({
    title: `What becomes of ${name}?`,
    text: 'A portfolio remembers the names in its files, so the next file finds it without being told.',
    fields: [{ name: 'choice', label: `${name} in ${file.name}`, value: 'leave-out', options }],
    action: 'Apply',
    async submit({ choice }) {
      const target = known[Number(choice)];
      file.desks[name] = target
        ? { into: target.name, institution: target.institution }
        : (choice as 'new' | 'leave-out');
    },
  });
}

/** Asks which portfolio is the same desk, and then says what joining them will do. */
export function joinAnother(intoId: number, candidates: { id: number; name: string }[]): void {
  const options = candidates.map(({ id, name }): [string, string] => [String(id), name]);
  ask({
    title: 'Join another portfolio to this one',
    text: 'Do this where one desk has become two, for instance because the bank changed its name.',
    fields: [{ name: 'other', label: 'The same desk', value: options[0][0], options }],
    action: 'Next',
    async submit({ other }) {
      const request = { portfolioId: Number(other), intoId };
      const { name, intoName, sentences, cellsRestated } = await call('portfolios.planJoin', request);
      ask({
        title: `Join ${name} to ${intoName}?`,
        text: [...sentences, 'This cannot be undone.'].join('\n'),
        fields: [{ name: 'reason', label: 'Reason', type: 'lines', optional: true }],
        action: 'Join',
        danger: cellsRestated > 0,
        async submit({ reason }) {
          await call('portfolios.join', { ...request, reason, acceptRestatements: cellsRestated > 0 });
          notify(`Joined ${name} to ${intoName}.`);
        },
      });
    },
  });
}
