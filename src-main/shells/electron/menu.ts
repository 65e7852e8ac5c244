import { Menu, type BrowserWindow, type MenuItemConstructorOptions } from 'electron';

/** The page owns the commands and their shortcuts, so that both shells share them. The menu only sends it their names. */
export function applicationMenu(window: BrowserWindow): Menu {
  const command = (label: string, name: string, accelerator?: string): MenuItemConstructorOptions => ({
    label,
    accelerator,
    registerAccelerator: false,
    click: () =>
      void window.webContents.executeJavaScript(`dispatchEvent(new CustomEvent('menu', { detail: '${name}' }))`),
  });
  return Menu.buildFromTemplate([
    ...(process.platform === 'darwin' ? [{ role: 'appMenu' } as const] : []),
    {
      label: '&File',
      submenu: [
        command('New workspace…', 'new-workspace'),
        command('Open workspace…', 'open-workspace', 'CmdOrCtrl+O'),
        command('Back up…', 'backup'),
        { type: 'separator' },
        command('Import…', 'import', 'CmdOrCtrl+I'),
        command('Report…', 'report', 'CmdOrCtrl+P'),
        { type: 'separator' },
        { role: 'quit' },
      ],
    },
    { role: 'editMenu' },
    {
      label: '&View',
      submenu: [
        command('Book', 'book', 'CmdOrCtrl+B'),
        command('History', 'history'),
        command('Power lab', 'lab'),
        command('Workspace', 'workspace', 'CmdOrCtrl+,'),
        { type: 'separator' },
        ...(['resetZoom', 'zoomIn', 'zoomOut', 'togglefullscreen'] as const).map((role) => ({ role })),
      ],
    },
    { label: '&Help', submenu: [command('Tests and terms', 'help', 'F1')] },
  ]);
}

/** Electron shows no menu on a right click unless it is given one. */
export function offerContextMenu(window: BrowserWindow): void {
  window.webContents.on('context-menu', (_event, { isEditable, selectionText, editFlags }) => {
    if (!isEditable && !selectionText) return;
    const copy: MenuItemConstructorOptions = { role: 'copy', enabled: editFlags.canCopy };
    const editing: MenuItemConstructorOptions[] = [
      { role: 'undo', enabled: editFlags.canUndo },
      { type: 'separator' },
      { role: 'cut', enabled: editFlags.canCut },
      copy,
      { role: 'paste', enabled: editFlags.canPaste },
      { role: 'selectAll', enabled: editFlags.canSelectAll },
    ];
    Menu.buildFromTemplate(isEditable ? editing : [copy]).popup({ window });
  });
}
