// Titles, names, rows and forms that public files and reports showed.
import { describe, expect, test } from 'vitest';
import { normalQuantile } from '../../src-main/engine/numerics/distributions.ts';
import { readHeader } from '../../src-main/import/meaning/header-words.ts';
import { longDesk, negated, outcome, settled, total, Z } from './field-kinds.ts';
import { workbookOf, type Rows } from './fixtures.ts';
import { clean, reading, stacked, table, times } from './kinds.ts';

const { dates, pnl, limit, pit, hits, right } = longDesk();
const plain = { Date: dates, 'P&L': pnl, 'VaR 99%': limit };
const losses = { ...plain, 'P&L': negated(pnl) };
const exceptions = hits.filter(Boolean).length;

describe('what a title or note says of the sign', () => {
  test.each([
    'Sign convention: positive = loss',
    'Losses are shown as positive numbers.',
    'Positive values denote losses, negative values gains',
    'Gains are negative',
    'Profit and loss: loss (+) / profit (-)',
    'P&L > 0 means a loss',
    '+ = loss',
    'VaR at 99%; losses positive',
    'VaR and losses are reported as positive amounts',
    'Verluste positiv',
    'Les pertes sont positives',
    'Profits in brackets',
    '(Gain)/loss in USD',
  ])('“%s” is followed, above or under the data', (text) => {
    expect([outcome(table(losses, [text])), outcome([...table(losses), [], [text]])]).toEqual([right, right]);
    expect(reading(table(losses, [text])).assumed).not.toContain('sign');
  });

  test.each([
    'Negative = loss',
    'Gains positive and losses negative',
    'Losses are shown in parentheses',
    'VaR is shown as a positive loss',
    'VaR sign: losses positive, gains negative',
    'Daily profit and loss - Rates',
    'Largest loss on 3 March',
    'Signed off by risk control',
  ])('“%s” leaves profit positive', (text) => {
    expect(outcome(table(plain, [text]))).toBe(right);
  });

  test('a sheet of notes, or a column, can say it too, and it outranks a header', () => {
    expect(outcome(workbookOf({ Notes: [['Notes'], ['A positive P&L is a loss']], Data: table(losses) }))).toBe(right);
    const [header, ...days] = table(losses);
    expect(outcome([header, ['', '(loss positive)', ''], ...days])).toBe(right);
    expect(outcome(table({ ...losses, Convention: 'loss positive' }))).toBe(right);
    expect(outcome(table({ Date: dates, Loss: pnl, VaR99: negated(limit) }, ['Losses are negative']))).toBe(right);
  });

  test.each(['P&L sign reversed', 'P&L is reported as a loss'])('“%s” is asked about', (text) => {
    expect(outcome(table(losses, [text]))).toBe('asks pnlSign');
  });
});

describe('what a title or note says of the measure', () => {
  test.each([
    'Risk measure: Expected Shortfall 99%',
    'CVaR backtest',
    'Metric = ES',
    'ES 97.5% by desk',
    'Note: the VaR column holds expected shortfall',
    'Measure: stressed VaR',
    'Stressed VaR report',
  ])('“%s” is asked about', (text) => {
    expect(settled(table(plain, [text]))).toEqual(['asks varMeasure', right]);
    expect(outcome([...table(plain), [], [text]])).toBe('asks varMeasure');
  });

  test.each([
    'VaR and ES backtest',
    'Value at risk / expected shortfall report',
    'VaR and stressed VaR',
    'Desk: ES futures',
    'VaR, not expected shortfall',
    'VaR: variance-covariance method',
    'Risk measure: VaR',
  ])('“%s” is not', (text) => {
    expect(outcome(table(plain, [text]))).toBe(right);
  });

  test.each([
    ['returns in percent', 1e-5],
    ['fractions', 1e-7],
  ])('a variance of %s that is headed var is asked about, but a VaR is not', (_, scale) => {
    const rows = (values: number[]) => table({ date: dates, ret: times(pnl, scale), var: values });
    expect(outcome(rows(limit.map((value) => ((value * scale) / Z) ** 2)))).toBe('asks varMeasure');
    expect(outcome(rows(times(limit, scale)))).toBe(right);
  });
});

