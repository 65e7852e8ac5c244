import type { Page } from '@playwright/test';

/** Slows the page and has its requests overtake each other, which brings out what depends on lucky timing. */
export async function slowDown(page: Page, seed: number) {
  await (await page.context().newCDPSession(page)).send('Emulation.setCPUThrottlingRate', { rate: 2 });
  await page.addInitScript((state) => {
    const pause = () => {
      state = (state * 48271) % 2147483647;
      return new Promise((resolve) => setTimeout(resolve, state % 3 === 0 ? state % 700 : 0));
    };
    const fetchNow = window.fetch;
    window.fetch = async (...request) => {
      await pause();
      const response = await fetchNow(...request);
      await pause();
      return response;
    };
  }, seed);
}
