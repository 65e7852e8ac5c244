import fc from 'fast-check';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { gatherDailyFiles, readSource, requireClean } from '../../src-main/import/index.ts';
import { scenarioEs, scenarioVar } from '../../src-main/import/series/scenarios.ts';
import { seededRandom, workbookOf, type Rows } from './fixtures.ts';
import {
  base,
  book,
  bytesOf,
  clean,
  dates,
  DAYS,
  es975,
  figures,
  hits,
  OTHER,
  otherPnl,
  otherVar,
  pit,
  PLAIN,
  pnl,
  reading,
  secondVar,
  stacked,
  table,
  times,
  var95,
  var99,
} from './kinds.ts';

const SECOND = { pnl, 'var0.99': secondVar };
const places = (rows: Rows) =>
  clean(rows).portfolios.map(({ name, groups, isParent }) => [name, groups.join('>'), isParent]);

describe('models', () => {
  test.each([
    ['VaR_HS', 'VaR_GARCH', 'HS', 'GARCH'],
    ['Historical VaR 99%', 'Monte Carlo VaR 99%', 'Historical', 'Monte Carlo'],
    ['VaR 99 (Model A)', 'VaR 99 (Model B)', 'Model A', 'Model B'],
    ['var99_m1', 'var99_m2', 'm1', 'm2'],
    ['VaR 99 Murex', 'VaR 99 Calypso', 'Murex', 'Calypso'],
    ['VaR historique', 'VaR paramétrique', 'historique', 'paramétrique'],
    ['HS250_99', 'HS500_99', 'HS250', 'HS500'],
    ['VaR 99 250d', 'VaR 99 500d', '250d', '500d'],
    ['t_1%', 'normal_1%', 't', 'normal'],
    ['VaR 99 EWMA 0.94', 'VaR 99 EWMA 0.97', 'EWMA 0.94', 'EWMA 0.97'],
    ['VaR 99 Delta normal', 'VaR 99 Historical (weighted)', 'Delta normal', 'Historical weighted'],
  ])('%s and %s are two models', (first, second, a, b) => {
    const rows = table({ Date: dates, [first]: var99, PnL: pnl, [second]: secondVar });
    expect(book(rows)).toEqual({ [`desk (${a})`]: PLAIN, [`desk (${b})`]: SECOND });
    expect(clean(rows).portfolios[1]).toMatchObject({ desk: 'desk', model: b });
  });

  test('each model has its own PIT, ES and flag, for each desk', () => {
    const columns = { ...base, VaR_A: var99, PIT_A: pit, ES975_A: es975, VaR_B: secondVar, Hit_B: hits };
    expect(book(stacked(table({ ...columns, Desk: 'FX' }), table({ ...columns, Desk: 'EQ' })))).toMatchObject({
      'FX (A)': { ...PLAIN, pit, 'es0.975': es975 },
      'EQ (B)': { ...SECOND, 'flag0.99': hits },
    });
  });

  test('a plain VaR keeps the desk’s name beside a challenger, which may start later', () => {
    const rows = table({
      ...base,
      VaR: var99,
      'Challenger VaR': secondVar.map((value, day) => (day < 50 ? '' : value)),
    });
    expect(book(rows)).toEqual({
      desk: PLAIN,
      'desk (Challenger)': { pnl: pnl.slice(50), 'var0.99': secondVar.slice(50) },
    });
  });

  test('models stand under a merged header, or beside other desks', () => {
    const [, ...rows] = table({ ...base, a: var99, b: var95, c: secondVar, d: var95 });
    expect(
      book([['', '', 'HS', '', 'MC', ''], ['Date', 'PnL', 'VaR 99', 'VaR 95', 'VaR 99', 'VaR 95'], ...rows]),
    ).toEqual({
      'desk (HS)': { ...PLAIN, 'var0.95': var95 },
      'desk (MC)': { ...SECOND, 'var0.95': var95 },
    });
    const wide = table({
      Date: dates,
      'Rates PnL': pnl,
      'Rates HS VaR': var99,
      'Rates MC VaR': secondVar,
      'FX PnL': otherPnl,
      'FX HS VaR': otherVar,
    });
    expect(book(wide)).toEqual({ 'Rates (HS)': PLAIN, 'Rates (MC)': SECOND, FX: OTHER });
  });

  test.each(['Model', 'Method', 'VaR methodology', 'Modell', 'modèle', 'model_name', 'Approach'])(
    'a column %s names models, which share a P&L written once',
    (name) => {
      const rows = stacked(
        table({ ...base, [name]: 'HS', VaR: var99 }),
        table({ Date: dates, PnL: '', [name]: 'MC', VaR: secondVar }),
      );
      expect(book(rows)).toEqual({ 'desk (HS)': PLAIN, 'desk (MC)': SECOND });
    },
  );

  test('a model that is constant, or that replaced another, leaves one portfolio with its name', () => {
    expect(book(table({ ...base, Model: 'HS', 'HS VaR': var99 }))).toEqual({ desk: PLAIN });
    expect(book(table({ ...base, Model: dates.map((_, day) => (day < 60 ? 'v1' : 'v2')), VaR: var99 }))).toEqual({
      desk: PLAIN,
    });
  });

  test('parts of a VaR are no models, and are mentioned', () => {
    const rows = table({ ...base, 'Total VaR': var99, 'IR VaR': var95, 'Asia VaR': var95, 'Stressed VaR': es975 });
    expect(book(rows)).toEqual({ desk: PLAIN });
    expect(reading(rows).how.join()).toMatch(/not used: "Stressed VaR".*not tested.*"IR VaR" and "Asia VaR"/);
    expect(book(rows, { columns: { 'Asia VaR': { role: 'var', model: 'Asia' } } })).toHaveProperty(['desk (Asia)']);
    expect(reading(table({ ...base, 'IR VaR': var99, 'FX VaR': var95 })).questions).toHaveLength(1);
  });
});