describe('an assumption does not decide the result', () => {
  const seeds = Array.from({ length: 20 }, (_, seed) => 16 * seed);
  const outcomes = (header: string, factor: number, model = 'EWMA') =>
    seeds.map((seed) => {
      const desk = longDesk(model, seed);
      return settled(table({ Date: desk.dates, PnL: desk.pnl, [header]: times(desk.limit, factor) }));
    });
  const doubted = (all: string[][]) => all.filter(([first]) => first.startsWith('doubts'));

  test('an unlabelled 95% VaR is doubted, and a labelled one that is as small is a bad model', () => {
    const found = doubted(outcomes('VaR', normalQuantile(0.95) / Z));
    expect(found.filter(([, then]) => then.endsWith('at 0.95')).length).toBeGreaterThanOrEqual(19);
    expect(doubted(outcomes('VaR 99%', normalQuantile(0.95) / Z))).toEqual([]);
    expect(doubted(outcomes('VaR', 1))).toEqual([]);
  });

  test('an unlabelled ten-day VaR is doubted, and a VaR of twice the size is a cautious model', () => {
    expect(doubted(outcomes('VaR 99%', Math.sqrt(10))).length).toBeGreaterThanOrEqual(19);
    expect(doubted(outcomes('VaR 99%', 2))).toEqual([]);
  });

  test('flags without a level are doubted where one day in twenty has one', () => {
    const rows = table({ Date: dates, Breach: dates.map((_, day) => Number(day % 20 === 0)) });
    expect(settled(rows)).toEqual(['doubts level-assumed', '250 days, 13 at 0.95']);
  });

  test('the sign is doubted where only the other tail fits', () => {
    const lopsided = pnl.map((value) => (value > 0 ? 2 * value : value));
    expect(settled(table({ ...plain, 'P&L': negated(lopsided) }))).toEqual(['doubts pnl-reversed', right]);
    expect(outcome(table({ ...plain, 'P&L': lopsided }))).toBe(right);
  });

  test('losses beside a negative VaR are doubted, unless a flag bears them out', () => {
    expect(settled(table({ Date: dates, Loss: pnl, VaR99: negated(limit) }))).toEqual(['doubts signs-conflict', right]);
    expect(outcome(table({ Date: dates, Loss: negated(pnl), VaR99: negated(limit), Hit: hits.map(Number) }))).toBe(
      right,
    );
  });

  test('the reading lists what it assumed, and nothing that was stated or chosen', () => {
    const bare = { Date: dates, PnL: pnl, VaR: limit };
    expect(reading(table(bare)).assumed).toEqual(['level', 'horizon', 'sign', 'dating']);
    expect(reading(table(bare, ['One-day 99% VaR'])).assumed).toEqual(['sign', 'dating']);
    expect(reading(table(bare), { varDated: 'outcome', horizon: 1 }).assumed).toEqual(['level', 'sign']);
    expect(reading(table({ Date: dates, Loss: negated(pnl), '1-day VaR 99% (T-1)': limit })).assumed).toEqual([]);
    expect(reading(table({ Date: dates, PIT: pit })).assumed).toEqual([]);
  });
});

