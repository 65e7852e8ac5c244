import { describe, expect, test } from 'vitest';
import { requireClean } from '../../src-main/import/index.ts';
import { workbookOf } from './fixtures.ts';
import {
  asked,
  base,
  book,
  clean,
  dates,
  doubtsOf,
  es975,
  hits,
  otherPnl,
  otherVar,
  OTHER,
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

describe('expected shortfall', () => {
  const names = [
    'ES 97.5%',
    'es_975',
    'ES975',
    'CVaR 97.5',
    'cvar_97_5',
    'C-VaR (2.5%)',
    'TVaR 97.5',
    'Tail VaR 97.5%',
    'AVaR 0.975',
    'ETL 97,5 %',
    'Expected Shortfall (97.5%)',
    'ExpectedShortfall975',
    'Exp. shortfall 97.5',
    'Expected tail loss 97.5',
    'CTE 97.5',
    'Conditional Value-at-Risk 97.5%',
    'Conditional tail expectation 97.5',
    'VaR conditionnelle 97,5%',
    'VaR condicional 97.5',
    'Bedingter VaR 97,5',
    'VaR (ES) 97.5',
    'CVAR_975',
  ];

  test.each(names)('%s is ES beside a VaR, and a question without one', (name) => {
    expect(book(table({ ...base, [name]: times(es975, -1), 'VaR 99': var99 })).desk).toEqual({
      ...PLAIN,
      'es0.975': es975,
    });
    expect(() => requireClean(reading(table({ ...base, [name]: es975 })))).toThrow(/is expected shortfall.*--column/);
  });

  test.each([
    ['VaR 99', 1.02, 'es0.975'],
    ['VaR 99', 1.2, 'es0.99'],
    ['VaR 95', 1.3, 'es0.95'],
  ])('beside %s, an ES without a level that is %d times as large is %s, with a caveat', (name, ratio, key) => {
    const rows = table({ ...base, [name]: var99, ES: times(var99, ratio) });
    expect(book(rows).desk[key]).toEqual(times(var99, ratio));
    expect(clean(rows).portfolios[0].findings.map(({ kind }) => kind)).toContain('caveat-es-level');
    expect(book(rows, { esLevel: 0.9 }).desk).toHaveProperty(['es0.9']);
  });

  test('desks called ES, C and T are desks', () => {
    expect(Object.keys(book(workbookOf({ PIT: table({ Date: dates, DE: pit, ES: pit }) })))).toEqual(['DE', 'ES']);
    const rows = table({
      Date: dates,
      'Desk C PnL': pnl,
      'Desk C VaR': var99,
      'Desk T PnL': otherPnl,
      'Desk T VaR': otherVar,
    });
    expect(book(rows)).toEqual({ 'Desk C': PLAIN, 'Desk T': OTHER });
    const countries = table({ Date: dates, 'ES PnL': pnl, 'ES VaR': var99, 'DE PnL': otherPnl, 'DE VaR': otherVar });
    expect(book(countries)).toEqual({ ES: PLAIN, DE: OTHER });
  });

  test('a sheet of ES joins its desk and does not rename it', () => {
    const bytes = workbookOf({ Data: table({ ...base, VaR: var99 }), Tail: table({ Date: dates, 'ES 97.5': es975 }) });
    expect(book(bytes)).toEqual({ desk: { ...PLAIN, 'es0.975': es975 } });
  });
});

describe('levels', () => {
  test.each([
    'VaR_5',
    'VaR5',
    'VaR 5',
    'VaR.5',
    'var_05',
    'VaR_0.05',
    'VaR_95_1',
    'VaR_1_95',
    'VaR(95,1)',
    'VaR 95 h1',
    '5%',
    '0.05',
    ' 95',
    'q05',
    'Q95',
    'alpha(5%)',
    'quantile_0.05',
    'p5%',
    'VaR 1j 95%',
    'Valor en riesgo 95',
  ])('%s is the 95 percent VaR', (name) => {
    expect(book(table({ ...base, [name]: var95 })).desk).toEqual({ pnl, 'var0.95': var95 });
  });

  test.each([
    ['VaR_1', 'VaR_5'],
    ['VaR_99_1', 'VaR_95_1'],
    ['0.01', '0.05'],
    ['CL99', 'CL95'],
  ])('%s and %s are two levels of one model', (high, low) => {
    expect(book(table({ ...base, [high]: var99, [low]: var95 }))).toEqual({ desk: { ...PLAIN, 'var0.95': var95 } });
  });

  test.each([
    ['Confidence level', '95%'],
    ['alpha', 0.05],
    ['Alpha (%)', 5],
    ['Konfidenzniveau', '95,0 %'],
    ['Niveau de confiance', 95],
    ['VaRLevel', 0.95],
    ['Percentile', 0.95],
    ['prob', 0.05],
  ])('a column %s of %s gives the level', (name, cell) => {
    expect(book(table({ ...base, [name]: cell, VaR: var95 })).desk).toEqual({ pnl, 'var0.95': var95 });
  });

  test('a row for each level shares the day’s P&L', () => {
    const rows = stacked(table({ ...base, Level: 0.99, VaR: var99 }), table({ ...base, Level: 0.95, VaR: var95 }));
    expect(book(rows)).toEqual({ desk: { ...PLAIN, 'var0.95': var95 } });
    rows[2][1] = 1;
    expect(reading(rows).problemCount).toBe(1);
  });

  test('levels under a merged VaR are levels', () => {
    const [, ...rows] = table({ ...base, a: var95, b: var99 });
    expect(book([['Date', 'P&L', 'VaR', ''], ['', '', '95%', '99%'], ...rows])).toEqual({
      desk: { ...PLAIN, 'var0.95': var95 },
    });
  });

  test.each([
    'VaR95.csv',
    'rates-95-var.csv',
    'backtest_95pct.csv',
    'var_0.05_2023.csv',
    'VaR 97.5.csv',
    'fx_var975.csv',
    'backtest_95.csv',
  ])('a level in the name %s is a question', (name) => {
    expect(asked(table({ ...base, VaR: var95 }), {}, name)).toEqual(['varLevel']);
    expect(asked(table({ ...base, 'VaR 99': var99 }), {}, name)).toEqual([]);
  });

  test.each(['5% VaR of the trading book', 'VaR 95', 'Konfidenzniveau: 97,5 %', 'alpha = 0.05'])(
    'so is the title %s',
    (title) => {
      expect(asked(table({ ...base, VaR: var95 }, [title]))).toEqual(['varLevel']);
    },
  );

  test.each(['var_1995.csv', 'var_2023-05-01.csv', 'var 05 2023.csv', 'desk_95.csv', 'VaR_99.csv', 'var_v2_10.csv'])(
    'the name %s raises none',
    (name) => {
      expect(asked(table({ ...base, VaR: var99 }, ['VaR report of 01.05.2023, last 250 days']), {}, name)).toEqual([]);
    },
  );
});

describe('horizons', () => {
  const long = times(var99, Math.sqrt(10));
  const files = {
    ...Object.fromEntries(
      [
        '10-day VaR',
        'VaR 10d 99%',
        'VaR_99_10',
        'var_99_10d',
        'VaR10D',
        'Ten-day VaR',
        'VaR (10 Tage)',
        'VaR 10 jours',
        'VaR a 10 días',
        'VaR h=10',
        '2-week VaR',
        'VaR (99%, 10 business days)',
        'VaR.99.10',
        '10-Tages-VaR',
      ].map((name) => [name, table({ ...base, [name]: long })]),
    ),
    ...Object.fromEntries(
      [
        ['Horizon', 10],
        ['Basis', '10D'],
        ['Haltedauer', '10 Tage'],
        ['holding_period_days', 10],
        ['Time horizon', '10D'],
        ['VaR horizon', 'ten days'],
        ['Horizonte (días)', 10],
      ].map(([name, cell]) => [`a column ${name}`, table({ ...base, [name]: cell, VaR: long })]),
    ),
    ...Object.fromEntries(
      [
        'Holding period: 10 days',
        'VaR (99 %, Haltedauer 10 Tage)',
        'Horizon = 10',
        'Backtesting de la VaR à 10 jours',
        'Regulatory ten day value at risk',
        'Backtest, 99%, 10-day',
      ].map((title) => [`the title ${title}`, table({ ...base, VaR: long }, [title])]),
    ),
    'a title in two cells': [['Holding period (days)', 10], ...table({ ...base, VaR: long })],
    'a sheet': workbookOf({ 'VaR 10d': table({ ...base, VaR: long }) }),
  };

  test.each(Object.entries(files))('%s is a question, and can be scaled with a caveat', (_, content) => {
    expect(asked(content)).toEqual(['longHorizon']);
    const [{ series, findings }] = clean(content, { longHorizon: 'scale' }).portfolios;
    series.valueAtRisk[0].values.forEach((value, day) => expect(value).toBeCloseTo(var99[day], 4));
    expect(findings.map(({ kind }) => kind)).toContain('caveat-scaled');
    expect(book(content, { horizon: 1 }).desk['var0.99']).toEqual(long);
  });

  test('so is a horizon in the file’s name, unless the header says one day', () => {
    expect(asked(table({ ...base, VaR: long }), {}, 'rates_10d.csv')).toEqual(['longHorizon']);
    expect(asked(table({ ...base, 'VaR 1d': var99 }), {}, 'rates_10d.csv')).toEqual([]);
  });

  test.each([
    ['columns', table({ ...base, 'VaR 10d': long, 'VaR 1d': var99, 'PnL 10d': otherPnl })],
    ['numbers', table({ ...base, VaR_99_10: long, VaR_99: var99 })],
    [
      'rows',
      stacked(
        table({ Date: dates, Horizon: 10, PnL: otherPnl, VaR: long }),
        table({ Date: dates, Horizon: 1, PnL: pnl, VaR: var99 }),
      ),
    ],
  ])('of two horizons in %s the daily one is tested, and the other is mentioned', (_, rows) => {
    expect(book(rows)).toEqual({ desk: PLAIN });
    expect(clean(rows).portfolios[0].findings.map(({ kind }) => kind)).toContain('forecast-not-used');
  });

  test.each([
    'Monthly VaR report',
    'VaR exceptions in the last 10 days',
    '1-day VaR from a 250-day window',
    'VaR report, due 10 days after quarter end',
  ])('the title %s states no long horizon', (title) => {
    expect(book(table({ ...base, 'VaR 99': var99, 'Liquidity horizon': 10 }, [title]))).toEqual({ desk: PLAIN });
  });

  test('overlapping P&L is tested on every tenth row, and cannot be scaled', () => {
    const rows = table({ Date: dates, '10d PnL': pnl, '10d VaR': var99, PIT: pit });
    const tenth = <T>(values: T[]) => values.filter((_, day) => day % 10 === 0);
    expect(reading(rows).questions[0].options.map(({ value }) => value)).toEqual(['overlapping', 'separate', 1]);
    expect(book(rows, { longHorizon: 'overlapping' }).desk).toEqual({
      pnl: tenth(pnl),
      pit: tenth(pit),
      'var0.99': tenth(var99),
    });
    const apart = clean(table({ Date: tenth(dates), '10d PnL': tenth(pnl), '10d VaR': tenth(var99) }));
    expect([apart.portfolios[0].series.horizon, doubtsOf(apart)]).toEqual([10, []]);
  });
});

describe('units', () => {
  test.each([
    ['P&L (kEUR)', 1e-3, 'VaR (EUR)', 1],
    ['GuV in TEUR', 1e-3, 'VaR in Mio. EUR', 1e-6],
    ["P&L £'000", 1e-3, 'VaR 99% £m', 1e-6],
    ['pnl_keur', 1e-3, 'var99_eur', 1],
    ['pnl_usd', 1, 'var_99_usd_mn', 1e-6],
    ['P&L', 1, 'VaR 99 ($ thousands)', 1e-3],
    ['PnL ($MM)', 1e-6, 'VaR', 1],
    ['Return (%)', 100, 'VaR 99% (bps)', 1e4],
    ['Résultat (k€)', 1e-3, 'VaR (M€)', 1e-6],
    ['P&L (x1000)', 1e-3, 'VaR (USD bn)', 1e-9],
  ])('%s and its VaR are brought to one unit', (pnlName, pnlFactor, varName, varFactor) => {
    expect(
      book(table({ Date: dates, [pnlName]: times(pnl, pnlFactor), [varName]: times(var99, varFactor) })).desk,
    ).toEqual(PLAIN);
  });

  test('units may stand under the header, in a title or in a column', () => {
    const [header, ...rows] = table({ Date: dates, PnL: times(pnl, 1e-3), VaR: var99 });
    expect(book([header, ['', 'EUR k', 'EUR'], ...rows]).desk).toEqual(PLAIN);
    expect(book([['P&L in thousands; VaR in USD'], header, ...rows]).desk).toEqual(PLAIN);
    const tidy = stacked(
      table({ Date: dates, Item: 'PnL', Value: times(pnl, 1e-3), Unit: 'kEUR' }),
      table({ Date: dates, Item: 'VaR', Value: var99, Unit: 'EUR' }),
    );
    expect(book(tidy)).toEqual({ desk: PLAIN });
  });

  test.each([
    ['P&L (k)', 'VaR (k)'],
    ['P&L (USD m)', 'VaR'],
    ['Return', 'VaR (%)'],
  ])('%s and %s in one unit stay as written', (pnlName, varName) => {
    expect(book(table({ Date: dates, [pnlName]: pnl, [varName]: var99 })).desk).toEqual(PLAIN);
  });

  test('a unit can be chosen for a kind of column or for one column', () => {
    const rows = table({ ...base, VaR: times(var99, 100) });
    expect(doubtsOf(clean(rows))).toEqual(['units']);
    expect(book(rows, { varUnit: 'percent' }).desk).toEqual(PLAIN);
    expect(book(rows, { varUnit: 'millions', units: { var: 'percent' } }).desk).toEqual(PLAIN);
  });

  test('two currencies, or units that the numbers belie, are doubts', () => {
    expect(doubtsOf(clean(table({ Date: dates, 'PnL (EUR)': pnl, 'VaR (USD)': var99 })))).toEqual(['currencies']);
    const belied = table({ Date: dates, 'PnL (EUR k)': pnl, 'VaR (EUR)': var99 });
    expect(doubtsOf(clean(belied))).toEqual(['stated-units']);
    expect(doubtsOf(clean(belied, { pnlUnit: 'units', varUnit: 'units' }))).toEqual([]);
  });
});

describe('VaR dated by origin', () => {
  const early = [...var99.slice(1), 1e6];
  const aligned = { pnl: pnl.slice(1), 'var0.99': var99.slice(1) };

  test.each([
    'VaR (T+1)',
    'Next-day VaR 99',
    'var_99_next_day',
    'VaR for tomorrow',
    'VaR Folgetag',
    'VaR J+1',
    'VaR día siguiente',
    'VaR for the next business day',
    'var_next',
    'VaR_t+1',
  ])('%s is moved a day on', (name) => {
    expect(book(table({ ...base, [name]: early })).desk).toEqual(aligned);
  });

  test.each([
    { Date: dates, 'PnL (T+1)': pnl, 'VaR (T+1)': var99 },
    { Date: dates, 'Next day PnL': pnl, VaR: var99 },
    { ...base, '1-day-ahead VaR': var99 },
    { ...base, VaR: early, 'VaR (T-1)': var99 },
    { ...base, 'VaR next day': early, VaR: var99 },
  ])('a row that is already a pair is not moved (%#)', (columns) => {
    expect(book(table(columns))).toEqual({ desk: PLAIN });
  });

  test('a row with a date for each is a day by its P&L', () => {
    const rows = table({ 'VaR date': ['2022-12-30', ...dates.slice(0, -1)], 'P&L date': dates, VaR: var99, PnL: pnl });
    expect(clean(rows).portfolios[0].series.dates).toEqual(dates);
  });

  test('a title is a question, and the choice moves ES too, in any row order', () => {
    const [title, header, ...rows] = table({ ...base, VaR: early, 'ES 99': early }, ['VaR is for the next day']);
    const file = [title, header, ...rows.toReversed()];
    expect(asked(file)).toEqual(['varDated']);
    expect(book(file, { varDated: 'origin' }).desk).toEqual({ ...aligned, 'es0.99': var99.slice(1) });
  });

  test('PIT can be moved alone', () => {
    const rows = table({ ...base, VaR: var99, PIT: [...pit.slice(1), 0.5] });
    expect(book(rows, { pitDated: 'origin' }).desk).toEqual({ ...aligned, pit: pit.slice(1) });
  });
});

describe('the file’s own flag', () => {
  const marked = hits.map((hit, day) => (day % 40 === 7 ? 1 : hit));

  test.each([
    ['Breach', 1, 0],
    ['is_exception', 'TRUE', 'FALSE'],
    ['Hit', '1.0', '0.0'],
    ['VaR violation', 'Yes', 'No'],
    ['Ausreißer', 'ja', 'nein'],
    ['Überschreitung', 'x', ''],
    ['Dépassement (O/N)', 'O', 'N'],
    ['Excepción', 'Sí', 'No'],
    ['Loss > VaR', 'Y', 'N'],
    ['Backtesting exception flag', 'Breach', 'OK'],
    ['Status', 'Exception', 'OK'],
  ])('%s alone is a series at 99 percent, which is said', (name, yes, no) => {
    const rows = table({ Date: dates, [name]: marked.map((hit) => (hit ? yes : no)) });
    expect(book(rows).desk).toEqual({ 'flag0.99': marked });
    expect(reading(rows).how.join()).toMatch(/99% is assumed/);
  });

  test('a flag has the level of its header, or of its VaR', () => {
    expect(book(table({ hit_95: marked })).desk).toEqual({ 'flag0.95': marked });
    expect(book(table({ ...base, 'VaR 95': var95, Hit: marked })).desk['flag0.95']).toEqual(marked);
  });

  test.each([
    ['Limit breach', 0],
    ['Exceptions (250d)', dates.map((_, day) => Number(day > 60))],
    ['Exceptions', dates.map((_, day) => day >> 5)],
    ['Exception reason', 'market move'],
    ['Excess', secondVar],
    ['Holiday flag', 0],
    ['Data quality flag', 1],
  ])('%s is no flag', (name, cells) => {
    expect(book(table({ ...base, VaR: var99, [name]: cells }))).toEqual({ desk: PLAIN });
  });

  test('a result of pass or fail is a flag beside a VaR', () => {
    const rows = table({
      ...base,
      VaR: var99,
      'Backtest result': marked.map((hit) => (hit ? 'FAIL' : 'PASS')),
      'Run status': 'OK',
    });
    expect(book(rows).desk['flag0.99']).toEqual(marked);
  });

  test('a word that is neither yes nor no stops only a file that rests on the flag', () => {
    const cells = hits.map((hit, day) => (day === 5 ? 'tbc' : hit));
    expect(reading(table({ Date: dates, Breach: cells })).problems).toMatchObject([{ row: 7, value: 'tbc' }]);
    expect(book(table({ ...base, VaR: var99, Breach: cells })).desk['flag0.99'][5]).toBeNaN();
  });
});

describe('P&L', () => {
  test.each([
    ['Hypothetical change in the portfolio’s value', 'Actual change in the portfolio’s value'],
    ['Hypothetical changes', 'Actual changes'],
    ['Hypothetische Wertänderung', 'Tatsächliche Wertänderung'],
    ['Résultat hypothétique', 'Résultat réel'],
    ['Variation hypothétique de la valeur du portefeuille', 'Variation effective de la valeur du portefeuille'],
    ['Resultado hipotético', 'Resultado real'],
    ['P&L ipotetico', 'P&L effettivo'],
    ['Hypothetical outcome', 'Actual outcome'],
  ])('%s and %s are told apart', (hypothetical, actual) => {
    const [{ series }] = clean(table({ Date: dates, [actual]: otherPnl, [hypothetical]: pnl, VaR: var99 })).portfolios;
    expect([series.hypotheticalPnl, series.actualPnl]).toEqual([Float64Array.from(pnl), Float64Array.from(otherPnl)]);
  });

  test.each([
    'Realized',
    'Result',
    'Gewinn/Verlust',
    'Pertes et profits',
    'Pérdidas y ganancias',
    'Rendite',
    'Trading revenue',
    'Change in value',
  ])('%s has profit positive', (name) => {
    expect(book(table({ Date: dates, [name]: pnl, VaR: var99 })).desk).toEqual(PLAIN);
  });

  test('an unused column that looks like a forecast is a warning', () => {
    const { findings } = clean(table({ ...base, VaR: var99, 'GARCH forecast': secondVar, Notional: otherVar }))
      .portfolios[0];
    expect(findings.find(({ kind }) => kind === 'forecast-not-used')).toMatchObject({
      severity: 'warning',
      message: expect.stringContaining(': "GARCH forecast".'),
    });
  });

  test('a loose name gives way to a plain one', () => {
    expect(book(table({ ...base, Realized: otherPnl, VaR: var99, 'Return on VaR': otherVar })).desk).toEqual(PLAIN);
  });

  test('a forecast or a P&L that is not recognised is asked for', () => {
    const rows = table({ ...base, Risk: var99 });
    expect(book(rows, { columns: reading(rows).questions[0].options[0].value as never }).desk).toEqual(PLAIN);
    expect(() => requireClean(reading(table({ Date: dates, y: pnl, VaR: var99 })))).toThrow('--column "y=pnl"');
  });
});
