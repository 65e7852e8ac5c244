import { utils, write } from '@e965/xlsx';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { importChoicesSchema, readSource, templateOf } from '../../src-main/import/index.ts';
import { HEADER, listOf, read, readAll, rowsOf, seriesOf, simulatedDesk, workbookOf } from './fixtures.ts';

const rates = simulatedDesk(1, 30);
const fx = simulatedDesk(2, 30);
const sideBySide = (field: 'pit' | 'pnl' | 'var99') => [
  ['Date', 'Desk A', 'Desk B'],
  ...rates.dates.map((date, day) => [date, rates[field][day], fx[field][day]]),
];

test('exported data reads back, and a column that one desk leaves blank is absent from it', () => {
  const book = readAll(
    'portfolio,date,pit,pnl,actual_pnl,hypothetical_pnl,risk_theoretical_pnl,var_99,var_97.5\n' +
      'A,2024-01-02,1e-7,1,2,3,4,9,8\nB,2024-01-02,0.5,,,,,,\n',
  );
  const { pit, pnl, actualPnl, hypotheticalPnl, riskTheoreticalPnl, valueAtRisk } = book.A;
  expect([pit, pnl, actualPnl, hypotheticalPnl, riskTheoreticalPnl].flatMap(listOf)).toEqual([1e-7, 1, 2, 3, 4]);
  expect(valueAtRisk.map(({ level, values }) => [level, ...values])).toEqual([
    [0.975, 8],
    [0.99, 9],
  ]);
  expect(book.B).toMatchObject({ pnl: null, valueAtRisk: [] });
});

test('an export with a blank date column reads back as undated', () => {
  const { A } = readAll('portfolio,date,pit,pnl\nA,,0.25,\nA,,,\nA,,0.75,\n');
  expect([A.dates, listOf(A.pit)]).toEqual([null, [0.25, NaN, 0.75]]);
});

test('pasted cells are named as such', () => {
  const { portfolios } = readSource({ name: 'Pasted cells', bytes: Buffer.from('Date\tPIT\r\n31.01.2024\t0,5\r\n') });
  expect(portfolios).toMatchObject([{ name: 'Pasted cells', series: { dates: ['2024-01-31'] } }]);
});

test('a sheet for each field, with a column for each desk, is joined by date', () => {
  const bytes = workbookOf({ PIT: sideBySide('pit'), 'P&L': sideBySide('pnl'), 'VaR 99%': sideBySide('var99') });
  expect(readAll(bytes)).toEqual({ 'Desk A': seriesOf(rates), 'Desk B': seriesOf(fx) });
});

test('desks side by side that nothing calls PIT need an orientation', () => {
  expect(read(sideBySide('pit')).questions.map(({ choice }) => choice)).toEqual(['pitOrientation']);
  expect(listOf(readAll(sideBySide('pit'), { pitOrientation: 'high-is-loss' })['Desk B'].pit)).toEqual(fx.pit);
});

test('fields merged above their desks are read as a two-row header', () => {
  const rows = rates.dates.map((date, day) => [
    date,
    ...(['pnl', 'var99', 'pit'] as const).flatMap((field) => [rates[field][day], fx[field][day]]),
  ]);
  const header = [
    ['Date', 'P&L', '', 'VaR', '', 'PIT', ''],
    ['', 'Rates', 'FX', 'Rates', 'FX', 'Rates', 'FX'],
  ];
  expect(readAll([...header, ...rows])).toEqual({ Rates: seriesOf(rates), FX: seriesOf(fx) });
});

test('a desk that opens late has no days before its first value', () => {
  const book = readAll('date,pit_101,pit_102\n2024-01-02,0.1,\n2024-01-03,0.2,0.3\n');
  expect([book[101].days, book[102].dates]).toEqual([2, ['2024-01-03']]);
});

