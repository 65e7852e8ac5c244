import path from 'node:path';
import { dialog, type BrowserWindow, type FileFilter } from 'electron';
import type { Shell } from '../../api/shell.ts';
import { WORKSPACE_EXTENSION } from '../../workspace/index.ts';

const KINDS: Record<string, string> = { sbw: 'Workspaces', docx: 'Word documents', xlsx: 'Excel workbooks' };

/** Windows takes a saved file's extension from the filter, and gives it none without one. */
function filtersFor(extension: string): FileFilter[] {
  return extension ? [{ name: KINDS[extension] ?? `${extension.toUpperCase()} files`, extensions: [extension] }] : [];
}

/** Without a folder in `defaultPath`, a dialog starts in Downloads. That suits a report, but not a workspace. */
export function nativeDialogs(
  parent: () => BrowserWindow,
  workspaceFolder: () => string,
): NonNullable<Shell['dialogs']> {
  return {
    async save(name) {
      const extension = path.extname(name);
      const { filePath } = await dialog.showSaveDialog(parent(), {
        defaultPath: extension === WORKSPACE_EXTENSION ? path.join(workspaceFolder(), name) : name,
        filters: filtersFor(extension.slice(1)),
        // Linux asks before replacing a file only when it is told to.
        properties: ['showOverwriteConfirmation', 'createDirectory'],
      });
      return filePath || null;
    },
    async open(extension) {
      const options = { defaultPath: workspaceFolder(), filters: filtersFor(extension) };
      return (await dialog.showOpenDialog(parent(), { ...options, properties: ['openFile'] })).filePaths[0] ?? null;
    },
  };
}

/** A page with unsaved work holds back its reload or close. Electron asks nothing by itself, and would just stay open. */
export function askBeforeLeaving(window: BrowserWindow): void {
  window.webContents.on('will-prevent-unload', (event) => {
    const message = 'Something that you typed or previewed is not saved. Leave all the same?';
    const answer = dialog.showMessageBoxSync(window, {
      type: 'question',
      message,
      buttons: ['Stay', 'Leave'],
      defaultId: 0,
      cancelId: 0,
    });
    if (answer === 1) event.preventDefault();
  });
}
