import path from 'node:path';
import { defineConfig } from '@playwright/test';
import { findBrowser, OFFLINE_FLAGS } from './src-main/shells/browser.ts';
import { provideBrowser } from './test/browser.ts';

await provideBrowser();
// The tests start hundreds of commands and threads, which then need not each compile the same code.
process.env.NODE_COMPILE_CACHE ??= path.join(import.meta.dirname, 'node_modules/.cache/node');

export default defineConfig({
  testDir: 'test/e2e',
  testMatch: '*.spec.ts',
  workers: 2,
  reporter: 'list',
  forbidOnly: true,
  timeout: 900_000,
  expect: { timeout: 60_000 },
  use: {
    actionTimeout: 60_000,
    viewport: { width: 1280, height: 720 },
    launchOptions: { executablePath: findBrowser() ?? undefined, args: OFFLINE_FLAGS },
  },
});
