// Everything that keeps the Electron windows offline and sandboxed.
import { BrowserWindow, session, type BrowserWindowConstructorOptions, type Session } from 'electron';

export const SCHEME = 'spectral';
export const ORIGIN = `${SCHEME}://app`;

const isOurs = (url: string): boolean => url.startsWith(`${ORIGIN}/`);

/** Without the `persist:` prefix a partition lives in memory, so no page data reaches the disk. */
export function offlineSession(): Session {
  const partition = session.fromPartition('application');
  partition.webRequest.onBeforeRequest(({ url }, respond) =>
    respond({ cancel: !isOurs(url) && !/^(data|blob):/.test(url) }),
  );
  partition.setPermissionRequestHandler((_contents, _permission, respond) => respond(false));
  partition.setPermissionCheckHandler(() => false);
  // The spell checker would download dictionaries.
  partition.setSpellCheckerEnabled(false);
  session.defaultSession.setSpellCheckerEnabled(false);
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
