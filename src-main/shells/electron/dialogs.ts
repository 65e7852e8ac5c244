import path from 'node:path';
import { dialog, type BrowserWindow, type FileFilter } from 'electron';
import type { Shell } from '../../api/shell.ts';

const KINDS: Record<string, string> = { sbw: 'Workspaces', docx: 'Word documents', xlsx: 'Excel workbooks' };

/** Windows takes a saved file's extension from the filter, and gives it none without one. */
function filtersFor(extension: string): FileFilter[] {
  return extension ? [{ name: KINDS[extension] ?? `${extension.toUpperCase()} files`, extensions: [extension] }] : [];
}

export function nativeDialogs(parent: () => BrowserWindow): NonNullable<Shell['dialogs']> {
  return {
    async save(defaultPath) {
      const filters = filtersFor(path.extname(defaultPath).slice(1));
      return (await dialog.showSaveDialog(parent(), { defaultPath, filters })).filePath || null;
    },
    async open(extension) {
      const filters = filtersFor(extension);
      return (await dialog.showOpenDialog(parent(), { filters, properties: ['openFile'] })).filePaths[0] ?? null;
    },
  };
}
