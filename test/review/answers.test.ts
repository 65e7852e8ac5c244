import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { deskLosing, reviewedBook, workbookOf } from './reviewed-book.ts';

const [REFERENCE, PORTFOLIO, DATE, CAUSE, TEXT] = [0, 2, 3, 7, 8];

/** Day first, Crédit's first two dates are each other's month first. */
async function sentToBank() {
  const book = await reviewedBook();
  await book.add(
    {
      Crédit: deskLosing({ '2023-03-08': 1.2, '2023-08-03': 1.5, '2023-09-20': 4 }),
      '=FX': deskLosing({ '2023-09-20': 1.1 }, 300, 2),
    },
    'Bank A',
  );
  await book.run();
  const [header, ...rows] = await book.sent();
  const answered = (portfolio, date, cause, text) =>
    rows
      .find((row) => row[PORTFOLIO] === portfolio && row[DATE] === date)
      .with(CAUSE, cause)
      .with(TEXT, text);
  return { ...book, header, rows, answered };
}

const csvOf = (rows, separator = ',') => rows.map((row) => row.map((cell) => `"${cell}"`).join(separator)).join('\r\n');
const withDates = (rows, write) => rows.map((row, i) => (i === 0 ? row : row.with(DATE, write(row[DATE]))));
const dayFirst = (date) => date.split('-').reverse().join('/');
const serial = (date) => Date.parse(date) / 86_400_000 + 25_569;
const withoutReference = (rows) => rows.map((row) => row.slice(1));

test.each([
  ['as it was sent', (rows) => workbookOf({ Exceptions: rows })],
  ['in reverse', ([header, ...rows]) => workbookOf({ A: [header, ...rows.reverse()].map((row) => row.toReversed()) })],
  ['under a title, as ODS', (rows) => workbookOf({ A: [['Answers'], [], ...rows] }, 'ods')],
  ['with serial dates, as XLS', (rows) => workbookOf({ A: withoutReference(withDates(rows, serial)) }, 'xls')],
  ['on a sheet for each desk', ([header, fx, ...rest]) => workbookOf({ FX: [header, fx], Credit: [header, ...rest] })],
  [
    'as a European CSV without references',
    (rows) => iconv.encode(csvOf(withoutReference(withDates(rows, dayFirst)), ';').replace('=FX', "'=FX"), 'win1252'),
  ],
  ['as UTF-16 text', (rows) => iconv.encode(csvOf(rows, '\t'), 'utf-16')],
  ['with only the references left', (rows) => csvOf(rows.map((row) => [row[REFERENCE], row[CAUSE], row[TEXT]]))],
  [
    'with the answers in a column of its own',
    (rows) => csvOf(rows.map((row, i) => [...(i ? row.with(TEXT, '') : row), i ? row[TEXT] : 'Bank’s comment'])),
  ],
])('a partly filled list that comes back %s gives the same explanations', async (_, resave) => {
  const { header, answered, read, explanations } = await sentToBank();
  const file = resave([
    header,
    answered('=FX', '2023-09-20', 'market moves ', '=1+1, après\nthe fixing'),
    answered('Crédit', '2023-03-08', 'Intra-day trading', 'A late trade'),
    answered('Crédit', '2023-08-03', '', 'n/a'),
    answered('Crédit', '2023-09-20', 'DATA ERROR', ''),
  ]);
  const clean = { refused: [], conflicts: [], warnings: [], unanswered: 1 };
  expect(await read('back', file)).toMatchObject({ ...clean, stored: 3, incomplete: 1 });
  expect(await explanations()).toEqual({
    '=FX 2023-09-20': ['market-move', '=1+1, après\nthe fixing'],
    'Crédit 2023-03-08': ['intraday-trading', 'A late trade'],
    'Crédit 2023-09-20': ['data-error', ''],
  });
  expect(await read('back', file)).toMatchObject({ ...clean, stored: 0, unchanged: 3 });
});

