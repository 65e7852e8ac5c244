import { Application } from '../../api/application.ts';
import { createHandler } from '../../api/handler.ts';
import { withBrowserPage } from '../browser-printer.ts';
import { openAppWindow } from './app-window.ts';
import { serveOnLoopback } from './server.ts';

/** Runs until its window closes or the process is told to stop. */
export async function runLoopback(options: { workspace?: string; browser: boolean }): Promise<void> {
  const stopped = new Promise<void>((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => resolve());
  });
  const application = new Application({ shell: { name: 'loopback', withPage: withBrowserPage } });
  await application.openFirst(options.workspace);
  const server = await serveOnLoopback(createHandler(application));
  const window = options.browser ? openAppWindow(server.oneTimeAddress, application.settings.read().bounds) : null;
  void stopped.then(() => window?.close());
  if (!(await window?.closed)) {
    console.log(`Open this address in Chrome, Edge or Chromium, and press Ctrl+C here to quit:\n${server.address}`);
    await stopped;
  }
  await server.close();
  await application.close();
}