describe('hierarchies', () => {
  const rows = (headers: string[], ...nodes: string[][]) =>
    stacked(
      ...nodes.map((node) =>
        table({ ...base, VaR: var99, ...Object.fromEntries(headers.map((header, tier) => [header, node[tier]])) }),
      ),
    );

  test.each([
    [['Desk', 'Business line', 'Legal entity']],
    [['Book', 'Desk', 'Region']],
    [['Handelsbuch', 'Geschäftsbereich', 'Gesellschaft']],
    [['L3', 'L2', 'L1']],
    [['Portfolio', 'Division', 'Entity']],
  ])('%j name desks and their groups', (headers) => {
    expect(
      places(rows(headers, ['Swaps', 'Rates', 'Bank'], ['Bonds', 'Rates', 'Bank'], ['Cash', 'Equity', 'Bank'])),
    ).toEqual([
      ['Swaps', 'Bank>Rates', false],
      ['Bonds', 'Bank>Rates', false],
      ['Cash', 'Bank>Equity', false],
    ]);
  });

  test.each(['Location', 'Entity', 'Country', 'Standort'])('namesakes are told apart by their %s', (name) => {
    expect(Object.keys(book(rows(['Desk', name], ['Rates', 'UK'], ['Rates', 'NA'])))).toEqual([
      'UK / Rates',
      'NA / Rates',
    ]);
  });

  test.each([
    ['', 'FICC'],
    ['-', 'FICC'],
    ['FICC', 'FICC'],
    ['Total', 'Total'],
  ])('a desk "%s" under its group is the parent', (cell, name) => {
    expect(places(rows(['Business line', 'Desk'], ['FICC', 'Rates'], ['FICC', cell]))).toEqual([
      ['Rates', 'FICC', false],
      [name, 'FICC', true],
    ]);
  });

  test('a parent column, a path or a total shows a hierarchy too', () => {
    expect(places(rows(['Node', 'Parent'], ['Bank', ''], ['FICC', 'Bank'], ['FX', 'FICC']))).toEqual([
      ['Bank', 'Bank', true],
      ['FICC', 'Bank>FICC', true],
      ['FX', 'Bank>FICC', false],
    ]);
    expect(places(rows(['Desk'], ['FX'], ['FX/Options'], ['EUR/USD']))).toEqual([
      ['FX', '', false],
      ['FX/Options', '', false],
      ['EUR/USD', '', false],
    ]);
    expect(places(rows(['Node'], ['FICC'], ['FICC/FX']))).toEqual([
      ['FICC', 'FICC', true],
      ['FICC/FX', 'FICC', false],
    ]);
    expect(places(rows(['Desk'], ['EUR/USD'], ['Total Return Swaps'], ['Total']))).toEqual([
      ['EUR/USD', '', false],
      ['Total Return Swaps', '', false],
      ['Total', '', true],
    ]);
  });

  test('a desk that moved, or has a constant region, keeps its name', () => {
    expect(
      places(table({ ...base, VaR: var99, Desk: 'FX', Region: dates.map((_, day) => (day < 9 ? 'EU' : 'UK')) })),
    ).toEqual([['FX', 'UK', false]]);
    expect(places(table({ ...base, VaR: var99, Region: 'EU' }))).toEqual([['desk', 'EU', false]]);
  });

  test('a name lost from one row is a fault, and no parent', () => {
    const file = table({ ...base, VaR: var99, Region: 'EU', Desk: dates.map((_, day) => (day === 9 ? '' : 'FX')) });
    expect(reading(file).problems).toMatchObject([{ row: 11, message: 'The portfolio is blank.' }]);
  });
});

