import { expect, link, test } from './fixtures.ts';

test.beforeEach(({ app }) => void app);

test('a screen is gone as soon as it is left, and the next one is built once', async ({ page }) => {
  await expect(page.getByText('This workspace has no portfolios yet')).toBeVisible();
  const seen = await link(page, 'Help').evaluate(async (help) => {
    const addressAnnounced = new Promise((resolve) => addEventListener('hashchange', resolve));
    help.click();
    // No click or key can be handled before this.
    await Promise.resolve();
    const screen = document.querySelector('main');
    const heading = screen.querySelector('h1').textContent;
    await addressAnnounced;
    await new Promise((resolve) => setTimeout(resolve));
    return { heading, isStillShown: screen.isConnected };
  });
  expect(seen).toEqual({ heading: 'Help', isStillShown: true });

  await page.goBack();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Book');
  await page.goForward();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Help');
});
