import { notify } from './activity.svelte.ts';
import { call, Refusal } from './api.ts';
import { ask, type Field } from './ask.svelte.ts';
import { go } from './route.svelte.ts';
import { session } from './session.svelte.ts';

/** A folder's path is left as it is, to be refused. */
const withExtension = (path: string): string => (/(\.sbw|[\\/])$/i.test(path) ? path : `${path}.sbw`);

export async function enter(path: string, passphrase?: string, create?: 'new'): Promise<void> {
  try {
    await call('workspace.open', { path, passphrase, create });
    go('book');
  } finally {
    await session.refresh();
  }
}

export async function openAt(path: string): Promise<void> {
  try {
    await enter(path);
  } catch (error) {
    if (!(error instanceof Refusal) || error.code !== 'passphrase-needed') throw error;
    ask({
      title: 'This workspace is locked',
      text: path,
      fields: [{ name: 'passphrase', label: 'Passphrase', type: 'password' }],
      action: 'Unlock',
      submit: ({ passphrase }) => enter(path, passphrase),
    });
  }
}

/** A browser window has no dialog that gives a path, so there it is typed. */
function pathField(name: string): Field {
  return { name: 'path', label: 'File', value: session.state.folder + name };
}

export async function openWorkspace(): Promise<void> {
  if (!session.state.hasDialogs) {
    return ask({
      title: 'Open a workspace',
      fields: [pathField('')],
      action: 'Open',
      submit: ({ path }) => openAt(path),
    });
  }
  const path = await call('files.choose', { purpose: 'open' });
  if (path) await openAt(path);
}

function newPassphraseFields(optional: boolean): Field[] {
  return [
    { name: 'next', label: 'New passphrase', type: 'password', optional },
    { name: 'again', label: 'Once more', type: 'password', optional },
  ];
}

function confirmed({ next, again }: Record<string, string>): string {
  if (next !== again) throw new Error('The two passphrases differ.');
  return next;
}

export async function newWorkspace(): Promise<void> {
  const chosen = session.state.hasDialogs ? await call('files.choose', { purpose: 'save', name: 'workspace.sbw' }) : '';
  if (chosen === null) return;
  ask({
    title: 'New workspace',
    text: 'A passphrase encrypts the file. It cannot be recovered if it is lost.',
    fields: [{ ...pathField('new-workspace.sbw'), ...(chosen && { value: chosen }) }, ...newPassphraseFields(true)],
    action: 'Create',
    submit: (values) => enter(withExtension(values.path), confirmed(values), 'new'),
  });
}

export async function backUp(): Promise<void> {
  const name = `${session.state.workspace?.name}-backup-${new Date().toISOString().slice(0, 10)}.sbw`;
  const write = async (path: string, overwrite: boolean): Promise<void> =>
    notify(`Backed up to ${await call('workspace.backup', { path: withExtension(path), overwrite })}.`);
  if (!session.state.hasDialogs) {
    return ask({
      title: 'Back up the workspace',
      fields: [pathField(name)],
      action: 'Back up',
      submit: ({ path }) => write(path, false),
    });
  }
  const path = await call('files.choose', { purpose: 'save', name });
  // The dialog has asked about replacing the name that was typed, and no other.
  if (path) await write(path, path === withExtension(path));
}

export function changePassphrase(remove: boolean): void {
  const encrypted = session.state.workspace?.encrypted;
  const title = `${remove ? 'Remove' : encrypted ? 'Change' : 'Set'} passphrase`;
  ask({
    title,
    text: remove
      ? 'Anyone with the file will be able to read it.'
      : 'A lost passphrase cannot be recovered. Backups that you made earlier stay as they were.',
    fields: [
      ...(encrypted ? [{ name: 'present', label: 'Present passphrase', type: 'password' } as const] : []),
      ...(remove ? [] : newPassphraseFields(false)),
    ],
    action: title,
    async submit(values) {
      const { backupsUnchanged } = await call('workspace.passphrase', {
        present: values.present,
        next: remove ? null : confirmed(values),
      });
      notify(remove ? 'The passphrase is removed.' : 'The passphrase is set.');
      if (backupsUnchanged.length > 0)
        notify(
          `These automatic backups could not be changed, and may be in clear:\n${backupsUnchanged.join('\n')}`,
          true,
        );
    },
  });
}
