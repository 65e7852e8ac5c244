import { bookCsv, deskRows } from '../helpers.ts';
import { answer, button, expect, link, region, test } from './fixtures.ts';

/** Starts a run that outlasts the test, though its first desks are short and end soon. */
async function startLongRun(page) {
  const lengths = [40, 41, 42, 1000, 999, 998, 997, 996, 995, 994, 993, 992];
  const desks = lengths.map((days, i) => [`Desk ${i + 1}`, deskRows(days, i + 1, { volatility: i === 1 ? 3 : 1 })]);
  await page.evaluate(
    async ([book, portfolioIds]) => {
      const post = async (route, body) => (await fetch(`/api/${route}`, { method: 'POST', body })).json();
      await post('call/imports.commit', JSON.stringify({ files: [{ id: await post('uploads?name=book.csv', book) }] }));
      const configuration = { simulations: 1_000_000, battery: 'none' };
      await post('jobs/runs.start?label=Testing 12 portfolios', JSON.stringify({ portfolioIds, configuration }));
    },
    [bookCsv(Object.fromEntries(desks)), lengths.map((_, i) => i + 1)],
  );
}

test('after a reload a run keeps its progress and its Cancel, and each verdict is shown as it arrives', async ({
  page,
  app,
}) => {
  void app;
  await startLongRun(page);
  await page.reload();
  const arrived = region(page, 'Verdicts so far');
  await expect(
    arrived.getByRole('listitem').filter({ has: page.getByRole('link', { name: 'Desk 2', exact: true }) }),
  ).toContainText('Rejected');
  await expect(
    page
      .getByRole('main')
      .getByRole('row', { name: /Rejected|Not rejected/ })
      .first(),
  ).toBeVisible();
  expect(
    await page.getByRole('progressbar', { name: 'Testing 12 portfolios' }).evaluate((bar) => bar.value),
  ).toBeGreaterThan(0);
  await button(page, 'Cancel').click();
  await expect(page.getByText('Cancelled.')).toBeVisible();
  await expect(page.getByRole('progressbar')).toHaveCount(0);
});

test('a cancelled job can be tried again, a backup refuses a folder, and the screen’s own chain head verifies', async ({
  page,
  app,
}) => {
  await link(page, 'Workspace').click();
  await page.getByLabel('Report’s chain head').fill(await page.getByText(/^\d+:[\da-f]{64}$/).innerText());
  // The first attempt stays under way until it is cancelled.
  let status = { status: 'running', progress: 0.5 };
  await page.route('**/api/jobs/*-*-*', (route) => {
    if (route.request().method() === 'DELETE')
      status = { status: 'failed', failure: { code: 'cancelled', message: 'Cancelled.' } };
    return route.fulfill({ json: status });
  });
  await button(page, 'Verify').click();
  await button(page, 'Cancel').click();
  await expect(button(page, 'Try again')).toBeVisible();
  await page.unrouteAll();
  await button(page, 'Try again').click();
  await expect(page.getByText('The workspace verifies.')).toBeVisible();

  await button(page, 'Back up').click();
  await page.getByRole('dialog').getByLabel('File').fill(`${app.home}/`);
  await button(page.getByRole('dialog'), 'Back up').click();
  await expect(page.getByRole('dialog')).toContainText('is a folder');
  await answer(page, { File: `${app.home}/copy` }, 'Back up');
  await expect(page.getByText('copy.sbw.')).toBeVisible();
});