test('sheets of consecutive periods are one portfolio once it is named, and a notes sheet is passed over', () => {
  const rows = rowsOf(rates);
  const bytes = workbookOf({
    Notes: [['Prepared by', 'Risk']],
    Late: [HEADER, ...rows.slice(9)],
    Early: [HEADER, ...rows.slice(0, 9)],
  });
  expect(readAll(bytes, { portfolioName: 'Rates' })).toEqual({ Rates: seriesOf(rates) });
  expect(Object.keys(readAll(bytes, { sheets: ['Early'] }))).toEqual(['Early']);
  expect(read(bytes).how).toContain('Sheet "Notes" is not read: it has no PIT, P&L or VaR column.');
});

test.each(['html', 'xlml'] as const)('a table in %s is read as a workbook', (bookType) => {
  expect(readAll(workbookOf({ Data: [HEADER, ...rowsOf(rates)] }, bookType)).desk).toEqual(seriesOf(rates));
});

test('text aligned with spaces is read', () => {
  const text = [HEADER, ...rowsOf(rates)]
    .map((row) => row.map((cell) => String(cell).padStart(14)).join(''))
    .join('\n');
  expect(readAll(text).desk).toEqual(seriesOf(rates));
});

test('dates as row names without a header of their own are read', () => {
  expect(readAll([HEADER.slice(1), ...rowsOf(rates)]).desk).toEqual(seriesOf(rates));
});

test('repeated headers, a row of units and an unlabelled total are left out, and named', () => {
  const rows = rowsOf(rates);
  const total = ['', rates.pnl.reduce((a, b) => a + b).toFixed(2), '', ''];
  const table = [HEADER, ['', 'EUR', 'EUR', ''], ...rows.slice(0, 9), HEADER, ...rows.slice(9), total];
  expect(readAll(table).desk).toEqual(seriesOf(rates));
  expect(read(table).how).toContain('Left out as totals, notes or repeated headers: rows 2, 12 and 34.');
});

test('in a single column a comma is a decimal mark and a blank line is a missing day', () => {
  expect(listOf(readAll('pit\n0,25\n\n0,5\n0,75\n\n').desk.pit)).toEqual([0.25, NaN, 0.5, 0.75]);
});

test('a file without a header keeps its first row', () => {
  const columns = { '#2': { role: 'pnl' }, '#3': { role: 'var' }, '#4': { role: 'pit' } } as const;
  expect(read(rowsOf(rates)).questions[0].choice).toBe('columns');
  expect(readAll(rowsOf(rates), { columns }).desk).toEqual(seriesOf(rates));
});

test('columns that only resemble a field are not taken for it', () => {
  const rows = rowsOf(rates).map((row, day) => ['2024-06-28', 1e6 + day, 5 + day, 7, ...row]);
  expect(readAll([['Run date', 'Portfolio value', 'FX VaR 99', 'Year to date P&L', ...HEADER], ...rows]).desk).toEqual(
    seriesOf(rates),
  );
});

test('a quoted cell of several lines survives wherever a long file is cut into pieces', () => {
  const desk = simulatedDesk(3, 4_000);
  const rows = rowsOf(desk).map((row) => [...row, `"checked,${'\n'.repeat(20)}twice"`]);
  expect(readAll([[...HEADER, 'comment'], ...rows]).desk).toEqual(seriesOf(desk));
});

test('a template fits the next file although its columns have moved, and carries no consent', () => {
  const first = read('when,a,b\n13/01/2024,5,7\n', {
    columns: { a: { role: 'pnl' }, b: { role: 'var', level: 0.975 } },
    badCellsAsMissing: true,
    portfolioName: 'January',
  });
  const template = importChoicesSchema.parse(JSON.parse(JSON.stringify(templateOf(first.resolved))));
  expect(template).not.toHaveProperty('badCellsAsMissing');
  const { desk } = readAll('B,when,A\n9,01/02/2024,-3\n', template);
  expect([desk.dates, listOf(desk.pnl), desk.valueAtRisk[0].level]).toEqual([['2024-02-01'], [-3], 0.975]);
});