describe('repeated dates have one message', () => {
  test('which names the column that tells the rows apart', () => {
    const rows = stacked(
      table({ ...base, VaR: var99, Trader: 'A' }),
      table({ Date: dates, PnL: otherPnl, VaR: otherVar, Trader: 'B' }),
    );
    const { questions, problemCount } = reading(rows);
    expect([questions.length, problemCount, questions[0].message]).toEqual([1, 0, expect.stringContaining('"Trader"')]);
    expect(book(rows, { columns: questions[0].options[0].value as never })).toEqual({ A: PLAIN, B: OTHER });
  });

  const hours = dates.map((_, row) => 9 + (row % 4));
  const days = dates.map((_, row) => dates[row >> 2]);
  const serials = days.map((day, row) => Date.parse(day) / 864e5 + 25_569 + hours[row] / 24);
  test.each([
    ['a timestamp', table({ Timestamp: days.map((day, row) => `${day}T${hours[row]}:30:00Z`), PnL: pnl, VaR: var99 })],
    ['a column of times', table({ Date: days, Time: hours.map((hour) => `${hour}:00`), PnL: pnl, VaR: var99 })],
    ['a column of hours', table({ Date: days, Hour: hours, PnL: pnl, VaR: var99 })],
    [
      'a workbook',
      workbookOf({
        A: table({ Date: serials.map((v) => ({ t: 'n', v, z: 'yyyy-mm-dd hh:mm' })) as never, PnL: pnl, VaR: var99 }),
      }),
    ],
  ])('which says that the rows of %s are intraday', (_, content) => {
    expect(reading(content)).toMatchObject({
      questions: [],
      problems: [{ message: expect.stringContaining('intraday') }],
    });
  });

  test('which counts the copies', () => {
    const once = table({ ...base, VaR: var99 });
    expect(reading(stacked(once, once)).problems).toMatchObject([
      { message: expect.stringContaining('119 more rows') },
    ]);
  });
});

