// A reading is checked against the columns that no test uses.
import { describe, expect, test } from 'vitest';
import { normalQuantile } from '../../src-main/engine/numerics/distributions.ts';
import { ahead, longDesk, negated, outcome, settled, Z } from './field-kinds.ts';
import { seededRandom } from './fixtures.ts';
import { reading, stacked, table, times } from './kinds.ts';

const { dates, pnl, limit, pit, hits, right } = longDesk();
const plain = { Date: dates, 'P&L': pnl, 'VaR 99%': limit };
const losses = { ...plain, 'P&L': negated(pnl) };
const running = (start: number, steps: number[]) => steps.map((step) => (start += step));

describe('a status', () => {
  const STATES = [
    ['Status', 'BREACH', 'OK'],
    ['Check', 'Exceeded', 'Within limit'],
    ['Light', 'Red', 'Green'],
    ['Comment', 'VaR exception', ''],
    ['Ampel', 'Überschreitung', 'ok'],
    ['Flag', 'Y', 'N'],
    ['X', '1', '0'],
    ['Within VaR', 'No', 'Yes'],
    ['Status', 'FAIL', 'PASS'],
  ];
  const marks = (yes: string, no: string) => hits.map((hit) => (hit ? yes : no));

  test.each(STATES)('%s of %s and %s shows that P&L holds losses', (header, yes, no) => {
    expect(settled(table({ ...losses, [header]: marks(yes, no) }))).toEqual(['doubts flag-disagrees', right]);
  });

  test.each(STATES)('%s of %s and %s bears out the right sign', (header, yes, no) => {
    const rows = table({ ...plain, [header]: marks(yes, no) });
    expect([outcome(rows), reading(rows).assumed]).toEqual([right, ['horizon', 'dating']]);
  });

  test('shows a ten-day VaR', () => {
    const rows = table({ ...plain, 'VaR 99%': times(limit, Math.sqrt(10)), Status: marks('BREACH', 'OK') });
    expect(settled(rows)[1]).toBe(right);
  });

  test('that is about something else is passed over, unless it speaks of breaches', () => {
    const others = (yes: string) => dates.map((_, day) => (day % 50 === 7 ? yes : 'OK'));
    expect(outcome(table({ ...plain, Status: others('FAIL'), 'Limit status': others('BREACH') }))).toBe(right);
    expect(outcome(table({ ...plain, Status: others('BREACH') }))).toBe('doubts flag-disagrees');
  });

  test('is no counter of days or months that begins at 1', () => {
    const [header, ...days] = table({
      Day: dates.map((_, day) => day + 1),
      Quarter: dates.map((_, day) => 1 + (day >> 6)),
      PnL: pnl,
      VaR99: limit,
    });
    expect(outcome([header, [], ...days])).toBe(right);
  });

  test('is each desk’s own', () => {
    const desk = (Desk: string, columns: object) => table({ ...columns, Desk, Status: marks('BREACH', 'OK') });
    expect(outcome(stacked(desk('A', plain), desk('B', losses)))).toBe(`${right}; doubts flag-disagrees`);
  });
});

describe('a value', () => {
  const random = seededRandom(3);
  const closing = running(5e7, pnl);
  const withFlows = running(
    5e7,
    pnl.map((value) => value + (random() < 0.1 ? 1e6 * (random() - 0.5) : 0)),
  );

  test.each([
    ['NAV', closing],
    ['Opening value', [5e7, ...closing.slice(0, -1)]],
    ['Market value (EUR m)', times(withFlows, 1e-6)],
    ['Book total', closing],
    ['Portfolio', closing],
  ])('in %s falls when P&L holds losses', (header, values) => {
    expect(settled(table({ ...losses, [header]: values }))).toEqual(['doubts pnl-reversed', right]);
    expect(outcome(table({ ...plain, [header]: values }))).toBe(right);
  });

  test('shows the sign of returns too', () => {
    const share = (values: number[]) => values.map((value, day) => value / (closing[day - 1] ?? 5e7));
    const rows = table({ Date: dates, Return: share(negated(pnl)), VaR99: share(limit), 'Portfolio value': closing });
    expect(settled(rows)).toEqual(['doubts pnl-reversed', right]);
  });

  test('is not the price of what a short position has sold', () => {
    expect(outcome(table({ ...plain, Price: times(running(5e7, negated(pnl)), 1e-5) }))).toBe(right);
  });
});

