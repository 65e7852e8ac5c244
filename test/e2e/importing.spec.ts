import * as XLSX from '@e965/xlsx';
import { sliceSeries } from '../../src-main/portfolio/series.ts';
import { deskRows, loneDeskCsv, records } from '../helpers.ts';
import { cleanDesk, csvOf, datedByOrigin, withVar } from '../portfolio/simulated-desks.ts';
import { answer, button, expect, expectAccessible, link, region, runQuickly, saved, test } from './fixtures.ts';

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
  await button(page, 'Run 3 portfolios').click();
  await expect(page.getByRole('row').nth(1)).toContainText(/<b>x\s*Rejected.*VaR too low/);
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
  await app.drop('rates-q1.csv', loneDeskCsv(deskRows(300, 1)));
  await button(page, 'Import').click();
  await link(page, 'rates-q1').click();
  await runQuickly(page);

  const rows = deskRows(363, 1);
  const old = rows[2][1]++;
  await link(page, 'Portfolio').click();
  await link(page, 'Add data').click();
  await app.drop('rates-q2.csv', loneDeskCsv(rows));
  await expect(page.getByRole('row', { name: /^2023-01-04 P&L/ })).toHaveText(new RegExp(`${old}\\s*${old + 1}`));
  await expect(button(page, 'Import')).toBeDisabled();
  await page.getByLabel('Accept the restated values').check();
  await button(page, 'Import').click();

  await expect(region(page, 'Latest verdict')).toContainText(/newer data/i);
  await button(page, 'Exclude a day').click();
  await answer(page, { Day: '2023-01-10', Reason: 'A feed outage' }, 'Exclude');
  await runQuickly(page);
  await expect(page.getByRole('row', { name: /2023-01-10/ })).toContainText('A feed outage');
  await expect(page.getByText(/With no day removed/)).toBeAttached();
  await link(page, 'Compare with previous').click();
  await expect(page.getByText('63 days added and 1 cell restated')).toBeVisible();
  await expect(page.getByText('No setting differs.')).toBeVisible();
  await expect(page.getByRole('row', { name: 'Days 300 363' }).first()).toBeVisible();
});

test('pasted cells that could be read two ways are asked about, and the next file is read the same way', async ({
  page,
  app,
}) => {
  const cells = (days: number) =>
    ['Date\tp-value', ...deskRows(days, 1).map(([date, , , pit]) => `${date}\t${pit}`)].join('\n');
  await link(page, 'Import a file').click();
  await button(page, 'Paste cells').click();
  await answer(page, { Cells: cells(40) }, 'Read');
  await page.getByRole('button', { name: /large profit/ }).click();
  await page.getByLabel('Institution').fill('Bank A');
  await expect(page.getByRole('row', { name: /Pasted cells New portfolio/ })).toBeVisible();
  await button(page, 'Import').click();
  await expect(link(page, 'Pasted cells')).toBeVisible();

  await app.drop('Pasted cells.txt', cells(60));
  await button(page, 'Read it afresh').click();
  await expect(page.getByText(/could run either way/)).toBeVisible();
  await button(page, 'Read it as before').click();
  await expect(page.getByText('Read as Pasted cells was: A high PIT is a large profit.')).toBeVisible();
  await expect(page.getByRole('row', { name: /Adds 20 days/ })).toBeVisible();
  await app.drop('empty.csv', '');
  await expect(page.getByRole('alert')).toContainText(/empty.csv cannot be read.*empty/);
  await expect(button(page, 'Import')).toBeDisabled();
});

const desk = cleanDesk('GARCH', 'clustered', 320, 16);

