// Everything that keeps the Electron windows offline and sandboxed.
import { app, BrowserWindow, dialog, session, type BrowserWindowConstructorOptions, type Session } from 'electron';

export const SCHEME = 'spectral';
export const ORIGIN = `${SCHEME}://app`;

const isOurs = (url: string): boolean => url.startsWith(`${ORIGIN}/`);

function harden(made: Session): void {
  made.webRequest.onBeforeRequest(({ url }, respond) =>
    respond({ cancel: !isOurs(url) && !/^(data|blob):/.test(url) }),
  );
  made.setPermissionRequestHandler((_contents, _permission, respond) => respond(false));
  made.setPermissionCheckHandler(() => false);
  // A dictionary is downloaded for each language, even with the spell checker off.
  made.setSpellCheckerLanguages([]);
  made.setSpellCheckerEnabled(false);
}

/** For Chromium's own traffic, which passes no session's filter. It must come before the application is ready. */
export function resolveNoNames(): void {
  app.commandLine.appendSwitch('host-resolver-rules', 'MAP * ~NOTFOUND');
  app.commandLine.appendSwitch('no-proxy-server');
}

/** A launcher or a shortcut may have turned Chromium's sandbox off. The validator is told, and decides. */
export async function isSandboxSettled(): Promise<boolean> {
  if (!app.commandLine.hasSwitch('no-sandbox')) return true;
  const { response } = await dialog.showMessageBox({
    type: 'warning',
    message: 'Spectral Backtest was started without its sandbox.',
    detail: 'The sandbox keeps the window away from your files. Start the application without --no-sandbox to have it.',
    buttons: ['Quit', 'Go on without it'],
    defaultId: 0,
    cancelId: 0,
  });
  return response === 1;
}

/** Without the `persist:` prefix a partition lives in memory, so no page data reaches the disk. */
export function offlineSession(): Session {
  harden(session.defaultSession);
  const partition = session.fromPartition('application');
  harden(partition);
  return partition;
}

export function hardenedWindow(partition: Session, options: BrowserWindowConstructorOptions): BrowserWindow {
  const window = new BrowserWindow({
    ...options,
    webPreferences: {
      session: partition,
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
      backgroundThrottling: false,
    },
  });
  window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  window.webContents.on('will-navigate', (event) => event.preventDefault());
  return window;
}
