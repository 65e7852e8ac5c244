// Prints where policy forbids remote debugging. The browser is told to print an address, and its page takes our steps
// from a loopback server. A picture that has not yet arrived holds back the page's load, and so the printing.
import fs from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import type { Handler, ReportPage } from '../api/shell.ts';
import { UserError } from '../user-error.ts';
import { OFFLINE_FLAGS } from './browser.ts';
import { launch } from './launch.ts';
import { serveOnLoopback } from './loopback/server.ts';

const START_MILLISECONDS = 60_000;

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

/** One start of the browser, which ends when it has printed. */
async function startPage(
  browser: string,
  page: string,
  handler: Handler,
): Promise<ReportPage & { close(): Promise<void> }> {
  const [started, released] = [Promise.withResolvers<null>(), Promise.withResolvers<null>()];
  let [step, outcome] = [Promise.withResolvers<string>(), Promise.withResolvers<Outcome>()];
  const server = await serveOnLoopback(async (request) => {
    switch (new URL(request.url).pathname) {
      case '/': {
        const response = await handler(new Request(new URL(page, request.url)));
        return new Response((await response.text()).replace('</body>', `${STEERING}</body>`), response);
      }
      case '/steering/loop':
        return script(LOOP);
      case '/steering/step': {
        started.resolve(null);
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
  const folder = await fs.mkdtemp(path.join(os.tmpdir(), 'spectral-backtest-'));
  const printed = path.join(folder, 'report.pdf');
  const flags = [
    '--headless',
    '--incognito',
    '--no-sandbox',
    `--user-data-dir=${path.join(folder, 'profile')}`,
    '--edge-skip-compat-layer-relaunch',
    '--font-render-hinting=none',
    `--print-to-pdf=${printed}`,
    '--no-pdf-header-footer',
    '--generate-pdf-document-outline',
  ];
  const { ended, stop } = launch(browser, [...OFFLINE_FLAGS, ...flags, server.oneTimeAddress], { stdio: 'ignore' });
  const patience = setTimeout(stop, START_MILLISECONDS);
  void started.promise.then(() => clearTimeout(patience));
  return {
    async evaluate(expression) {
      outcome = Promise.withResolvers();
      step.resolve(expression);
      const came = await Promise.race([outcome.promise, ended.then(() => null)]);
      if (!came) throw noPrinter();
      if (came.error) throw new Error(came.error);
      return came.value;
    },
    async pdf() {
      released.resolve(null);
      await ended;
      return fs.readFile(printed).catch(() => Promise.reject(noPrinter()));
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

/** After each PDF the page starts afresh. */
export async function withHeadlessPage<Result>(
  browser: string,
  page: string,
  handler: Handler,
  use: (page: ReportPage) => Promise<Result>,
): Promise<Result> {
  let current: ReturnType<typeof startPage> | undefined;
  const open = (): ReturnType<typeof startPage> => (current ??= startPage(browser, page, handler));
  const close = async (): Promise<void> => {
    const closing = current;
    current = undefined;
    await (await closing)?.close();
  };
  try {
    return await use({
      evaluate: async (expression) => (await open()).evaluate(expression),
      pdf: async (tagged) => (await open()).pdf(tagged).finally(close),
    });
  } finally {
    await close();
  }
}