test('each row that cannot be placed is named with its cause, and the others are stored', async () => {
  const { header, answered, read, explanations } = await sentToBank();
  const byHand = (portfolio, date) => ['', '', portfolio, date, '', '', '', 'Other', 'Words'];
  const { stored, refused } = await read(
    'back.csv',
    csvOf([
      header,
      answered('=FX', '2023-09-20', 'Other', 'Good'),
      answered('Crédit', '2023-03-08', 'Other', 'Sorted apart').with(DATE, '2023-08-03'),
      answered('Crédit', '2023-03-08', 'Other', 'Sorted apart').with(PORTFOLIO, '=FX'),
      byHand('Crédit', '08/03/2023'),
      byHand('Crédit', '2023-05-02'),
      byHand('Crédit', 'last spring'),
      byHand('Rates', '2023-09-20'),
      answered('Crédit', '2023-09-20', 'Other', 'One thing'),
      answered('Crédit', '2023-09-20', 'Other', 'Another'),
    ]),
  );
  expect([stored, await explanations()]).toEqual([1, { '=FX 2023-09-20': ['other', 'Good'] }]);
  expect(refused).toEqual(
    [
      /^back.csv, row 3: its reference is that of Crédit on 2023-03-08/,
      /row 4: its reference/,
      /row 5: .*both 2023-03-08 and 2023-08-03/,
      /row 6: Crédit has no exception on 2023-05-02/,
      /row 7: its date/,
      /row 8: there is no portfolio "Rates"/,
      /row 9: another row/,
      /row 10: another row/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
});

test('a cause in the bank’s own words is kept as text, and what was not read is named', async () => {
  const { header, answered, read, explanations, call } = await sentToBank();
  const row = answered('=FX', '2023-09-20', 'No market move', 'See the memo');
  const { warnings } = await read(
    'back.xlsx',
    workbookOf({
      A: [
        [...header, 'Owner'],
        [...row, 'Risk'],
      ],
      Memo: [['Text']],
    }),
  );
  expect(warnings.join('\n')).toMatch(
    /column "Owner" was not read.*sheet "Memo" was not read.*row 2: "No market move"/s,
  );
  expect(await explanations()).toEqual({ '=FX 2023-09-20': [null, 'No market move: See the memo'] });
  expect((await call('exceptions.list')).rows).toHaveLength(4);
});

test('an answer erases nothing, and replaces the validator’s explanation only on request', async () => {
  const { header, answered, read, explanations, call, application } = await sentToBank();
  const { id: portfolioId } = await call('portfolios.find', { name: 'Crédit' });
  await call('days.comment', { portfolioId, day: '2023-03-08', text: 'Mine', cause: 'model-accuracy' });
  await call('days.comment', { portfolioId, day: '2023-08-03', text: 'Begun' });
  const file = csvOf([
    header,
    answered('Crédit', '2023-03-08', 'Market move', 'Theirs'),
    answered('Crédit', '2023-08-03', 'Other', ''),
  ]);
  expect(await read('back.csv', file)).toMatchObject({ stored: 1, conflicts: [expect.stringContaining('row 2')] });
  expect(await explanations()).toEqual({
    'Crédit 2023-03-08': ['model-accuracy', 'Mine'],
    'Crédit 2023-08-03': ['other', 'Begun'],
  });
  await read('back.csv', file, { replace: true });
  expect((await explanations())['Crédit 2023-03-08']).toEqual(['market-move', 'Theirs']);
  expect(application.workspace.days.history(portfolioId).comments.map(({ text }) => text)).toContain('Mine');

  await call('days.comment', { portfolioId, day: '2023-03-08', text: 'Theirs, corrected' });
  expect(await read('back.csv', file)).toMatchObject({ stored: 0, unchanged: 2, conflicts: [] });
  expect(await call('workspace.verify')).toMatchObject({ ok: true });
});

test('a reference outlasts a renaming and a later period, and tells namesakes apart', async () => {
  const { header, answered, read, call, add, run, application } = await sentToBank();
  const { id } = await call('portfolios.find', { name: 'Crédit' });
  await call('portfolios.update', { id, name: 'Loans' });
  await add({ '=FX': deskLosing({ '2023-09-20': 2 }, 300, 3) }, 'Bank B');
  await run({ period: { from: '2023-06-01' } });
  const fx = answered('=FX', '2023-09-20', 'Other', 'Of A');
  const { stored, refused } = await read(
    'back.csv',
    csvOf([header, answered('Crédit', '2023-03-08', 'Other', 'Early'), fx, ['', '', ...fx.slice(2)]]),
  );
  expect([stored, refused]).toEqual([2, [expect.stringContaining('row 4: several portfolios')]]);
  expect(application.workspace.days.comments(id)).toMatchObject([{ day: '2023-03-08', text: 'Early' }]);
  expect((await call('exceptions.list')).rows.filter((row) => row.portfolioName.startsWith('=FX'))).toMatchObject([
    { institution: 'Bank B' },
  ]);
});

test('a file that is not the list is refused by name', async () => {
  const { read } = await sentToBank();
  await expect(read('q2.csv', 'date,pnl,var\n2023-01-02,1,2\n')).rejects.toThrow(/^q2.csv holds no answers/);
  await expect(read('empty.csv', ' ')).rejects.toThrow(/^empty.csv cannot be read/);
});

test('an exception on actual P&L alone goes to the bank and can be answered, under rules that count it', async () => {
  const { add, run, sent, read, call } = await reviewedBook();
  const actual = deskLosing({ '2023-03-08': 1.3, '2023-02-01': 1.5 });
  const rows = deskLosing({ '2023-03-08': 1.2 }).map((row, day) => [...row, actual[day][1]]);
  await add({ FX: rows }, '', 'hypothetical_pnl,var_99,actual_pnl');
  await run();
  const [header, first, ...rest] = await sent();
  expect([first.slice(3, 5), rest.length]).toEqual([['2023-02-01', 'Actual only'], 1]);
  const file = csvOf([header, [...first.slice(0, -2), 'Intraday trading', 'A late trade']]);
  expect(await read('back.csv', file)).toMatchObject({ stored: 1, warnings: [] });
  await run({ rules: 'us' });
  expect((await call('exceptions.list')).total).toBe(1);
});
