// What the menus and shortcuts do, in either shell.
import { attempt } from './activity.svelte.ts';
import { call } from './api.ts';
import { go, goFromHere, route } from './route.svelte.ts';
import { backUp, newWorkspace, openWorkspace } from './workspace-actions.ts';

export interface Command {
  label: string;
  /** Held with Ctrl or ⌘, unless it is a function key. */
  key?: string;
  run(): unknown;
}

async function report(): Promise<void> {
  const { screen, ids } = route();
  const goOn = goFromHere();
  if (screen === 'run') go('run-report', ...ids);
  else if (!screen.endsWith('report')) goOn('report', ...(screen === 'portfolio' ? ids : await call('book.ids', {})));
}

export const COMMANDS: Record<string, Command> = {
  book: { label: 'Go to the book', key: 'b', run: () => go('book') },
  import: { label: 'Import files', key: 'i', run: () => go('import') },
  report: { label: 'Report on what is open', key: 'p', run: report },
  exceptions: { label: 'Explain exceptions', key: 'e', run: () => go('exceptions') },
  history: { label: 'History', run: () => go('history') },
  lab: { label: 'Power lab', run: () => go('lab') },
  workspace: { label: 'Workspace and settings', key: ',', run: () => go('workspace') },
  'new-workspace': { label: 'New workspace', run: newWorkspace },
  'open-workspace': { label: 'Open a workspace', key: 'o', run: openWorkspace },
  backup: { label: 'Back up', run: backUp },
  help: { label: 'Help', key: 'F1', run: () => go('help') },
};

export function runCommand(name: string): void {
  if (!document.querySelector('dialog[open]')) void attempt(async () => COMMANDS[name].run());
}

export function onShortcut(event: KeyboardEvent): void {
  const held = (event.ctrlKey || event.metaKey) && !event.altKey && !event.shiftKey;
  const name = Object.keys(COMMANDS).find((one) => COMMANDS[one].key === event.key && (held || event.key === 'F1'));
  const typing = event.target instanceof Element && event.target.matches('input, textarea, select');
  if (name) runCommand(name);
  else if (held && event.key === 'Enter')
    (document.querySelector('dialog[open]') ?? document).querySelector<HTMLElement>('.primary')?.click();
  else if (event.key === '/' && !typing) document.querySelector<HTMLElement>('[type=search]')?.focus();
  else return;
  event.preventDefault();
}
