import * as XLSX from '@e965/xlsx';
import { strFromU8, unzipSync } from 'fflate';
import { bookCsv, deskRows, pdfPages } from '../helpers.ts';
import { answer, button, expect, expectAccessible, link, region, saved, test, unfoldSettings } from './fixtures.ts';

const rates = deskRows(363, 1);
const credit = deskRows(363, 2, { volatility: 1.6 });
const [Q1, Q2] = [String(rates[299][0]), String(rates[362][0])];
const exceptionsIn = (...desks) => desks.flat().filter(([, pnl, valueAtRisk]) => -pnl > valueAtRisk);
const BANKS = { 'Bank A': { Rates: rates, Credit: credit }, 'Bank B': { Credit: credit } };

test.describe.configure({ timeout: 400_000 });

test('two banks go through two quarters, from their files to issued reports', async ({ page, app }) => {
  const row = (name) => page.getByRole('row', { name: new RegExp(`^${name}`) });
  const toReview = async (name) => {
    await link(page.getByRole('navigation', { name: 'Main' }), 'Review').click();
    await page.getByLabel('Review', { exact: true }).selectOption({ label: name });
    await expect(page.getByRole('heading', { name })).toBeVisible();
  };
  const add = async (bank, name, desks) => {
    await app.drop(name, bookCsv(desks));
    await page.getByLabel('Institution').fill(bank);
    if (name === 'restated.csv') await page.getByRole('checkbox', { name: /restate/i }).check();
    await button(page, 'Import').click();
    // The screen is left only once the import is stored.
    await expect(page).not.toHaveURL(/#\/import/);
    await expect(page.getByText(/^Imported \d+ portfolio/)).toBeVisible();
  };
  const start = async (bank, to) => {
    await page.getByLabel('Institution').fill(bank);
    await page.getByLabel('Last day').fill(to);
    if (to === Q1) await page.getByLabel('Policy').selectOption('Quick');
    await button(page, 'Start and run').click();
    await expect(row('Runs')).toContainText('Every portfolio has been run');
  };
  const sign = async (role, name) => {
    await button(page, `Sign as the ${role}`).click();
    await answer(page, { 'Your name': name }, 'Sign');
  };
  const issue = async (format) => {
    await link(page, 'Report and issue').click();
    await page.getByLabel('Document').selectOption('Evidence file');
    await button(page, 'Issue…').click();
    await expect(page.getByRole('dialog')).toContainText('unexplained');
    await page.getByLabel('Format').selectOption(format);
    const bytes = await saved(page, 'Issue');
    const text =
      format === 'PDF'
        ? (await pdfPages(new Uint8Array(bytes))).join(' ')
        : strFromU8(unzipSync(bytes)['word/document.xml']);
    return { bytes, text };
  };

  await test.step('both banks’ first quarters are started under a saved policy', async () => {
    for (const [bank, desks] of Object.entries(BANKS))
      await add(
        bank,
        'q1.csv',
        Object.fromEntries(Object.entries(desks).map(([name, rows]) => [name, rows.slice(0, 300)])),
      );
    await page.evaluate(() => (location.hash = '#/configure/1'));
    await unfoldSettings(page);
    await page.getByLabel('Simulations').fill('1,999');
    await page.getByLabel('Policy name').fill('Quick');
    await button(page, 'Save').click();
    await expect(page.getByText('Saved the policy')).toBeVisible();
    await link(page, 'Review').click();
    await start('Bank B', Q1);
    await link(page, 'New review').click();
    await start('Bank A', Q1);
    await expectAccessible(page);
  });

  const total = exceptionsIn(rates.slice(0, 300), credit.slice(0, 300)).length;
  await test.step('exceptions are explained by keyboard and by the bank', async () => {
    await link(page, 'Explain them').click();
    const days = page.getByRole('button', { name: /^Explain / });
    await expect(days.first()).toBeFocused();
    await page.keyboard.type('3Spreads jumped\n');
    await expect(days.nth(1)).toBeFocused();
    const sent = XLSX.utils.sheet_to_json(XLSX.read(await saved(page, 'Save XLSX for the bank')).Sheets.Exceptions);
    expect(sent).toHaveLength(total - 1);
    const answers = sent.map((line, i) => ({
      ...line,
      ...(i > 0 && { Cause: 'Model accuracy', Explanation: 'Volatility is stale' }),
    }));
    await app.drop('answers.csv', XLSX.utils.sheet_to_csv(XLSX.utils.json_to_sheet(answers), { FS: ';' }));
    await expect(page.getByText(`1 of ${total} exceptions still to explain`)).toBeVisible();
    await expect(page.getByText(/Bank A has one text for \d+ different days/)).toBeVisible();
  });

  const first = await test.step('Bank A gets actions, opinions, signatures and its report', async () => {
    await toReview(`Bank A, to ${Q1}`);
    await link(page, 'Raise or close').click();
    await page.getByRole('button', { name: /^Raise on Credit: Recalibrate/ }).click();
    await answer(page, { Owner: 'Credit risk', Due: '2099-06-30' }, 'Raise');
    await button(page, 'Raise an action').click();
    await answer(page, { 'What the bank must do': 'Hire a head of validation', Desk: 'Whole book of Bank A' }, 'Raise');
    await toReview(`Bank A, to ${Q1}`);
    await button(page, 'Confirm 1 sound model').click();
    await answer(page, {}, 'Confirm');
    await button(page, 'Give the next opinion').click();
    await answer(page, { Opinion: 'Fit with conditions', Reasons: 'An overlay is needed' }, 'Save');
    await sign('preparer', 'First Person');
    await expect(row('Signatures')).toContainText('awaits review');
    await sign('reviewer', 'Second Person');
    const report = await issue('PDF');
    for (const words of ['Spreads jumped', 'Hire a head', 'An overlay is needed', 'Second Person', 'not authenticated'])
      expect(report.text).toContain(words);
    return report;
  });

  await test.step('an exploration leaves the review as it is', async () => {
    await link(page, 'Book').click();
    await page.evaluate(() => (location.hash = '#/configure/2'));
    await button(page, 'Explore other settings').click();
    await page.getByLabel('Last days only').fill('50');
    await button(page, 'Run the tests').click();
    await expect(region(page, 'Verdict')).toBeVisible();
    await expect(page.getByText(/exploration/i).first()).toBeVisible();
    await toReview(`Bank A, to ${Q1}`);
    await expect(row('Signatures')).toContainText('Signed off');
    await expect(row('Report')).toContainText('First issue');
  });

  const [removed] = exceptionsIn(credit);
  await test.step('the second quarters arrive, and Bank A restates an exception away', async () => {
    const restated = credit.map((day) => (day === removed ? [day[0], 0, day[2], 0.5] : day));
    await add('Bank A', 'restated.csv', { Rates: rates, Credit: restated });
    await add('Bank B', 'q2.csv', { Credit: credit.slice(300) });
    for (const bank of ['Bank B', 'Bank A']) {
      await toReview(`${bank}, to ${Q1}`);
      await link(page, 'New review').click();
      await start(bank, Q2);
    }
    await expect(row('Credit').first()).toContainText(/1 day restated, removing 1 exception.*Fit with conditions/);
    await expectAccessible(page);
  });

  await test.step('both of Bank A’s files compare it with the quarter before', async () => {
    await link(page, 'Raise or close').click();
    await button(page, 'Update action 1').click();
    await expect(page.getByRole('dialog')).toContainText('still shows its cause');
    await answer(page, { Due: '2099-12-31', Note: 'Awaits the vendor' }, 'Save');
    await button(page, 'History and files of action 1').click();
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, 'Attach a file').click()]);
    await chooser.setFiles({ name: 'plan.txt', mimeType: 'text/plain', buffer: Buffer.from('A plan') });
    expect(String(await saved(page, 'plan.txt'))).toBe('A plan');
    await toReview(`Bank A, to ${Q2}`);
    await button(page, 'Give the opinion of Credit').click();
    await expect(page.getByLabel('Reasons')).toHaveValue('An overlay is needed');
    await answer(page, { Opinion: 'Not fit' }, 'Save');
    for (const format of ['PDF', 'DOCX']) {
      await toReview(`Bank A, to ${Q2}`);
      const { text } = await issue(format);
      for (const words of [
        `Since the review to ${Q1}`,
        'restated 1 day, which removed 1 exception',
        'Awaits the vendor',
      ])
        expect(text).toContain(words);
      expect(text).not.toContain('Reissue');
    }
  });

  await test.step('Bank B’s report has nothing of Bank A’s, and the first report is kept as it was', async () => {
    await toReview(`Bank B, to ${Q2}`);
    expect((await issue('PDF')).text).not.toMatch(/Bank A|Hire a head|Spreads jumped|Credit risk|Second Person/);
    await app.restart();
    await link(page, 'Reports').click();
    expect((await saved(page, 'Save a copy of report 1')).equals(first.bytes)).toBe(true);
    await link(page, 'Workspace').click();
    await button(page, 'Verify').click();
    await expect(page.getByText(/The workspace verifies\./)).toBeVisible();
  });
});