describe('tidy rows', () => {
  const tidy = (label: string, value: string, measures: Record<string, number[]>, more = {}) =>
    stacked(
      ...Object.entries(measures).map(([name, values]) =>
        table({ Date: dates, [value]: values, [label]: name, ...more }),
      ),
    );

  test.each([
    ['metric', 'amount'],
    ['variable', 'value'],
    ['Kennzahl', 'Wert (EUR)'],
    ['name', 'x'],
    ['Risk type', 'Figure'],
  ])('of %s and %s are read like columns', (label, value) => {
    const rows = tidy(label, value, {
      'Clean P&L': pnl,
      'VaR 99%': times(var99, -1),
      ES_975: es975,
      PIT: pit,
      Breach: hits,
      'Stressed VaR': var95,
      Notional: otherVar,
    });
    expect(book(rows)).toEqual({ desk: { ...PLAIN, pit, 'es0.975': es975, 'flag0.99': hits } });
  });

  test('may have levels, horizons and models in columns of their own', () => {
    const part = (Measure: string, Value: number[], Confidence: number | '', Horizon: number | '', Model: string) =>
      table({ Date: dates, Desk: 'FX', Measure, Confidence, Horizon, Model, Value });
    const rows = stacked(
      part('PnL', pnl, '', '', ''),
      part('VaR', var99, 99, 1, 'HS'),
      part('VaR', var95, 95, 1, 'HS'),
      part('VaR', es975, 99, 10, 'HS'),
      part('VaR', secondVar, 99, 1, 'MC'),
    );
    expect(book(rows)).toEqual({ 'FX (HS)': { ...PLAIN, 'var0.95': var95 }, 'FX (MC)': SECOND });
  });

  test('may have a column for each desk, or only the kinds of P&L', () => {
    expect(
      book(
        stacked(
          table({ Date: dates, Item: 'PnL', Rates: pnl, FX: otherPnl }),
          table({ Date: dates, Item: 'VaR', Rates: var99, FX: otherVar }),
        ),
      ),
    ).toEqual({ Rates: PLAIN, FX: OTHER });
    expect(book(tidy('P&L type', 'P&L', { Actual: otherPnl, Hypothetical: pnl }, { VaR: var99 }))).toEqual({
      desk: PLAIN,
    });
  });

  test('can be given roles by hand', () => {
    const columns = { k: { role: 'measure' }, v: { role: 'value' }, a: { role: 'pnl' }, b: { role: 'var' } } as const;
    expect(book(tidy('k', 'v', { a: pnl, b: var99 }), { columns })).toEqual({ desk: PLAIN });
  });

  test('a comment that mentions VaR is no measure', () => {
    expect(
      book(table({ ...base, VaR: var99, Value: otherVar, Comment: dates.map((_, day) => (day % 9 ? '' : 'VaR')) })),
    ).toEqual({ desk: PLAIN });
  });
});

