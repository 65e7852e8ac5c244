import { defineConfig } from '@playwright/test';
import journeys from '../../playwright.config.ts';

export default defineConfig({
  ...journeys,
  testDir: '.',
  globalSetup: './installation.ts',
  outputDir: '../../test-results',
});
