import { app, dialog, Menu, protocol, screen, type BrowserWindow, type Rectangle } from 'electron';
import { Application } from '../../api/application.ts';
import { createHandler } from '../../api/handler.ts';
import type { Shell } from '../../api/shell.ts';
import { messageOf } from '../../user-error.ts';
import { hardenedWindow, offlineSession, ORIGIN, SCHEME } from './hardening.ts';
import { applicationMenu } from './menu.ts';

/** A remembered place may be on a screen that has since been unplugged. */
function isOnScreen(bounds: Rectangle): boolean {
  const area = screen.getDisplayMatching(bounds).workArea;
  const overlaps = (from: number, size: number, areaFrom: number, areaSize: number): boolean =>
    from < areaFrom + areaSize && from + size > areaFrom;
  return overlaps(bounds.x, bounds.width, area.x, area.width) && overlaps(bounds.y, bounds.height, area.y, area.height);
}

async function start(): Promise<void> {
  const partition = offlineSession();
  const shell: Shell = {
    name: 'electron',
    async withPage(path, _handler, use) {
      const hidden = hardenedWindow(partition, { show: false });
      try {
        await hidden.loadURL(ORIGIN + path);
        return await use({
          evaluate: (expression) => hidden.webContents.executeJavaScript(expression),
          pdf: () =>
            hidden.webContents.printToPDF({
              printBackground: true,
              preferCSSPageSize: true,
              generateTaggedPDF: true,
              generateDocumentOutline: true,
            }),
        });
      } finally {
        hidden.destroy();
      }
    },
    dialogs: {
      save: async (defaultPath) => (await dialog.showSaveDialog(window, { defaultPath })).filePath || null,
      async open(extension) {
        const filters = [{ name: 'Workspaces', extensions: [extension] }];
        return (await dialog.showOpenDialog(window, { filters, properties: ['openFile'] })).filePaths[0] ?? null;
      },
    },
  };
  const application = new Application({ shell });
  await application.openFirst(app.commandLine.getSwitchValue('workspace') || undefined);
  partition.protocol.handle(SCHEME, createHandler(application));

  const { bounds } = application.settings.read();
  const place = bounds && isOnScreen(bounds) ? bounds : { width: 1360, height: 860 };
  const window: BrowserWindow = hardenedWindow(partition, {
    ...place,
    minWidth: 960,
    minHeight: 600,
    title: 'Spectral Backtest',
  });
  Menu.setApplicationMenu(applicationMenu(window));
  window.on('close', () => application.settings.update({ bounds: window.getNormalBounds() }));
  // Quitting waits for running work to store what it has finished.
  app.once('will-quit', (event) => {
    event.preventDefault();
    void application.close().finally(() => app.exit(0));
  });
  window.on('closed', () => app.quit());
  await window.loadURL(`${ORIGIN}/`);
}

protocol.registerSchemesAsPrivileged([
  { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
]);

// A top-level await of this would deadlock an ES module entry.
app
  .whenReady()
  .then(start)
  .catch((error: unknown) => {
    dialog.showErrorBox('Spectral Backtest cannot start', messageOf(error));
    app.exit(1);
  });