describe('not every number in a name is a level or a horizon', () => {
  test.each([
    'VaR (λ=0.97)',
    'var_ewma_0.94',
    'VaR RiskMetrics 94',
    'VaR 99% EWMA 0.96',
    'EWMA VaR decay 0.95',
    'VaR lambda 94%',
    'VaR (0.98 decay)',
    'HS VaR 90d',
    'VaR 20-day window',
    'VaR (window 20 days)',
    'VaR t df=5',
    'VaR v0.1',
    'EWMA VaR (alpha 0.06)',
    'VaR H2 2023',
    'VaR t(5)',
    'VaR 99% Student-t (10)',
    'VaR 99% MA(20)',
    'VaR ARMA(1,0)-GARCH(1,5)',
    'VaR 99% Basel 2.5',
    'var_basel_2_5',
    'VaR MC 10k',
    'VaR (5k paths)',
  ])('%s is a one-day VaR at the usual level', (header) => {
    expect(outcome(table({ Date: dates, PnL: pnl, [header]: limit }))).toBe(right);
  });

  test.each([
    'backtest_2023H2.csv',
    'risk_2H23.csv',
    'VaR H2 2023.csv',
    'var-2023-01-10T0900.csv',
    'var_ewma_0.97.csv',
  ])('nor in %s', (name) => {
    expect(outcome(table({ Date: dates, PnL: pnl, VaR: limit }), {}, name)).toBe(right);
  });

  test.each(['VaR backtest H2 2023', 'EWMA VaR, lambda 0.95', 'VaR from a 20-day window'])(
    'nor in the title %s',
    (title) => {
      expect(outcome(table({ Date: dates, PnL: pnl, VaR: limit }, [title]))).toBe(right);
    },
  );

  test.each(['garch_var_es', 'VaR-ES joint', 'ewma_0.96', 'hs_90d'])('nor in the model %s', (model) => {
    expect(outcome(table({ Date: dates, model, PnL: pnl, VaR: limit }))).toBe(right);
  });

  test('nor in the name of a desk', () => {
    expect(outcome(table({ Date: dates, 'Book 95 P&L': pnl, 'Book 95 VaR': limit }))).toBe(right);
  });

  test('a model’s orders and a pillar’s number do not state the horizon', () => {
    for (const header of ['VaR 99% GARCH(1,1)', 'VaR 99% Pillar 1'])
      expect(reading(table({ Date: dates, PnL: pnl, [header]: limit })).assumed).toContain('horizon');
  });

  test.each(['VaR t(95)', 'VaR GARCH(0.95)', 'VaR GARCH (5%)', 'VaR Basel 95', 'VaR MC 95%'])(
    'but %s gives a level',
    (header) => {
      expect(reading(table({ PnL: pnl, [header]: limit })).portfolios[0].series.valueAtRisk[0].level).toBe(0.95);
    },
  );

  test.each(['VaR 99% Basel 5 days', 'VaR 99% (10)', 'VaR(99,10)'])('and %s a horizon', (header) => {
    expect(outcome(table({ Date: dates, PnL: pnl, [header]: limit }))).toBe('asks longHorizon');
  });

  test.each(['VaR 99% (GPD above 95%)', 'VaR99 HS 90', 'VaR 99%, calibrated to 97.5%'])(
    'two levels in %s are a question',
    (header) => {
      expect(settled(table({ Date: dates, PnL: pnl, [header]: limit }))).toEqual(['asks columns', right]);
    },
  );

  test('but not where one is in a desk’s name, or both are the same level', () => {
    const books = { 'Book 95 P&L': pnl, 'Book 95 VaR 99%': limit, 'Book 98 P&L': pnl, 'Book 98 VaR 99%': limit };
    expect(outcome(table({ Date: dates, ...books }))).toBe(`${right}; ${right}`);
    expect(outcome(table({ Date: dates, PnL: pnl, 'VaR 99% (1% tail)': limit }))).toBe(right);
    expect(settled(table({ 'Book 95 P&L': pnl, 'VaR 99% HS Book 95': limit }))).toEqual(['asks columns', right]);
  });

  test('nor is the sign after such a number a unit', () => {
    const headers = ['VaR 99% (1% tail)', 'VaR 99% lambda 94%', 'VaR MC 10k', 'VaR 99% (%)'];
    expect(headers.map((header) => readHeader(header).unit)).toEqual([null, null, null, 'percent']);
  });

  test('but a level beside a decay is one, two decays are two models, and h=2 is a horizon', () => {
    expect(reading(table({ PnL: pnl, 'EWMA(0.94) VaR 95%': limit })).portfolios[0].series.valueAtRisk[0].level).toBe(
      0.95,
    );
    expect(outcome(table({ PnL: pnl, 'VaR EWMA 0.94': limit, 'VaR EWMA 0.97': limit }))).toBe(`${right}; ${right}`);
    expect(outcome(table(plain, ['VaR, h=2']))).toBe('asks longHorizon');
  });
});