describe('scenario P&L', () => {
  const random = seededRandom(5);
  const days = dates.slice(0, 6);
  // Each day's scenarios are −99, …, 0 in some order, so the losses are 0 to 99.
  const vectors = days.map(() =>
    Array.from({ length: 100 }, (_, rank) => [-rank, random()])
      .sort((a, b) => a[1] - b[1])
      .map(([value]) => value),
  );
  const outcomes = [5, -0.5, -50, -98, -98.5, -200];
  const each = (value: number) => days.map(() => value);
  const expected = {
    pnl: outcomes,
    pit: [0, 0.01, 0.5, 0.98, 0.99, 1],
    'var0.99': each(98),
    'var0.975': each(97),
    'es0.975': each(98.2),
  };
  const wide = (name: (index: number) => string, sign = 1) =>
    Object.fromEntries(vectors[0].map((_, index) => [name(index), vectors.map((vector) => sign * vector[index])]));
  const long = (id: (index: number) => string | number) =>
    days.flatMap((day, at) => vectors[at].map((value, index) => [day, id(index), value, outcomes[at]]));
  const known = { Date: days, PnL: outcomes };

  test.each<[string, Rows | Uint8Array]>([
    ['Scenario 1', table({ ...known, ...wide((index) => `Scenario ${index + 1}`) })],
    ['s001', table({ Date: days, ...wide((index) => `s${String(index).padStart(3, '0')}`), 'Realised P&L': outcomes })],
    ['V1', table({ ...known, ...wide((index) => `V${index + 1}`) })],
    ['bare numbers', table({ ...known, ...wide((index) => ` ${index + 1}`) })],
    ['T-1', table({ ...known, ...wide((index) => `PnL T-${index + 1}`) })],
    ['dates', table({ ...known, ...wide((index) => dates[index].replace('2023', '2019')) })],
    ['losses', table({ ...known, ...wide((index) => `Sim loss ${index}`, -1) })],
    ['a list in a cell', table({ ...known, 'PnL vector': vectors.map((vector) => vector.join(';')) })],
    ['a bracketed list', table({ ...known, Scenarios: vectors.map((vector) => `[${vector.join(', ')}]`) })],
    ['rows', [['Date', 'Scenario ID', 'Scenario PnL', 'Actual PnL'], ...long((index) => index + 1)]],
    [
      'rows by date',
      [['COB', 'Scenario date', 'PnL', 'Hypothetical PnL'], ...long((index) => dates[index].replace('2023', '2019'))],
    ],
    [
      'rows with the outcome among them',
      [
        ['Date', 'Scenario', 'PnL'],
        ...long((index) => `S${index}`).map((row) => row.slice(0, 3)),
        ...days.map((day, at) => [day, 'Actual', outcomes[at]]),
      ],
    ],
    [
      'a sheet',
      workbookOf({ Results: table(known), Scenarios: table({ Date: days, ...wide((index) => ` ${index + 1}`) }) }),
    ],
  ])('as %s gives PIT, VaR and ES', (_, content) => {
    expect(book(content)).toEqual({ desk: expected });
    expect(reading(content).how.join()).toMatch(/100 scenarios.*2nd worst of 100/);
  });

  test('the file’s own VaR stands, and the rule can be chosen', () => {
    const scenarios = wide((index) => `Scenario ${index}`);
    expect(book(table({ ...known, 'VaR 99': each(90), ...scenarios })).desk).toEqual({
      ...expected,
      'var0.99': each(90),
    });
    const under = (scenarioRule: 'kth-worst' | 'interpolated') =>
      book(table({ ...known, ...scenarios }), { scenarioRule }).desk['var0.99'][0];
    expect([under('kth-worst'), under('interpolated')]).toEqual([99, 98.01]);
  });

  test('numbered desks are no scenarios', () => {
    const names = Array.from({ length: 60 }, (_, index) => index + 1);
    const desks = Object.fromEntries(
      names.flatMap((name) => [
        [`pnl_${name}`, pnl],
        [`var_${name}`, var99],
      ]),
    );
    expect(Object.keys(book(table({ Date: dates, ...desks })))).toEqual(names.map(String));
    const parts = Object.fromEntries(names.map((name) => [`Desk ${name} PnL`, otherPnl]));
    expect(book(table({ ...base, VaR: var99, ...parts }))).toEqual({ desk: PLAIN });
  });

  test('a loss passes VaR exactly when its PIT reaches the level, and ES is never below VaR', () => {
    const losses = fc.array(fc.integer({ min: -500, max: 500 }), { minLength: 20, maxLength: 300, size: 'max' });
    const property = fc.property(
      losses,
      fc.integer({ min: 400, max: 510 }),
      fc.constantFrom(0.95, 0.975, 0.99),
      (values, loss, level) => {
        const sorted = Float64Array.from(values).sort();
        const limit = scenarioVar(sorted, level, 'next-worst');
        expect(loss > limit).toBe(values.filter((value) => value < loss).length / values.length >= level);
        expect(scenarioEs(sorted, level)).toBeGreaterThanOrEqual(limit - 1e-9);
      },
    );
    fc.assert(property, { seed: 13, numRuns: 300 });
  });
});

