import { expect, test } from 'vitest';
import { requireClean } from '../../src-main/import/index.ts';
import { weekdays } from '../../src-main/portfolio/trading-days.ts';
import { HEADER, listOf, read, readAll, rowsOf, seriesOf, simulatedDesk, type Rows } from './fixtures.ts';

const desk = simulatedDesk(4, 60);
const reversed = { ...desk, pit: desk.pit.map((pit) => Number((1 - pit).toFixed(8))) };

/** The series under each answer to the file's one question. */
function answersTo(content: string | Rows, choice: string) {
  const { questions, resolved } = read(content);
  expect(questions.map((question) => question.choice)).toEqual([choice]);
  expect(read(content, resolved).questions).toEqual(questions);
  return questions[0].options.map(({ value }) => readAll(content, { [choice]: value }).desk);
}

test('dates that fit two orders are a question', () => {
  const answers = answersTo('date,pit\n01/02/2024,0.1\n01/03/2024,0.2', 'dateOrder');
  expect(answers.map(({ dates }) => dates?.[1])).toEqual(['2024-03-01', '2024-01-03']);
});

test('one date above the 12th settles the order of the whole column', () => {
  expect(readAll('date,pit\n01/02/2024,0.1\n01/13/2024,0.2').desk.dates).toEqual(['2024-01-02', '2024-01-13']);
});

test('two-digit years written first are not taken for days', () => {
  const rows = desk.dates.map((date) => [date.slice(2), 0.5]);
  expect(readAll([['date', 'pit'], ...rows]).desk.dates).toEqual(desk.dates);
});

test('serials in a text file that fall from Tuesday to Saturday are a question', () => {
  const rows = weekdays(10).map((date) => [(Date.parse(date) - Date.parse('1904-01-01')) / 86_400_000, 0.5]);
  expect(answersTo([['date', 'pit'], ...rows], 'dateSystem')[1].dates).toEqual(weekdays(10));
});

test('1.234 is a question unless another column shows the decimal mark', () => {
  expect(answersTo('pnl;var\n1.234;5.678', 'decimalMark').map(({ pnl }) => pnl?.[0])).toEqual([1.234, 1234]);
  expect(readAll('pnl;var;pit\n1.234;5.678;0,5').desk.pnl?.[0]).toBe(1234);
});

test('a p-value without P&L is a question, and 1 − p lands exactly on a level', () => {
  const text = 'date,p-value\n2024-01-02,0.0075\n2024-01-03,0.07';
  expect(answersTo(text, 'pitOrientation').map(({ pit }) => listOf(pit))).toEqual([
    [0.0075, 0.07],
    [0.9925, 0.93],
  ]);
  expect(() => requireClean(read(text))).toThrow(/desk\.csv: .*--pit-orientation high-is-loss\|high-is-profit/);
});

test('PIT from 0 to 100 is a question unless its header says percent', () => {
  const values = '\n98.5\n12\n45\n3\n77';
  expect(read(`pit${values}`).questions[0].choice).toBe('pitScale');
  expect(readAll(`PIT (%)${values}`).desk.pit?.[0]).toBe(0.985);
});

test('two columns with an equal claim to be the P&L are a question', () => {
  const answers = answersTo('Realised P&L,Unrealised P&L,VaR\n1,2,9', 'columns');
  expect(answers.map(({ pnl }) => pnl?.[0])).toEqual([1, 2]);
});

test('a VaR with many values of each sign is a question', () => {
  expect(answersTo('pnl,var\n1,5\n2,-6', 'varSign').map(({ valueAtRisk }) => valueAtRisk[0].values[0])).toEqual([
    5, -5,
  ]);
});

test('P&L outranks the name of the column, and the evidence is stated', () => {
  const reading = read([HEADER, ...rowsOf(reversed)]);
  expect(reading.portfolios[0].series).toEqual(seriesOf(desk));
  expect(reading.how.join(' ')).toMatch(/a high value is a large profit.*rank correlation with loss is -0\.9/);
  expect(reading.portfolios[0].findings.map(({ kind }) => kind)).toContain('pit-turned');
});

test('a chosen orientation stands, with a warning where P&L contradicts it', () => {
  const [{ series, findings }] = read([HEADER, ...rowsOf(reversed)], { pitOrientation: 'high-is-loss' }).portfolios;
  expect(listOf(series.pit)).toEqual(reversed.pit);
  expect(findings.map(({ kind }) => kind)).toContain('pit-reversed');
});

test('desks that run opposite ways are each turned by their own P&L, with a warning', () => {
  const rows = [...rowsOf(desk).map((row) => ['A', ...row]), ...rowsOf(reversed).map((row) => ['B', ...row])];
  const { portfolios, resolved } = read([['desk', ...HEADER], ...rows]);
  expect(portfolios.map(({ series }) => listOf(series.pit))).toEqual([desk.pit, desk.pit]);
  expect(portfolios[1].findings.map(({ kind }) => kind)).toContain('mixed-orientation');
  expect(resolved.pitOrientation).toBeUndefined();
});

test.each([
  ['a title', 'Confidence level,97.5%\n\ndate,pnl,VaR\n2024-01-02,1,9'],
  ['a flag', 'date,pnl,VaR,Breach 97.5\n2024-01-02,1,9,0'],
])('a VaR without a level is a question where %s mentions one that is not the default', (_, text) => {
  expect(answersTo(text, 'varLevel').map(({ valueAtRisk }) => valueAtRisk[0].level)).toEqual([0.975, 0.99]);
});

test('a VaR without a level is otherwise at 99%, and that is said', () => {
  expect(read('pnl,VaR\n1,9').how).toContain('No level is given in "VaR", so it is taken as VaR at 99%, by default.');
});

test('a P&L header that speaks of its sign is a question', () => {
  expect(answersTo('P&L (loss positive),VaR\n1,9', 'pnlSign').map(({ pnl }) => pnl?.[0])).toEqual([1, -1]);
});

test('a column called 1-PIT is not taken to follow the paper', () => {
  expect(answersTo('1-PIT\n0.25', 'pitOrientation').map(({ pit }) => pit?.[0])).toEqual([0.25, 0.75]);
});
