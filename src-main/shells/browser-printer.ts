// Prints in a headless browser, without remote debugging, which policy often forbids. The browser is told to print an
// address, and its page takes our steps from a loopback server. A picture that has not yet arrived holds back the
// page's load, and so the printing.
import { existsSync } from 'node:fs';
import fs from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import type { Handler, ReportPage, Shell } from '../api/shell.ts';
import { UserError } from '../user-error.ts';
import { findBrowser, OFFLINE_FLAGS } from './browser.ts';
import { launch } from './launch.ts';
import { serveOnLoopback } from './loopback/server.ts';

const START_MILLISECONDS = 60_000;
const FLAGS = [
  '--headless',
  '--incognito',
  '--no-sandbox',
  '--disable-extensions',
  '--disable-dev-shm-usage',
  '--use-mock-keychain',
  '--password-store=basic',
  '--edge-skip-compat-layer-relaunch',
  '--font-render-hinting=none',
  '--no-pdf-header-footer',
  '--generate-pdf-document-outline',
];

const STEERING = '<img src="/steering/hold" hidden><script type="module" src="/steering/loop"></script>';
/** Each step is a module, since the page may evaluate no text. */
const LOOP = `for (let number = 0; ; number++) {
  const { default: step } = await import('/steering/step?' + number);
  const outcome = await step().then((value) => ({ value }), (error) => ({ error: String(error) }));
  await fetch('/steering/outcome', { method: 'POST', body: JSON.stringify(outcome) });
}`;

interface Outcome {
  value?: unknown;
  error?: string;
}

function noPrinter(): UserError {
  return new UserError(
    'The browser would not print in the background, which a policy on this computer may forbid. ' +
      'Save the report from the window, which can print it itself, or name another browser in SPECTRAL_BACKTEST_BROWSER.',
    'no-printer',
  );
}

const script = (text: string): Response => new Response(text, { headers: { 'Content-Type': 'text/javascript' } });

/** Ubuntu's Chromium is a snap, whose own temporary folder we cannot see. */
function temporaryFolderFor(browser: string): string {
  const ofSnap = path.join(os.homedir(), 'snap/chromium/common');
  return browser.includes('chromium') && existsSync(ofSnap) ? ofSnap : os.tmpdir();
}

/** The file tells when it is whole, since a browser may linger after it has printed. */
async function printedFile(file: string, ended: Promise<unknown>): Promise<Uint8Array> {
  for (;;) {
    const hasEnded = await Promise.race([ended.then(() => true), delay(50, false)]);
    const bytes = await fs.readFile(file).catch(() => null);
    if (bytes?.includes('%%EOF', -8)) return bytes;
    if (hasEnded) throw noPrinter();
  }
}

type OpenPage = ReportPage & { close(): Promise<void> };

/** One start of the browser, which ends when it has printed. */
async function openPage(browser: string, page: string, handler: Handler): Promise<OpenPage> {
  const released = Promise.withResolvers<null>();
  let [step, outcome] = [Promise.withResolvers<string>(), Promise.withResolvers<Outcome>()];
  const folder = await fs.mkdtemp(path.join(temporaryFolderFor(browser), 'spectral-backtest-'));
  const server = await serveOnLoopback(async (request) => {
    switch (new URL(request.url).pathname) {
      case '/': {
        const response = await handler(new Request(new URL(page, request.url)));
        return new Response((await response.text()).replace('</body>', `${STEERING}</body>`), response);
      }
      case '/steering/loop':
        return script(LOOP);
      case '/steering/step': {
        clearTimeout(patience);
        const expression = await step.promise;
        step = Promise.withResolvers();
        return script(`export default async () => (${expression});`);
      }
      case '/steering/outcome':
        outcome.resolve((await request.json()) as Outcome);
        return new Response();
      case '/steering/hold':
        return released.promise.then(() => new Response());
      default:
        return handler(request);
    }
  });
  const printed = path.join(folder, 'report.pdf');
  const places = [`--user-data-dir=${path.join(folder, 'profile')}`, `--print-to-pdf=${printed}`];
  const flags = [...OFFLINE_FLAGS, ...FLAGS, ...places, server.oneTimeAddress];
  const { ended, stop } = launch(browser, flags, { stdio: 'ignore' });
  const patience = setTimeout(stop, START_MILLISECONDS);
  return {
    async evaluate(expression) {
      outcome = Promise.withResolvers();
      step.resolve(expression);
      const came = await Promise.race([outcome.promise, ended.then(() => null)]);
      if (!came) throw noPrinter();
      if (came.error) throw new Error(came.error);
      return came.value;
    },
    pdf() {
      released.resolve(null);
      return printedFile(printed, ended);
    },
    async close() {
      clearTimeout(patience);
      stop();
      // A browser writes to its profile as it ends, which would make the folder anew.
      await Promise.all([ended, server.close()]);
      await fs.rm(folder, { recursive: true, force: true, maxRetries: 10 });
    },
  };
}

/** The browser starts at once, while the first report is put together, and again after each PDF. */
export const withBrowserPage: Shell['withPage'] = async (page, handler, use) => {
  const browser = findBrowser();
  if (!browser) {
    throw new UserError(
      'A report needs Chrome, Edge or Chromium. Install one, or name it in SPECTRAL_BACKTEST_BROWSER.',
      'no-printer',
    );
  }
  let current: OpenPage | undefined = await openPage(browser, page, handler);
  const open = async (): Promise<OpenPage> => (current ??= await openPage(browser, page, handler));
  const close = async (): Promise<void> => {
    await current?.close();
    current = undefined;
  };
  try {
    return await use({
      evaluate: async (expression) => (await open()).evaluate(expression),
      pdf: async (tagged) => (await open()).pdf(tagged).finally(close),
    });
  } finally {
    await close();
  }
};