describe('not every row is a day', () => {
  const [sums, worst] = [
    [total(pnl), total(limit)],
    [Math.min(...pnl), Math.max(...limit)],
  ];
  const means = sums.map((sum) => Math.round(sum / 250));
  const FEET: Record<string, Rows> = {
    'labelled sums': [
      ['Total', ...sums],
      ['Worst day', ...worst],
    ],
    'a worst day alone': [['Worst', ...worst]],
    'sums in another language': [
      ['Mittelwert', ...means],
      ['Schlechtester Tag', ...worst],
    ],
    'unlabelled sums': [
      ['', ...sums],
      ['', ...means],
      ['', ...worst],
    ],
    'an unlabelled mean': [['', ...means]],
    'a sum of P&L alone': [['', sums[0], '']],
    'test results': [
      ['Kupiec LR', 1.96, 0.16],
      ['Christoffersen', 0.2, 0.65],
      ['Zone', 'Green', ''],
    ],
    'test results after a gap': [[], ['Backtest', '', ''], ['N', 250, ''], ['Failures', 5, 0.02]],
    'unlabelled results after a gap': [[], ['', 5, ''], ['', 0.02, '']],
  };
  const counter = dates.map((_, day) => day + 1);

  test.each(Object.entries(FEET))('%s are left out, under dates or a counter', (_, foot) => {
    expect(outcome([...table(plain), ...foot])).toBe(right);
    expect(outcome([...table({ Day: counter, PnL: pnl, VaR99: limit }), ...foot])).toBe(right);
    expect(outcome(workbookOf({ Data: [...table(plain), ...foot] }))).toBe(right);
  });

  test('sums are left out where nothing marks them, and where they carry a date', () => {
    expect(outcome([...table({ PnL: pnl, VaR99: limit }), sums, means])).toBe(right);
    for (const date of [dates.at(-1), '2024-01-31']) expect(outcome([...table(plain), [date, ...sums]])).toBe(right);
  });

  test('a remark or a bad cell on the last of undated days does not make it a total', () => {
    const last = (text: string) => dates.map((_, day) => (day === 249 ? text : ''));
    expect(outcome(table({ Remark: last('month end'), PnL: pnl, VaR99: limit }))).toBe(right);
    expect(outcome([...table({ PnL: pnl, VaR99: limit }), ['error', 200_000]])).toMatch(/^refuses/);
  });

  test('a very large loss on the last day is a day, though its PIT repeats the largest', () => {
    const extreme = (values: number[], value: number) =>
      values.map((own, day) => (day === 9 || day === 249 ? value - day * 1e-16 : own));
    const columns = { PnL: pnl.with(249, -9e5), VaR99: limit, PIT: extreme(pit, 0.9999999999999) };
    for (const rows of [table({ Date: dates, ...columns }), table(columns)])
      expect(reading(rows).portfolios[0].series.days).toBe(250);
  });

  test('a count under flags is left out', () => {
    expect(outcome([...table({ Date: dates, 'Breach 99%': hits.map(Number) }), ['Total', exceptions]])).toBe(right);
  });

  test('a last day without its date is reported, and no day of an undated file is lost', () => {
    for (const date of ['', 'TBC', '2023-13-45'])
      expect(outcome([...table(plain), [date, 123, 456_789]])).toMatch(/^refuses/);
    for (let seed = 0; seed < 60; seed++) {
      const desk = longDesk(seed % 2 ? 'historical' : 'EWMA', seed, 60);
      const rounded = (values: number[]) => values.map((value) => Number((value / 1e5).toFixed(seed % 3)));
      expect(reading(table({ PnL: rounded(desk.pnl), VaR99: rounded(desk.limit) })).portfolios[0].series.days).toBe(60);
    }
  });
});

describe('not every file is a history', () => {
  const only = (columns: Parameters<typeof table>[0]) => table(columns).filter((_, row) => row === 0 || hits[row - 1]);

  test.each([
    ['P&L', plain],
    ['unsigned P&L', losses],
    ['PIT', { Date: dates, PIT: pit }],
    ['flags', { Date: dates, Exception: 'yes' }],
    ['undated losses', { Loss: negated(pnl), VaR: limit }],
  ])('a list of the exceptions in %s is asked about', (_, columns) => {
    expect(outcome(only(columns))).toBe('asks someDays');
  });

  test('so is one of many desks, but not one bad day of them all, and a correction can be read', () => {
    const [header, ...rows] = only(plain);
    const ofDesks = (date?: string) => [
      ['Desk', ...header],
      ...rows.map(([own, ...rest], at) => [`D${at}`, date ?? own, ...rest]),
    ];
    expect(outcome(ofDesks())).toBe('asks someDays');
    expect(reading(ofDesks('2020-03-16')).questions).toEqual([]);
    expect(reading(only(plain), { someDays: true }).questions).toEqual([]);
  });
});

