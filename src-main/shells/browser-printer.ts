import type { Shell } from '../api/shell.ts';
import { UserError } from '../user-error.ts';
import { findBrowser, OFFLINE_FLAGS } from './browser.ts';

/** Never looked up: each request is answered by the handler before it reaches the network. */
const ORIGIN = 'http://report.localhost';

/** Prints in a headless browser whose private context keeps nothing on disk. */
export const withBrowserPage: Shell['withPage'] = async (path, handler, use) => {
  const executablePath = findBrowser();
  if (!executablePath) {
    throw new UserError(
      'A report needs Chrome, Edge or Chromium. Install one, or name it in SPECTRAL_BACKTEST_BROWSER.',
    );
  }
  const { chromium } = await import('playwright-core');
  const browser = await chromium.launch({ executablePath, args: [...OFFLINE_FLAGS, '--font-render-hinting=none'] });
  try {
    const page = await browser.newPage({ colorScheme: 'light' });
    await page.route('**/*', async (route) => {
      const request = route.request();
      if (new URL(request.url()).origin !== ORIGIN) return route.abort();
      const response = await handler(
        new Request(request.url(), { method: request.method(), body: request.postData() }),
      );
      const body = Buffer.from(await response.arrayBuffer());
      return route.fulfill({ status: response.status, headers: Object.fromEntries(response.headers), body });
    });
    await page.goto(ORIGIN + path, { timeout: 0 });
    return await use({
      evaluate: (expression) => page.evaluate(expression),
      pdf: () => page.pdf({ preferCSSPageSize: true, printBackground: true, tagged: true, outline: true }),
    });
  } finally {
    await browser.close();
  }
};
