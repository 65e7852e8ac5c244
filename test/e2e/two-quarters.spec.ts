import * as XLSX from '@e965/xlsx';
import { bookCsv, deskRows, pdfPages } from '../helpers.ts';
import { answer, button, expect, link, saved, test, unfoldSettings } from './fixtures.ts';

const rates = deskRows(363, 1);
const credit = deskRows(363, 2, { volatility: 1.6 });
const fx = deskRows(300, 4).map(([date, pnl, valueAtRisk, pit], day) =>
  day === 100 ? [date, -4 * valueAtRisk, valueAtRisk, 1 - 1e-9] : [date, pnl, valueAtRisk, pit],
);
const exceptionsIn = (...desks) => desks.flat().filter(([, pnl, valueAtRisk]) => -pnl > valueAtRisk).length;

async function issueReport(page) {
  await link(page, 'Book').click();
  await button(page, 'Report and export').click();
  await button(page, 'Issue…').click();
  const bytes = await saved(page, 'Issue');
  return { bytes, text: (await pdfPages(new Uint8Array(bytes))).join(' ') };
}

test('two quarters go from the bank’s file to issued reports, past a wrong import', async ({ page, app }) => {
  const row = (name) => page.getByRole('row', { name: new RegExp(`^${name}`) });
  const add = async (name, desks) => {
    await app.drop(name, bookCsv(desks));
    await page.getByLabel('Institution').fill('Bank A');
    await button(page, 'Import').click();
    await expect(page.getByRole('heading', { name: 'Book' })).toBeVisible();
  };
  const firstQuarter = { Rates: rates.slice(0, 300), Credit: credit.slice(0, 300), FX: fx };
  const total = exceptionsIn(...Object.values(firstQuarter));

  await test.step('the first quarter is tested', async () => {
    await add('q1.csv', firstQuarter);
    await button(page, 'Run all').click();
    await unfoldSettings(page);
    await page.getByLabel('Simulations').fill('1999');
    await button(page, 'Run 3 portfolios').click();
    await expect(row('Credit')).toContainText('Rejected');
    await expect(row('FX')).toContainText('Severe, 4.0×');
    await button(page, '1 desk with a severe loss').click();
    await expect(page.getByRole('rowheader')).toHaveText([/^FX/]);
    await button(page, '1 desk with a severe loss').click();
  });

  await test.step('two exceptions are explained by keyboard', async () => {
    await link(page, `${total} exceptions to explain`).click();
    const days = page.getByRole('button', { name: /^Explain / });
    await expect(days.first()).toBeFocused();
    await page.keyboard.type('3Spreads jumped\n');
    await expect(days.nth(1)).toBeFocused();
    await page.keyboard.press('ArrowDown');
    await page.keyboard.type('4A block trade at 3 pm\n');
    await expect(days.nth(3)).toBeFocused();
    await expect(page.getByText(`${total - 2} of ${total} exceptions still to explain`)).toBeVisible();
  });

  await test.step('the bank answers all but one of the rest', async () => {
    const workbook = XLSX.read(await saved(page, 'Save XLSX for the bank'));
    const sent = XLSX.utils.sheet_to_json(workbook.Sheets.Exceptions);
    expect(sent).toHaveLength(total - 2);
    const answers = sent.reverse().map((line, i) => ({
      ...line,
      ...(i > 0 && { Cause: 'Model accuracy', Explanation: 'Volatility is stale' }),
    }));
    await app.drop('answers.csv', XLSX.utils.sheet_to_csv(XLSX.utils.json_to_sheet(answers), { FS: ';' }));
    await expect(page.getByText(`Stored ${total - 3} answers from answers.csv`)).toBeVisible();
    await expect(page.getByText(`1 of ${total} exceptions still to explain`)).toBeVisible();
  });

  const first = await test.step('two actions are raised, and the report is issued', async () => {
    await link(page, 'Actions').click();
    await page.getByRole('button', { name: /^Raise on Credit: Recalibrate/ }).click();
    await answer(page, { Owner: 'Credit risk', Due: '2099-06-30' }, 'Raise');
    await page.getByRole('button', { name: /^Raise on FX: Explain each severe loss/ }).click();
    await answer(page, { Owner: 'Stress testing' }, 'Raise');
    await expect(page.getByText('2 open actions')).toBeVisible();
    const report = await issueReport(page);
    for (const words of [
      `Model accuracy ${total - 3}`,
      'Unexplained 1',
      'Spreads jumped',
      'Credit risk',
      'Stress testing',
    ])
      expect(report.text).toContain(words);
    return report;
  });

  await test.step('a wrong file is imported, tested and withdrawn', async () => {
    await add('wrong.csv', { Rates: credit.slice(300) });
    await expect(row('Rates')).toContainText('newer data');
    await link(page, 'Run 1 desk with newer data').click();
    await button(page, 'Run the tests').click();
    await expect(page.getByText(/^Run 4 ·/)).toBeVisible();
    await link(page, 'Portfolio').click();
    await button(page, 'Withdraw wrong.csv').click();
    await answer(page, { Reason: 'These are Credit’s figures' }, 'Withdraw');
    await expect(page.getByRole('row', { name: /Run 4/ })).toContainText('withdrawn data');
    await link(page, 'Run 4').click();
    await expect(page.getByText(/on withdrawn data.*These are Credit’s figures/)).toBeVisible();
    await link(page, 'Book').click();
    await expect(row('Rates')).toContainText('300 days');
    await expect(page.getByText('newer data')).toHaveCount(0);
  });

  await test.step('only the desks with newer data are tested again', async () => {
    await add('q2.csv', { Rates: rates.slice(300), Credit: credit.slice(300) });
    await expect(page.getByRole('row').filter({ hasText: 'newer data' })).toHaveCount(2);
    await link(page, 'Run 2 desks with newer data').click();
    await button(page, 'Run 2 portfolios').click();
    const fresh = exceptionsIn(rates.slice(300), credit.slice(300));
    await expect(link(page, `${1 + fresh} exceptions to explain`)).toBeVisible();
    await expect(page.getByText('newer data')).toHaveCount(0);
  });

  await test.step('the second report carries the open action, and the first is kept as it was', async () => {
    await link(page, '2 open actions').click();
    await button(page, 'Update action 2').click();
    await answer(page, { Status: 'Done' }, 'Save');
    const { text } = await issueReport(page);
    expect(text).toContain('1 carried over and still open, 1 closed');
    expect(text).toContain('Credit risk');
    expect(text).not.toContain('Stress testing');

    await app.restart();
    await link(page, 'Reports').click();
    expect((await saved(page, 'Save a copy of report 1')).equals(first.bytes)).toBe(true);
    await link(page, 'Workspace').click();
    for (const words of ['These are Credit’s figures', 'In action 2'])
      await expect(page.getByText(words)).toBeVisible();
    await button(page, 'Verify').click();
    await expect(page.getByText(/The workspace verifies\./)).toBeVisible();
  });
});
