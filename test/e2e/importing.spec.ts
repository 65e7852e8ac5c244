import * as XLSX from '@e965/xlsx';
import { bookCsv, deskRows, records } from '../helpers.ts';
import { answer, button, expect, expectAccessible, link, runQuickly, saved, test } from './fixtures.ts';

test('a messy workbook with a sheet for each desk is read, mended by choice, tested as a book and exported whole', async ({
  page,
  app,
}) => {
  const desks = { '=1+1': deskRows(300, 1), '<b>x': deskRows(300, 2, { volatility: 1.7 }), Zürich: deskRows(300, 3) };
  const workbook = XLSX.utils.book_new();
  XLSX.utils.book_append_sheet(
    workbook,
    XLSX.utils.aoa_to_sheet([['Prepared by Market Risk'], ['Confidential']]),
    'Notes',
  );
  for (const [name, rows] of Object.entries(desks)) {
    const cells = rows
      .toReversed()
      .map(([date, pnl, forecast, pit], i) => [
        date.split('-').reverse().join('/'),
        pnl < 0 ? `(${(-pnl).toLocaleString('en-US')}.00)` : pnl,
        -forecast,
        name === 'Zürich' && i === 4 ? 'see note' : 1 - pit,
      ]);
    const sheet = [
      ['Backtesting return'],
      [],
      ['COB Date', 'Clean PnL', 'VaR 99%', 'p-value'],
      ...cells,
      [],
      ['Total', 123],
    ];
    XLSX.utils.book_append_sheet(workbook, XLSX.utils.aoa_to_sheet(sheet), name);
  }
  await app.drop('return.xlsx', XLSX.write(workbook, { type: 'buffer', bookType: 'xlsx' }));

  await expect(page.getByRole('row', { name: /see note.*not a number/ })).toContainText(/Zürich\s*8\s*p-value/);
  await expect(button(page, 'Import')).toBeDisabled();
  await expectAccessible(page);
  await page.getByLabel('Treat the bad cells as missing').check();
  await expect(page.getByText(/a high value is a large profit/).first()).toBeVisible();
  await expect(page.getByRole('row', { name: /New portfolio/ })).toHaveCount(3);
  await button(page, 'Import').click();

  await button(page, 'Run all').click();
  await page.getByLabel('Simulations').fill('1999');
  await button(page, 'Run 3 portfolios').click();
  await expect(page.getByRole('row').nth(1)).toContainText(/<b>x\s*Rejected\s*Understates risk/);
  await page.getByLabel('Search the book').fill('zurich');
  await expect(page.getByRole('row')).toHaveCount(2);
  await button(page, 'Report and export').click();
  await page.getByLabel('Table to save as CSV').selectOption('data');
  const data = records((await saved(page, 'Save CSV')).toString());
  expect(
    data.map((row) => [
      row.date,
      Number(row.hypothetical_pnl),
      Number(row.var_99),
      row.pit && Number(Number(row.pit).toFixed(9)),
    ]),
  ).toEqual(desks.Zürich.map((row, day) => (day === 295 ? [...row.slice(0, 3), ''] : row)));

  await link(page, 'Book').click();
  await link(page, 'Zürich').click();
  await page.getByText(/^Version 1, /).click();
  await expect(page.getByText(/1 bad cell treated as missing, as chosen/)).toBeVisible();
});

test('the next quarter’s file extends a portfolio once its restatement is accepted, and the runs are compared', async ({
  page,
  app,
}) => {
  const file = (rows) => bookCsv({ only: rows }).replace(/^[^,]*,/gm, '');
  await app.drop('rates-q1.csv', file(deskRows(300, 1)));
  await button(page, 'Import').click();
  await link(page, 'rates-q1').click();
  await runQuickly(page);

  const rows = deskRows(363, 1);
  const old = rows[2][1]++;
  await link(page, 'Portfolio').click();
  await link(page, 'Add data').click();
  await app.drop('rates-q2.csv', file(rows));
  await expect(page.getByRole('row', { name: /^2023-01-04 P&L/ })).toHaveText(new RegExp(`${old}\\s*${old + 1}`));
  await expect(button(page, 'Import')).toBeDisabled();
  await page.getByLabel('Accept the restated values').check();
  await button(page, 'Import').click();

  await expect(page.getByText('Newer data has been imported since this run')).toBeVisible();
  await button(page, 'Exclude a day').click();
  await answer(page, { Day: '2023-01-10', Reason: 'A feed outage' }, 'Exclude');
  await runQuickly(page);
  await expect(page.getByRole('row', { name: /2023-01-10/ })).toContainText('A feed outage');
  await expect(page.getByText(/With no day removed/)).toBeVisible();
  await link(page, 'Compare with previous').click();
  await expect(page.getByText('63 days added and 1 cell restated')).toBeVisible();
  await expect(page.getByText('No setting differs.')).toBeVisible();
  await expect(page.getByRole('row', { name: 'Days 300 363' }).first()).toBeVisible();
});

test('pasted cells that could be read two ways are asked about, and the answer becomes the bank’s template', async ({
  page,
  app,
}) => {
  const cells = (days: number) =>
    ['Date\tp-value', ...deskRows(days, 1).map(([date, , , pit]) => `${date}\t${pit}`)].join('\n');
  await link(page, 'Import a file').click();
  await button(page, 'Paste cells').click();
  await answer(page, { Cells: cells(40) }, 'Read');
  await page.getByRole('button', { name: /A small value is a large loss/ }).click();
  await page.getByLabel('Institution').fill('Bank A');
  await expect(page.getByRole('row', { name: /Pasted cells New portfolio/ })).toBeVisible();
  await button(page, 'Import').click();
  await expect(link(page, 'Pasted cells')).toBeVisible();

  await app.drop('Pasted cells.txt', cells(60));
  await expect(page.getByText(/could run either way/)).toBeVisible();
  await page.getByLabel('Institution').fill('Bank A');
  await expect(page.getByRole('row', { name: /Adds 20 days/ })).toBeVisible();
  await app.drop('empty.csv', '');
  await expect(page.getByRole('alert')).toContainText(/empty.csv cannot be read.*empty/);
  await expect(button(page, 'Import')).toBeDisabled();
});