describe('one file a day', () => {
  const days = dates.slice(5, 20);
  const dayTable = (day: number): Rows => [
    ['Desk', 'PnL', 'VaR'],
    ['Rates', pnl[day], var99[day]],
    ['FX', otherPnl[day], otherVar[day]],
  ];
  const first = (count: number, { pnl: own, 'var0.99': limit } = PLAIN) => ({
    pnl: own.slice(0, count),
    'var0.99': limit.slice(0, count),
  });
  const expected = { Rates: first(15), FX: first(15, OTHER) };
  const together = (
    name: (y: string, m: string, d: string) => string,
    content: (day: number) => Rows | Uint8Array = dayTable,
  ) =>
    gatherDailyFiles(
      days
        .map((date, day) => ({
          name: name(...(date.split('-') as [string, string, string])),
          bytes: bytesOf(content(day)),
        }))
        .toReversed(),
    );

  test.each<[(y: string, m: string, d: string) => string]>([
    [(y, m, d) => `${y}-${m}-${d}.csv`],
    [(y, m, d) => `VaR report ${d}.${m}.${y}.txt`],
    [(y, m, d) => `bt_${m}${d}${y}_final.csv`],
    [(y, _, d) => `risk-${d}Jan${y}.csv`],
    [(y, m, d) => `risk_${y}_${m}_${d}.csv`],
    [(y, m, d) => `RISK.${y}${m}${d}.07${d}00.csv`],
  ])('files named like %# are one source', (name) => {
    const [{ file, parts }, ...others] = together(name);
    expect([parts.length, others]).toEqual([15, []]);
    expect(book(file.bytes, {}, file.name)).toEqual(expected);
    expect(readSource(file).portfolios[0].series.dates).toEqual(days);
  });

  test('their forms, titles and column orders may differ', () => {
    const forms = [
      dayTable,
      (day: number) => workbookOf({ Sheet1: dayTable(day) }),
      (day: number) => [['Daily risk'], ...dayTable(day).map((row) => row.toReversed()), ['End of report']],
    ];
    const [{ file }] = together(
      (y, m, d) => `risk_${y}${m}${d}.csv`,
      (day) => forms[day % 3](day),
    );
    expect(book(file.bytes)).toEqual(expected);
  });

  test('a bad cell is placed in its own file', () => {
    const [{ file }] = together(
      (y, m, d) => `r${y}${m}${d}.csv`,
      (day) => (day === 2 ? [...dayTable(day), ['EQ', 'oops', 1]] : dayTable(day)),
    );
    expect(() => requireClean(readSource(file))).toThrow('file "r20230111.csv", row 4, column "PnL"');
  });

  test('without a desk column they are named by what their names share, alone or together', () => {
    const content = (day: number) => [
      ['PnL', 'VaR'],
      [pnl[day], var99[day]],
    ];
    const [{ file }] = together((y, m, d) => `rates_${y}${m}${d}.csv`, content);
    expect(book(file.bytes, {}, file.name)).toEqual({ rates: first(15) });
    expect(clean(content(0), {}, 'rates_20230109.csv').portfolios).toMatchObject([
      { name: 'rates', series: { dates: ['2023-01-09'] } },
    ]);
  });

  test('a bank’s own archive, or a sheet for each day, reads the same', () => {
    const members = Object.fromEntries(days.map((date, day) => [`${date}/risk.csv`, bytesOf(dayTable(day))]));
    expect(book(zipSync({ ...members, 'readme.txt': Buffer.from('Hello') }))).toEqual(expected);
    expect(book(workbookOf(Object.fromEntries(days.map((date, day) => [date, dayTable(day)]))))).toEqual(expected);
  });

  test('a longer series with a date in its name is not a day', () => {
    const files = ['q_20230331.csv', 'q_20230630.csv'].map((name) => ({
      name,
      bytes: bytesOf(table({ PnL: pnl, VaR: var99 })),
    }));
    expect(gatherDailyFiles(files).map(({ file }) => file)).toEqual(files);
    const [{ name, series }] = readSource(files[0]).portfolios;
    expect([name, series.dates, series.days, figures(series)]).toEqual(['q_20230331', null, DAYS, PLAIN]);
  });
});