describe('forms', () => {
  const part = (sign: number, none: number | string, written = 1) =>
    pnl.map((value) => (sign * value > 0 ? written * Math.abs(value) : none));

  test.each([
    [{ Profit: part(1, ''), Loss: part(-1, '') }],
    [{ Gain: part(1, 0), Loss: part(-1, 0) }],
    [{ 'Daily loss': part(-1, '-', -1), 'Daily gain': part(1, '-') }],
    [{ Gewinn: part(1, ''), Verlust: part(-1, '') }],
    [{ 'Actual profit': part(1, ''), 'Actual loss': part(-1, '') }],
  ])('profit and loss in two columns are one P&L (%#)', (columns) => {
    const [{ series }] = clean(table({ Date: dates, ...columns, VaR99: limit })).portfolios;
    expect([...(series.pnl ?? series.actualPnl)]).toEqual(pnl);
  });

  test('but a loss that is only minus the profit is not taken from it', () => {
    expect(outcome(table({ Date: dates, Profit: pnl, Loss: negated(pnl), VaR99: limit }))).toBe('asks columns');
  });

  test.each([
    ['VaR 99% long', 'VaR 99% short'],
    ['VaR_lower', 'VaR_upper'],
    ['Left tail VaR', 'Right tail VaR'],
    ['VaR 1%', 'VaR 99%'],
    ['GARCH VaR', 'GARCH VaR (short position)'],
  ])('%s and %s are the sides of one position', (long, short) => {
    const upper = times(limit, 1.1);
    const rows = table({ Date: dates, Return: pnl, [short]: upper, [long]: negated(limit) });
    expect(settled(rows)).toEqual(['asks side', right]);
    expect(outcome(rows, { side: 'short' })).toBe(
      `250 days, ${pnl.filter((value, day) => value > upper[day]).length} at 0.99`,
    );
  });

  test('sides may stand on rows of their own, and a lone short side is asked about', () => {
    const side = (Side: string, VaR: number[]) => table({ Date: dates, Side, Return: pnl, VaR });
    expect(settled(stacked(side('long', negated(limit)), side('short', times(limit, 1.1))))).toEqual([
      'asks side',
      right,
    ]);
    expect(settled(table({ Date: dates, Return: negated(pnl), 'VaR short': limit }))).toEqual(['asks side', right]);
  });

  test('but a long and a short window are two models', () => {
    expect(outcome(table({ PnL: pnl, 'VaR long window': limit, 'VaR short window': limit }))).toBe(
      `${right}; ${right}`,
    );
  });

  let value = 8e6;
  const opening = pnl.map((profit) => (value += profit) - profit);
  const closing = opening.map((start, day) => start + pnl[day]);
  const share = (factor: number) => limit.map((amount, day) => (factor * amount) / opening[day]);

  test.each([
    [{ NAV: closing, 'VaR 99% (% of NAV)': share(100) }],
    [{ 'Fund value': opening, 'VaR 99% (%)': share(100) }],
    [{ 'AUM (EUR m)': times(closing, 1e-6), 'VaR (bp)': share(1e4) }],
    [{ NAV: closing, VaR: share(100).map((percent) => `${percent}%`) }],
  ])('VaR as a share of the fund’s value is brought to money (%#)', (columns) => {
    const [{ series, findings }] = clean(table({ Date: dates, 'P&L (EUR)': pnl, ...columns })).portfolios;
    series.valueAtRisk[0].values.forEach((amount, day) => expect(amount / limit[day]).toBeCloseTo(1, 6));
    expect(findings.filter(({ doubt }) => doubt)).toEqual([]);
  });

  test('without that value it is in doubt, and without a word of it, it is a question', () => {
    expect(outcome(table({ Date: dates, PnL: pnl, 'VaR (% of NAV)': share(100) }))).toContain('var-relative');
    expect(outcome(table({ ...plain, 'VaR 99%': times(limit, 1e-3), NAV: closing }))).toBe('asks relativeAmounts');
    expect(settled(table({ ...plain, 'VaR 99%': share(1), 'Portfolio value': closing }))).toEqual([
      'asks relativeAmounts',
      right,
    ]);
  });

  test.each([
    [{ HS: hits.map(Number), EWMA: hits.map(Number) }],
    [{ 'Model A': hits.map(String), 'Model B': hits.map(String) }],
    [{ PnL: pnl, normal: hits.map(Number), student: hits.map(Number) }],
  ])('several flags and nothing else to count are offered (%#)', (columns) => {
    expect(settled(table({ Date: dates, ...columns }))).toEqual(['asks columns', `${right}; ${right}`]);
  });

  test('a probability for each P&L is one desk’s, side by side or on rows of their own', () => {
    const actual = pnl.map((profit) => profit + 9_000);
    const other = pit.map((probability) => Number((0.98 * probability).toFixed(6)));
    const flipped = (values: number[]) => values.map((probability) => Number((1 - probability).toFixed(6)));
    const rowsOf = (type: string, PnL: number[], PIT: number[]) =>
      table({ Date: dates, 'P&L type': type, PnL, PIT, VaR: limit });
    for (const rows of [
      table({ Date: dates, APL: actual, HPL: pnl, 'p-value (APL)': flipped(other), 'p-value (HPL)': flipped(pit) }),
      table({ Date: dates, 'Actual PIT': other, 'Clean PIT': pit }),
      table({ Date: dates, 'Actual P&L': actual, 'Hypothetical P&L': pnl, PIT: pit, 'PIT of actual P&L': other }),
      stacked(rowsOf('Actual', actual, other), rowsOf('Hypothetical', pnl, pit)),
    ]) {
      expect(clean(rows).portfolios.map(({ series }) => [[...series.pit], [...series.actualPit]])).toEqual([
        [pit, other],
      ]);
    }
  });
});
