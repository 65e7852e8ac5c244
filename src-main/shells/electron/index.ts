import path from 'node:path';
import { app, dialog, Menu, protocol, screen, type BrowserWindow, type Rectangle } from 'electron';
import { createHandler } from '../../api/handler.ts';
import type { Shell } from '../../api/shell.ts';
import { WindowApplication } from '../../api/window-application.ts';
import { messageOf } from '../../user-error.ts';
import { askBeforeLeaving, nativeDialogs } from './dialogs.ts';
import { hardenedWindow, isSandboxSettled, offlineSession, ORIGIN, resolveNoNames, SCHEME } from './hardening.ts';
import { withHiddenPage } from './hidden-page.ts';
import { applicationMenu, offerContextMenu } from './menu.ts';

/** A remembered place may be on a screen that has since been unplugged. */
function isOnScreen(bounds: Rectangle): boolean {
  const area = screen.getDisplayMatching(bounds).workArea;
  const overlaps = (from: number, size: number, areaFrom: number, areaSize: number): boolean =>
    from < areaFrom + areaSize && from + size > areaFrom;
  return overlaps(bounds.x, bounds.width, area.x, area.width) && overlaps(bounds.y, bounds.height, area.y, area.height);
}

async function start(): Promise<void> {
  if (!(await isSandboxSettled())) return app.exit(1);
  const partition = offlineSession();
  const workspaceFolder = (): string =>
    path.dirname(application.settings.read().recent[0] ?? application.defaultWorkspace);
  const shell: Shell = {
    name: 'electron',
    withPage: (page, _handler, use) => withHiddenPage(partition, page, use),
    dialogs: nativeDialogs(() => window, workspaceFolder),
  };
  const application: WindowApplication = new WindowApplication({ shell });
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
  offerContextMenu(window);
  askBeforeLeaving(window);
  window.on('close', () => application.settings.update({ bounds: window.getNormalBounds() }));
  // Quitting waits for running work to store what it has finished.
  app.once('will-quit', (event) => {
    event.preventDefault();
    void application.close().finally(() => app.exit(0));
  });
  window.on('closed', () => app.quit());
  await window.loadURL(`${ORIGIN}/`);
}

resolveNoNames();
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
