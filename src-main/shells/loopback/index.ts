import { createHandler } from '../../api/handler.ts';
import { WindowApplication } from '../../api/window-application.ts';
import { openAppWindow, type AppWindow } from './app-window.ts';
import { serveOnLoopback, type Loopback } from './server.ts';

/** How long a browser that has started itself again may take to show the page. */
const RELAUNCH_MILLISECONDS = 15_000;

function printAddress({ address }: Loopback): void {
  console.log(`Open this address in Chrome, Edge or Chromium, and press Ctrl+C here to quit:\n${address}`);
}

/** Settles when the window has been shown and closed. Where there is none to be had, it offers the address instead. */
async function windowClosed(window: AppWindow | null, server: Loopback): Promise<void> {
  if (!(await window?.launcherEnded)) {
    printAddress(server);
    return new Promise(() => {});
  }
  setTimeout(() => server.presence.hasCome || printAddress(server), RELAUNCH_MILLISECONDS).unref();
  await server.presence.comeAndGone();
}

/** Runs until its window closes or the process is told to stop. */
export async function runLoopback(options: { workspace?: string; browser: boolean }): Promise<void> {
  const stopped = new Promise<void>((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => resolve());
  });
  const application = new WindowApplication({ shell: { name: 'loopback' } });
  await application.openFirst(options.workspace);
  const server = await serveOnLoopback(createHandler(application));
  const window = options.browser ? openAppWindow(server.oneTimeAddress, application.settings.read().bounds) : null;
  await Promise.race([stopped, windowClosed(window, server)]);
  await window?.close();
  await server.close();
  await application.close();
}
