import { setTimeout as delay } from 'node:timers/promises';
import type { Browser, Page } from 'playwright-core';
import type { Handler, Shell } from '../api/shell.ts';
import { UserError } from '../user-error.ts';
import { findBrowser, OFFLINE_FLAGS } from './browser.ts';
import { withHeadlessPage } from './headless-printer.ts';

/** Never looked up: each request is answered by the handler before it reaches the network. */
const ORIGIN = 'http://report.localhost';
/** A browser that may not be debugged can start and then never answer. */
const ANSWER_MILLISECONDS = 20_000;

/** Browsers that could not be driven, so that only the first report waits to find that out. */
const undriven = new Set<string>();

async function drivenPage(executablePath: string): Promise<{ browser: Browser; page: Page } | null> {
  if (undriven.has(executablePath)) return null;
  const { chromium } = await import('playwright-core');
  const args = [...OFFLINE_FLAGS, '--font-render-hinting=none'];
  const browser = await chromium.launch({ executablePath, args, timeout: ANSWER_MILLISECONDS }).catch(() => null);
  const opening = browser?.newPage({ colorScheme: 'light' }).catch(() => null);
  const page = await Promise.race([opening, delay(ANSWER_MILLISECONDS, null, { ref: false })]);
  if (browser && page) return { browser, page };
  undriven.add(executablePath);
  await browser?.close();
  return null;
}

function serveFromMemory(page: Page, handler: Handler): Promise<unknown> {
  return page.route('**/*', async (route) => {
    const request = route.request();
    if (new URL(request.url()).origin !== ORIGIN) return route.abort();
    const response = await handler(new Request(request.url(), { method: request.method(), body: request.postData() }));
    const body = Buffer.from(await response.arrayBuffer());
    return route.fulfill({ status: response.status, headers: Object.fromEntries(response.headers), body });
  });
}

/** Prints in a headless browser whose private context keeps nothing on disk. */
export const withBrowserPage: Shell['withPage'] = async (path, handler, use) => {
  const executablePath = findBrowser();
  if (!executablePath) {
    throw new UserError(
      'A report needs Chrome, Edge or Chromium. Install one, or name it in SPECTRAL_BACKTEST_BROWSER.',
      'no-printer',
    );
  }
  const driven = await drivenPage(executablePath);
  if (!driven) return withHeadlessPage(executablePath, path, handler, use);
  const { browser, page } = driven;
  try {
    await serveFromMemory(page, handler);
    await page.goto(ORIGIN + path, { timeout: 0 });
    return await use({
      evaluate: (expression) => page.evaluate(expression),
      pdf: (tagged) => page.pdf({ preferCSSPageSize: true, printBackground: true, tagged, outline: tagged }),
    });
  } finally {
    await browser.close();
  }
};
