import { expect, test } from 'vitest';
import { detectResolution, findFindings } from '../../src-main/import/index.ts';
import { weekdays } from '../../src-main/portfolio/trading-days.ts';
import { seriesOf, simulatedDesk, type Desk } from '../import/fixtures.ts';

const desk = simulatedDesk(7, 500);
const findingsWith = (changes: Partial<Desk>) => findFindings(seriesOf({ ...desk, ...changes }));
const found = (kind: string, changes: Partial<Desk>) => findingsWith(changes).find((finding) => finding.kind === kind);
const onGrid = (steps: number) => desk.pit.map((pit) => Math.round(pit * steps) / steps);

test('a hundred well-behaved desks give no finding', () => {
  const desks = Array.from({ length: 100 }, (_, seed) => simulatedDesk(seed, 500, desk.dates));
  expect(desks.flatMap((clean) => findFindings(seriesOf(clean)))).toEqual([]);
});

test('a blank cell is a gap, with its day', () => {
  expect(findingsWith({ pit: desk.pit.with(3, NaN) })).toMatchObject([
    { kind: 'gaps', days: [desk.dates[3]], count: 1 },
  ]);
});

test('a lost month is a break in the calendar', () => {
  const dates = weekdays(520).toSpliced(100, 20);
  expect(findingsWith({ dates })).toMatchObject([{ kind: 'calendar-break', days: [dates[100]] }]);
});

test.each(['pit', 'pnl', 'var99'] as const)('%s carried forward for a week is stale', (field) => {
  const values = [...desk[field]].fill(desk[field][10], 10, 15);
  expect(found('stale', { [field]: values })?.days).toEqual(desk.dates.slice(11, 15));
});

test('two decimals cannot resolve the narrow window, but can resolve one from 0.9 to 0.99', () => {
  expect(found('coarse-pit', { pit: onGrid(100) })?.message).toContain('[0.985, 0.995]');
  const findings = findFindings(seriesOf({ ...desk, pit: onGrid(100) }), { windows: [[0.9, 0.99]] });
  expect(findings.filter(({ severity }) => severity === 'warning')).toEqual([]);
});

test('a historical-simulation grid is a note', () => {
  expect(found('scenario-grid', { pit: onGrid(250) })?.severity).toBe('note');
});

test('a loss above VaR on a day with a middling PIT is a disagreement', () => {
  const day = desk.pit.findIndex((pit) => pit > 0.6 && pit < 0.9);
  expect(found('pit-var-disagree', { pnl: desk.pnl.with(day, -2 * desk.var99[day]) })?.days).toEqual([desk.dates[day]]);
});

test('PIT that is a day late fits the previous day, and PIT that is a day early the next', () => {
  expect(found('dates-off-by-one', { pit: [0.5, ...desk.pit.slice(0, -1)] })?.message).toContain('previous');
  expect(found('dates-off-by-one', { pit: [...desk.pit.slice(1), 0.5] })?.message).toContain('next');
});

test("another desk's PIT is unrelated to the P&L", () => {
  expect(found('pit-unrelated', { pit: simulatedDesk(8, 500).pit })?.severity).toBe('warning');
});

test.each([1e-3, 1e-2, 1e2, 1e3])('a VaR scaled by %d is in different units', (factor) => {
  expect(found('units', { var99: desk.var99.map((value) => value * factor) })?.count).toBe(500);
});

test('units that change part-way are found from about that day', () => {
  const var99 = desk.var99.map((value, day) => (day < 300 ? value : value / 1000));
  expect(found('units', { var99 })?.days[0]).toBe(desk.dates[300]);
});

test('a negative VaR, crossed levels and P&L without signs are each found', () => {
  expect(found('var-sign', { var99: desk.var99.with(2, -desk.var99[2]) })?.days).toEqual([desk.dates[2]]);
  expect(found('one-sided-pnl', { pnl: desk.pnl.map(Math.abs) })?.severity).toBe('warning');
  const series = seriesOf(desk);
  series.valueAtRisk.unshift({ level: 0.975, values: series.valueAtRisk[0].values.map((value) => 1.2 * value) });
  expect(findFindings(series).find(({ kind }) => kind === 'var-levels-cross')?.count).toBe(500);
});

test('a hundred days are too few', () => {
  expect(findFindings(seriesOf(simulatedDesk(1, 100)))).toMatchObject([{ kind: 'short-sample', severity: 'warning' }]);
});

test('a file without PIT is told why the spectral tests need it', () => {
  expect(findFindings({ ...seriesOf(desk), pit: null })).toMatchObject([
    { kind: 'no-pit', severity: 'note', message: expect.stringContaining('spectral tests need PIT because') },
  ]);
});

test.each([
  ['eight decimals', desk.pit, { kind: 'continuous' }],
  ['k/100', onGrid(100), { kind: 'decimals', decimals: 2 }],
  ['k/100 with blanks', onGrid(100).with(0, NaN), { kind: 'decimals', decimals: 2 }],
  ['k/1000', onGrid(1000), { kind: 'decimals', decimals: 3 }],
  ['k/250', onGrid(250), { kind: 'scenarios', scenarios: 250 }],
  ['k/500', onGrid(500), { kind: 'scenarios', scenarios: 500 }],
  ['k/251 to four decimals', onGrid(251).map((pit) => Number(pit.toFixed(4))), { kind: 'scenarios', scenarios: 251 }],
  ['one value repeated', Array(50).fill(0.5), { kind: 'continuous' }],
])('the resolution of %s is detected', (_, pit, resolution) => expect(detectResolution(pit)).toEqual(resolution));
