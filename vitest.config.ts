import { defineConfig } from 'vitest/config';
import { provideBrowser } from './test/browser.ts';

await provideBrowser();

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: 'scripts/build-loops.js',
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
