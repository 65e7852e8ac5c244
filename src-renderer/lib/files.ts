import type { MadeFile } from '../../src-main/api/operation.ts';
import { notify } from './activity.svelte.ts';
import { call, send } from './api.ts';
import { session } from './session.svelte.ts';

/** Through the shell's dialog where it has one, since a download link can navigate under Electron's scheme. */
export async function saveFile({ id, name, warning }: MadeFile & { warning?: string }): Promise<void> {
  if (warning) notify(warning, true);
  if (session.state.hasDialogs) {
    const path = await call('files.save', { id });
    if (path) notify(`Saved ${path}.`);
    return;
  }
  const href = URL.createObjectURL(await (await send(`files/${id}`, 'GET')).blob());
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function chooseFiles(accept: string, multiple: boolean): Promise<File[]> {
  return new Promise((resolve) => {
    const input = Object.assign(document.createElement('input'), { type: 'file', accept, multiple });
    input.addEventListener('change', () => resolve([...(input.files ?? [])]));
    input.addEventListener('cancel', () => resolve([]));
    input.click();
  });
}