test('a misread file is doubted in the preview, on its page and in the book, and one click mends it', async ({
  page,
  app,
}) => {
  await app.drop(
    'book.csv',
    csvOf({ Rates: datedByOrigin(desk), Credit: datedByOrigin(cleanDesk('EWMA', 'calm', 320, 32)) }),
  );
  await expect(page.getByText('VaR may be dated a day early')).toHaveCount(1);
  await expectAccessible(page);
  await button(page, 'Import').click();
  await link(page, 'Rates').click();
  const doubts = region(page, 'Doubts about the data');
  await expect(doubts).toContainText('has already seen that day’s loss');
  await runQuickly(page);
  await expect(region(page, 'Verdict')).toContainText('in doubt');
  await expect(doubts.getByLabel('Also for the file’s other portfolio')).toBeChecked();
  await expectAccessible(page);
  await link(page, 'Book').click();
  await expect(page.getByRole('row', { name: /Rates/ })).toContainText('in doubt');

  await link(page, 'Rates').click();
  await button(doubts, 'Read each VaR as the next day’s').click();
  await expect(page.getByText('Read 2 portfolios again, and ran the tests again.')).toBeVisible();
  await expect(doubts).toHaveCount(0);
  await expect(region(page, 'Latest verdict')).not.toContainText('in doubt');
});

test('a doubt is dismissed with a reason, and the dismissal can be taken back', async ({ page, app }) => {
  await app.drop('rates.csv', csvOf({ Rates: withVar(desk, (value, day) => (day === 40 ? 1e9 : value)) }));
  await button(page, 'Import').click();
  await link(page, 'Rates').click();
  await runQuickly(page);
  const verdict = region(page, 'Verdict');
  await button(page, 'Dismiss the doubt').click();
  await answer(page, { Reason: 'An underwriting, held overnight' }, 'Dismiss');
  await expect(region(page, 'Doubts about the data')).toContainText('held overnight');
  await expect(verdict).not.toContainText('in doubt');
  await button(page, 'Reinstate').click();
  await expect(verdict).toContainText('in doubt');
});

test('a remedy chosen in the preview is offered to the next file, and a wrong import is withdrawn or read again', async ({
  page,
  app,
}) => {
  const inThousands = { ...desk, pnl: desk.pnl.map((pnl) => pnl / 1000) };
  await app.drop('q1.csv', csvOf({ Rates: sliceSeries(inThousands, 0, 260) }));
  await button(page, 'Read P&L in thousands').click();
  await page.getByLabel('Institution').fill('Bank A');
  await expect(page.getByLabel('Unit of pnl')).toHaveValue('thousands');
  await button(page, 'Import').click();
  await link(page, 'Rates').click();
  await link(page, 'Add data').click();
  await app.drop('q2.csv', csvOf({ Rates: inThousands }));
  await expect(page.getByText('With q1.csv this was chosen: P&L is in thousands.')).toBeVisible();
  await expectAccessible(page);
  await button(page, 'Read it the same way').click();
  await expect(page.getByRole('row', { name: /Adds 60 days/ })).toBeVisible();
  await expect(page.getByText(/different units/)).toHaveCount(0);
  await button(page, 'Import').click();

  await button(page, 'Withdraw q2.csv').click();
  await expect(page.getByRole('dialog')).toContainText('Rates goes from 320 days to 260');
  await answer(page, { Reason: 'Sent in error' }, 'Withdraw');
  await expect(page.getByText(/^Version 2, /)).toContainText('Withdrawn');

  await button(page, 'Read again q1.csv').click();
  await page.getByText('Change how it is read').click();
  await page.getByLabel('Positive P&L is').selectOption('loss-positive');
  await expect(page.getByRole('row', { name: /Rates Read again, changing 260 cells/ })).toBeVisible();
  await expectAccessible(page);
  await button(page, 'Import').click();
  await expect(link(page, 'Rates')).toBeVisible();
  await page.keyboard.press('Control+i');
  await expect(page.getByRole('row', { name: /q\d.csv/ })).toContainText(['In force', 'Sent in error', 'Replaced']);
  await expectAccessible(page);
});