test('a role chosen for a column that is not there gives a warning', () => {
  const { portfolios } = read([HEADER, ...rowsOf(rates)], { columns: { clean: { role: 'hypotheticalPnl' } } });
  expect(portfolios[0].findings[0]).toMatchObject({ kind: 'column-not-found', severity: 'warning' });
});

test('a reading has a preview, reports rising progress and can cross to another thread', () => {
  const progress: number[] = [];
  const bytes = Buffer.from([HEADER, ...rowsOf(rates)].join('\n'));
  const reading = readSource({ name: 'a.csv', bytes }, {}, (fraction) => progress.push(fraction));
  expect(structuredClone(reading)).toEqual(reading);
  expect(reading.tables[0].rowCount).toBe(30);
  expect(reading.tables[0].rows).toEqual(
    rowsOf(rates)
      .slice(0, 12)
      .map((row) => row.map(String)),
  );
  expect([progress, progress.at(-1)]).toEqual([progress.toSorted(), 1]);
});

test('one Windows letter in a UTF-8 file does not split a desk in two', () => {
  const bytes = Buffer.concat([
    Buffer.from(`desk,pit\n${'Zürich,0.5\n'.repeat(20)}`),
    Buffer.from('Zürich,0.5', 'latin1'),
  ]);
  expect(readAll(bytes)).toMatchObject({ Zürich: { days: 21 } });
});

test.each(['desk', 'model'])('names of a %s that differ only in case stay apart, with a warning', (header) => {
  const { portfolios } = read(`${header},pit\nRates,0.1\nRATES,0.2`);
  expect(portfolios.map(({ findings }) => findings[0].kind)).toEqual(['similar-names', 'similar-names']);
});

test('amounts the size of serial dates do not reorder an undated file', () => {
  const { desk } = readAll('ES,pnl,var\n45000,1,9\n41000,2,9\n43000,3,9');
  expect([desk.dates, listOf(desk.pnl)]).toEqual([null, [1, 2, 3]]);
});

test('an undated file whose day numbers run backwards gives a warning', () => {
  expect(read('day,pit\n3,0.1\n2,0.2\n1,0.3').portfolios[0].findings[0].kind).toBe('row-order');
});

test('a guess at the code page of another script is a warning, until the encoding is chosen', () => {
  const bytes = iconv.encode('desk,pit\n金利デスク,0.5', 'shift_jis');
  expect(read(bytes).portfolios[0].findings[0].kind).toBe('encoding');
  expect(Object.keys(readAll(bytes, { encoding: 'shift_jis' }))).toEqual(['金利デスク']);
});

test('a workbook of one large sheet reports progress while it is parsed', () => {
  const sheet = utils.aoa_to_sheet([
    ['pnl', 'var'],
    ...Array.from({ length: 20_000 }, (_, day) => [rates.pnl[day % 30], rates.var99[day % 30]]),
  ]);
  const progress = [0];
  readSource({ name: 'a.xlsx', bytes: write(utils.book_new(sheet), { type: 'buffer' }) }, {}, (fraction) =>
    progress.push(fraction),
  );
  expect(progress).toEqual(progress.toSorted((a, b) => a - b));
  expect(progress.filter((fraction) => fraction > 0 && fraction < 0.5).length).toBeGreaterThan(4);
});

test.each([
  ['utf-8', '\r\n'],
  ['utf-16le', '\r\n'],
  ['utf-8', '\r'],
])('a long file in %s with the line end %j is the same wherever its pieces are cut', (encoding, lineEnd) => {
  const lines = Array.from({ length: 9_000 }, (_, row) => `Züri€h,0.${row + 1}`);
  for (const padding of ['', ' ', '  ']) {
    const { portfolios, problems } = read(
      iconv.encode([`desk,pit${padding}`, ...lines, 'Züri€h,7', 'Züri€h,0.5'].join(lineEnd), encoding),
    );
    expect(portfolios.map(({ name, series }) => [name, series.days])).toEqual([['Züri€h', 9_002]]);
    expect(problems).toMatchObject([{ row: 9_002 }]);
  }
});