describe('a position', () => {
  function trading(seed: number) {
    const [desk, random] = [longDesk('historical', 4 * seed), seededRandom(seed)];
    const position = running(
      0,
      desk.dates.map(() => 0.1 * (random() - 0.5)),
    ).map((size) => Math.round(1e7 * Math.exp(size)));
    const sized = (values: number[]) => values.map((value, day) => Math.round((value * position[day]) / 1e7));
    return { Date: desk.dates, 'P&L': sized(desk.pnl), VaR99: sized(desk.limit), Exposure: position };
  }
  const desks = Array.from({ length: 30 }, (_, seed) => trading(seed + 1));
  const doubted = (tables: object[]) => tables.filter((own) => outcome(table({ ...own })).startsWith('doubts')).length;

  test('shows a historical simulation that is dated by origin, which is mostly missed without it', () => {
    const early = desks.map((desk) => ({ ...desk, VaR99: ahead(desk.VaR99), Exposure: ahead(desk.Exposure) }));
    expect(doubted(early)).toBeGreaterThanOrEqual(21);
    expect(doubted(early.map(({ Exposure, ...rest }) => rest))).toBeLessThanOrEqual(10);
  });

  test('raises no doubt where VaR is rightly dated, on whichever row it stands', () => {
    expect(doubted([...desks, ...desks.map((desk) => ({ ...desk, Exposure: ahead(desk.Exposure) }))])).toBe(0);
  });
});

describe('a standard deviation', () => {
  const sigma = times(limit, 1 / Z);
  const at = (multiple: number) => times(sigma, multiple);
  const level95 = `250 days, ${pnl.filter((value, day) => -value > at(normalQuantile(0.95))[day]).length} at 0.95`;

  test.each([
    ['Sigma', sigma],
    ['Annualised volatility', times(sigma, Math.sqrt(252))],
    ['Variance', sigma.map((value) => value ** 2)],
  ])('in %s shows the level and the horizon, whatever the header says', (header, values) => {
    const rows = (multiple: number) => table({ ...plain, 'VaR 99%': at(multiple), [header]: values });
    expect(outcome(rows(Z))).toBe(right);
    expect(settled(rows(normalQuantile(0.95)))).toEqual(['doubts var-level', level95]);
    expect(settled(rows(Z * Math.sqrt(10)))).toEqual(['doubts var-too-large', right]);
  });

  test('shows expected shortfall, but takes no Student quantile for it', () => {
    const rows = (multiple: number) => table({ ...plain, 'VaR 99%': at(multiple), sd: sigma });
    expect(outcome(rows(2.6652))).toBe('doubts var-level');
    for (const student of [2.6495, 2.6065, 2.472]) expect(outcome(rows(student))).toMatch(/^250 days/);
  });

  test('bears out a level that is not given', () => {
    expect(reading(table({ Date: dates, PnL: pnl, VaR: limit, vol: sigma })).assumed).not.toContain('level');
  });
});

describe('PIT', () => {
  test('shows that a VaR is expected shortfall, even in a quarter without an exception', () => {
    const rows = table({ ...plain, 'VaR 99%': times(limit, 2.6652 / Z), PIT: pit });
    expect(settled(rows)).toEqual(['doubts var-level', right]);
    expect(outcome(rows.slice(0, 66))).toBe('doubts var-level');
  });

  test('shows it under fat tails, by the days on which it passes the level short of VaR', () => {
    const desk = longDesk('filtered', 33, 750, 'fat-tailed');
    const rows = (factor: number) =>
      table({ Date: desk.dates, PnL: desk.pnl, VaR99: times(desk.limit, factor), PIT: desk.pit });
    expect([outcome(rows(1)), outcome(rows(1.4))]).toEqual([desk.right, 'doubts var-level']);
  });

  test('has a remedy that works where the header states a wrong level', () => {
    const [first, second] = settled(table({ ...plain, 'VaR 99%': times(limit, normalQuantile(0.95) / Z), PIT: pit }));
    expect([first, second]).toEqual(['doubts var-level', expect.stringMatching(/ at 0.95$/)]);
  });
});

describe('scenarios', () => {
  const history = longDesk('constant', 4, 300).pnl;
  const days = Array.from({ length: 150 }, (_, day) => day + 100);
  function rows(end: number, change = (vector: number[]) => vector, more = {}) {
    const vectors = days.map((day) => change(history.slice(day - 100 + end, day + end)));
    const scenarios = Object.fromEntries(
      vectors[0].map((_, at) => [`Scenario ${at + 1}`, vectors.map((own) => own[at])]),
    );
    return table({ Date: dates.slice(0, 150), PnL: days.map((day) => history[day]), ...more, ...scenarios });
  }

  test.each([
    ['oldest first', (vector: number[]) => vector],
    ['newest first', (vector: number[]) => vector.toReversed()],
    ['sorted', (vector: number[]) => vector.toSorted((a, b) => a - b)],
  ])('that are %s and hold the day’s own P&L are dated by origin', (_, order) => {
    expect(settled(rows(1, order))).toEqual(['doubts var-dated-by-origin', expect.stringMatching(/^149 days/)]);
    expect(outcome(rows(0, order))).toMatch(/^150 days/);
  });

  test('that hold losses beside P&L are doubted', () => {
    expect(settled(rows(0, negated))).toEqual(['doubts scenario-sign', outcome(rows(0))]);
  });

  test('show the level of the file’s own VaR', () => {
    const VaR = days.map((day) => -history.slice(day - 100, day).sort((a, b) => a - b)[5]);
    expect(settled(rows(0, undefined, { VaR }))).toEqual([
      expect.stringMatching(/^doubts var-level/),
      expect.stringMatching(/^150 days/),
    ]);
  });
});