test('a file a day is read as one, and a long horizon, groups and models are shown as they will be stored', async ({
  page,
  app,
}) => {
  await link(page, 'Import a file').click();
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, 'Choose files').click()]);
  await chooser.setFiles(
    ['02', '03', '04'].map((day) => ({
      name: `risk_202301${day}.csv`,
      mimeType: 'text/csv',
      buffer: Buffer.from(
        `Region,Desk,P&L,HS 10-day VaR 99%,EWMA 10-day VaR 99%\nEMEA,Rates,-${day},31,32\nAsia,FX,${day},41,42\n`,
      ),
    })),
  );
  await expect(button(page, 'Remove')).toHaveCount(1);
  await page.getByRole('button', { name: /^P&L is daily/ }).click();
  await expect(page.getByRole('row', { name: /New portfolio/ })).toHaveCount(4);
  await expect(page.getByRole('row', { name: /^Rates \(HS\)/ }).last()).toContainText(/HS\s*EMEA\s*New portfolio\s*3/);
  await button(page, 'Import').click();
  await expect(link(page, 'FX (EWMA)')).toBeVisible();
  await app.restart();
  await expect(link(page, 'FX (EWMA)')).toBeVisible();
});

const quarter = (index: number, series = desk) => sliceSeries(series, 100 * index, 100 * index + 100);
const twin = { ...cleanDesk('EWMA', 'calm', 320, 32), dates: desk.dates };

test('a desk under a new name is a question, a desk can be left out, and a split desk is joined', async ({
  page,
  app,
}) => {
  await app.drop('q1.csv', csvOf({ Rates: quarter(0) }));
  await button(page, 'Import').click();
  await expect(link(page, 'Rates')).toBeVisible();

  await app.drop('q2.csv', csvOf({ Swaps: quarter(1), Sandbox: sliceSeries(twin, 0, 200) }));
  await expect(page.getByText(/“Swaps” in q2.csv begins on .*, just after “Rates” ends/)).toBeVisible();
  await expect(button(page, 'Import')).toBeDisabled();
  await expectAccessible(page);
  await button(page, 'It is Rates').click();
  await expect(page.getByRole('row', { name: /Rates Adds 100 days/ })).toBeVisible();
  await button(page, 'Undo the choice for Swaps').click();
  await button(page, 'It is new').click();
  await button(page, 'Map or leave out Sandbox').click();
  await answer(page, { Sandbox: 'Leave it out' }, 'Apply');
  await expect(page.getByRole('row', { name: /New portfolio/ })).toHaveCount(1);
  await page.getByLabel('Tags').fill('second');
  await button(page, 'Import').click();

  await link(page, 'Rates').click();
  await button(page, 'Join another portfolio').click();
  await button(page, 'Next').click();
  await expect(page.getByRole('dialog')).toContainText('Rates takes over the files of Swaps, and then has 200 days');
  await answer(page, {}, 'Join');
  await expect(page.getByText('Files also find it as “Swaps”.')).toBeVisible();
  await expect(page.getByText('second', { exact: true })).toBeVisible();
});

test('“Withdraw” says what it will do, and an abandoned preview does not turn up under another desk', async ({
  page,
  app,
}) => {
  await app.drop('book.csv', csvOf({ Rates: quarter(0), FX: quarter(0, twin) }));
  await button(page, 'Import').click();
  await link(page, 'Rates').click();
  await link(page, 'Add data').click();
  await app.drop('abandoned.csv', csvOf({ Rates: quarter(1) }));
  await expect(page.getByRole('row', { name: /Adds 100 days/ })).toBeVisible();
  await link(page, 'Book').click();
  await link(page, 'FX').click();
  await link(page, 'Add data').click();
  await expect(page.getByText('Drop files here')).toBeVisible();

  await page.goBack();
  await button(page, 'Withdraw book.csv').click();
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Withdraw it from').selectOption('all');
  await expect(dialog).toContainText('out of the book: Rates and FX');
  await dialog.getByLabel('Withdraw it from').selectOption('own');
  await expect(dialog).toContainText(/FX goes from 100 days to 0.*stays in force for 1 other portfolio/s);
  await answer(page, { Reason: 'Another bank’s desk' }, 'Withdraw');
  await expect(link(page, 'Rates')).toBeVisible();
  await expect(link(page, 'FX')).toHaveCount(0);
});
