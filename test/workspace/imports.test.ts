import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { Series } from '../../src-main/portfolio/series.ts';
import { mergeSeries } from '../../src-main/workspace/data/merge.ts';
import { decodeSeries, encodeSeries } from '../../src-main/workspace/data/series-row.ts';
import type { Workspace } from '../../src-main/workspace/index.ts';
import { ACTOR, addDesk, dateOf, fileOf, stretch, withPit } from './samples.ts';
import { folderOf, fresh, refusal } from './scratch.ts';

const ACCEPT = { acceptRestatements: true };
const fx = (series: Series, name = 'fx.csv') => ({ files: [fileOf(name, { FX: series })] });
const latest = (workspace: Workspace) => workspace.versions.series(workspace.versions.latest(1).id);
const undated = (from: number, to: number) => stretch(from, to, { dates: null });

function holding(series: Series) {
  const workspace = fresh();
  workspace.imports.commit(fx(series, 'first.csv'));
  return workspace;
}

describe('a first import', () => {
  test('keeps the series, the file, its SHA-256 and how it was read', () => {
    const workspace = fresh();
    const series = withPit(stretch(0, 10), 2, NaN);
    const request = { ...fx(series), institution: 'Bank A', tags: ['b', ' a', 'b'] };
    const [{ bytes, reading }] = request.files;
    expect(workspace.imports.commit(request).portfolios).toMatchObject([
      { status: 'new', daysAdded: 10, portfolioId: 1 },
    ]);
    expect(workspace.portfolios.get(1)).toMatchObject({ name: 'FX', institution: 'Bank A', tags: ['a', 'b'] });
    const sha256 = createHash('sha256').update(bytes).digest('hex');
    expect(workspace.versions.list(1)).toMatchObject([
      {
        number: 1,
        actor: ACTOR,
        fileName: 'fx.csv',
        sha256,
        reading,
        days: 10,
        firstDay: dateOf(0),
        lastDay: dateOf(9),
      },
    ]);
    expect(latest(workspace)).toEqual(series);
    expect(workspace.versions.source(1).bytes).toEqual(bytes);
  });

  test('stores a file once, however many desks it has', async () => {
    const workspace = fresh();
    const file = fileOf('all.csv', { A: stretch(0, 5), B: stretch(0, 5) });
    workspace.imports.commit({ files: [file] });
    workspace.imports.commit({ files: [{ ...file, portfolios: [{ name: 'C', series: stretch(0, 5) }] }] });
    expect((await workspace.verify()).checked).toMatchObject({ sourceFiles: 1, dataVersions: 3 });
  });

  test('is only planned by plan', () => {
    const workspace = fresh();
    const before = folderOf(workspace.path);
    expect(workspace.imports.plan(fx(stretch(0, 3))).portfolios).toMatchObject([{ status: 'new', portfolioId: null }]);
    expect(folderOf(workspace.path)).toEqual(before);
  });

  test('stores nothing if its last file fails', () => {
    const workspace = fresh();
    const files = [fileOf('a.csv', { A: stretch(0, 5) }), { ...fileOf('b.csv', { B: stretch(0, 5) }), reading: NaN }];
    expect(() => workspace.imports.commit({ files })).toThrow('cannot be stored');
    expect(workspace.log.head().sequence).toBe(1);
  });

  test.each([
    ['no days', stretch(0, 0)],
    ['differ in length', stretch(0, 3, { pit: new Float64Array(2) })],
    ['dates do not ascend', stretch(0, 2, { dates: [dateOf(1), dateOf(1)] })],
  ])('refuses a series that is malformed: %s', (words, series) => {
    expect(refusal(() => fresh().imports.commit(fx(series))).message).toContain(words);
  });

  test('returns every number exactly', () => {
    fc.assert(
      fc.property(fc.float64Array({ minLength: 1 }), (values) => {
        const valueAtRisk = [
          { level: 0.975, values },
          { level: 0.99, values: values.toReversed() },
        ];
        const series = stretch(0, values.length, {
          actualPnl: values,
          riskTheoreticalPnl: values.toSorted(),
          valueAtRisk,
        });
        expect(decodeSeries(encodeSeries(series))).toEqual(series);
      }),
    );
  });
});

describe('a later file', () => {
  test('extends the portfolio, and leaves the earlier version as it was', () => {
    const workspace = holding(stretch(0, 10));
    expect(workspace.imports.commit(fx(stretch(8, 20))).portfolios).toMatchObject([
      { status: 'extends', daysAdded: 10, days: 20, notes: [] },
    ]);
    expect(latest(workspace)).toEqual(stretch(0, 20));
    expect(workspace.versions.series(1)).toEqual(stretch(0, 10));
  });

  test('changes nothing if it was imported before, even after an extension and a new name', () => {
    const workspace = holding(withPit(stretch(0, 10), 1, NaN));
    workspace.imports.commit(fx(stretch(10, 20)));
    workspace.portfolios.update(1, { name: 'Currencies' });
    const before = folderOf(workspace.path);
    const again = workspace.imports.commit(fx(withPit(stretch(0, 10), 1, NaN), 'first.csv'));
    expect(again.portfolios).toMatchObject([{ status: 'unchanged', name: 'Currencies', dataVersionId: 2 }]);
    expect(folderOf(workspace.path)).toEqual(before);
  });

  test('that restates days shows old beside new, and is stored only once accepted', () => {
    const workspace = holding(withPit(withPit(withPit(stretch(0, 10), 2, 0.25), 3, NaN), 4, 0.75));
    const restating = withPit(withPit(withPit(stretch(0, 12), 2, 0.5), 3, 0.1), 4, NaN);
    expect(workspace.imports.plan(fx(restating)).portfolios[0]).toMatchObject({
      status: 'restates',
      daysAdded: 2,
      restated: [
        { day: dateOf(2), column: 'PIT', old: 0.25, new: 0.5 },
        { day: dateOf(3), column: 'PIT', old: null, new: 0.1 },
        { day: dateOf(4), column: 'PIT', old: 0.75, new: null },
      ],
    });
    expect(refusal(() => workspace.imports.commit(fx(restating)))).toMatchObject({
      code: 'restatement',
      message: expect.stringContaining('“FX”, 2020-01-03, PIT: was 0.25, is 0.5 in fx.csv'),
    });
    expect(workspace.versions.list(1)).toHaveLength(1);
    workspace.imports.commit(fx(restating), ACCEPT);
    expect(latest(workspace)).toEqual(restating);
    expect(workspace.log.page().rows[0].sentence).toContain('adding 2 days and accepting 3 restated values');
  });

  test('is refused if the workspace changed after its plan was shown', () => {
    const workspace = holding(stretch(0, 10));
    const request = fx(withPit(stretch(0, 12), 2, 0.5));
    const { fingerprint } = workspace.imports.plan(request);
    workspace.imports.commit(fx(withPit(stretch(10, 12), 0, 0.9)));
    expect(refusal(() => workspace.imports.commit(request, { ...ACCEPT, fingerprint })).code).toBe('stale-plan');
    const renewed = { ...ACCEPT, fingerprint: workspace.imports.plan(request).fingerprint };
    expect(workspace.imports.commit(request, renewed).portfolios[0].restated).toHaveLength(2);
  });

  test('may bring a column and lack another, and the plan says so', () => {
    const workspace = holding(stretch(0, 2));
    const valueAtRisk = [{ level: 0.975, values: Float64Array.of(7) }];
    expect(workspace.imports.commit(fx(stretch(2, 3, { valueAtRisk }))).portfolios[0].notes).toEqual([
      'The file adds VaR 97.5%, left blank on 2 stored days that it does not cover.',
      'The file lacks VaR 99%. The stored values are kept, with a blank on 1 new day.',
    ]);
    expect(latest(workspace).valueAtRisk).toEqual([
      { level: 0.975, values: Float64Array.of(NaN, NaN, 7) },
      { level: 0.99, values: Float64Array.of(2000.5, 2001.5, NaN) },
    ]);
  });

  test('that only brings a column extends the portfolio', () => {
    const workspace = holding(stretch(0, 5, { pit: null }));
    expect(workspace.imports.commit(fx(stretch(0, 5, { pnl: null }))).portfolios[0].status).toBe('extends');
    expect(latest(workspace)).toEqual(stretch(0, 5));
  });

  test('never changes a stored value without listing it, and loses no day', () => {
    const cell = fc.constantFrom(NaN, 0.1, 0.2);
    const table = fc.uniqueArray(fc.tuple(fc.nat(12), cell), { minLength: 1, selector: ([day]) => day });
    const toSeries = (rows: [number, number][]) => {
      const sorted = rows.toSorted(([a], [b]) => a - b);
      const pit = Float64Array.from(sorted, ([, value]) => value);
      return stretch(0, rows.length, { dates: sorted.map(([day]) => dateOf(day)), pit, pnl: null, valueAtRisk: [] });
    };
    fc.assert(
      fc.property(table, table, (old, incoming) => {
        const expected = new Map([...old, ...incoming]);
        const merge = mergeSeries(toSeries(old), toSeries(incoming));
        expect(merge.series).toEqual(toSeries([...expected]));
        const changed = old.filter(([day, value]) => !Object.is(expected.get(day), value));
        expect(merge.restated.map(({ day }) => day)).toEqual(changed.map(([day]) => dateOf(day)).sort());
      }),
    );
  });
});

describe('without dates', () => {
  test('a file that starts with the stored rows extends them, and a shorter one changes nothing', () => {
    const workspace = holding(undated(0, 5));
    expect(workspace.imports.commit(fx(undated(0, 8))).portfolios[0]).toMatchObject({
      status: 'extends',
      lastDay: 'day 8',
    });
    expect(workspace.imports.commit(fx(undated(0, 5))).portfolios[0].status).toBe('unchanged');
    expect(latest(workspace)).toEqual(undated(0, 8));
  });

  test('other rows replace the stored ones whole, once that is accepted', () => {
    const workspace = holding(undated(0, 5));
    expect(refusal(() => workspace.imports.commit(fx(undated(5, 8)))).code).toBe('restatement');
    const [{ restated }] = workspace.imports.commit(fx(undated(5, 8)), ACCEPT).portfolios;
    expect(restated.at(-1)).toEqual({ day: 'day 5', column: 'VaR 99%', old: 2004.5, new: null });
    expect(latest(workspace)).toEqual(undated(5, 8));
  });

  test('days cannot be matched with dated ones', () => {
    expect(refusal(() => holding(undated(0, 5)).imports.plan(fx(stretch(0, 5)))).code).toBe('dates-mismatch');
    expect(refusal(() => holding(stretch(0, 5)).imports.plan(fx(undated(0, 5)))).code).toBe('dates-mismatch');
  });
});

describe('one portfolio in two files', () => {
  test('gets a version from each', () => {
    const workspace = fresh();
    const files = [fileOf('a.csv', { FX: stretch(0, 5) }), fileOf('b.csv', { FX: stretch(5, 9) })];
    expect(workspace.imports.commit({ files }).portfolios.map(({ status }) => status)).toEqual(['new', 'extends']);
    expect(workspace.versions.list(1).map(({ fileName }) => fileName)).toEqual(['b.csv', 'a.csv']);
    expect(latest(workspace)).toEqual(stretch(0, 9));
  });

  test('needs acceptance where they disagree, and importing both again changes nothing', () => {
    const workspace = fresh();
    const files = [fileOf('a.csv', { FX: stretch(0, 5) }), fileOf('b.csv', { FX: withPit(stretch(4, 9), 0, 0.5) })];
    expect(refusal(() => workspace.imports.commit({ files })).code).toBe('restatement');
    workspace.imports.commit({ files }, ACCEPT);
    const head = workspace.log.head();
    expect(workspace.imports.commit({ files }).portfolios.map(({ status }) => status)).toEqual([
      'unchanged',
      'unchanged',
    ]);
    expect(workspace.log.head()).toEqual(head);
  });
});

describe('two banks with a desk of one name', () => {
  test('get a portfolio each, and a file must then say whose it is', () => {
    const workspace = fresh();
    const [a, b] = ['Bank A', 'Bank B'].map((institution) => addDesk(workspace, 'FX', { institution }));
    expect(a.portfolioId).not.toBe(b.portfolioId);
    expect(refusal(() => workspace.imports.commit(fx(stretch(10, 12)))).code).toBe('ambiguous-portfolio');
    expect(workspace.imports.commit({ ...fx(stretch(10, 12)), institution: 'bank b' }).portfolios[0].portfolioId).toBe(
      b.portfolioId,
    );
    expect(refusal(() => workspace.portfolios.findByName('FX')).code).toBe('ambiguous-portfolio');
    expect(workspace.portfolios.findByName('FX', 'Bank A')?.id).toBe(a.portfolioId);
  });

  test('cannot both extend a portfolio that had no institution', () => {
    const workspace = holding(stretch(0, 5));
    const statusFor = (institution: string) =>
      workspace.imports.commit({ ...fx(stretch(5, 9)), institution }).portfolios[0].status;
    expect([statusFor('Bank A'), statusFor('Bank B')]).toEqual(['extends', 'new']);
    expect(workspace.portfolios.get(1).institution).toBe('Bank A');
  });
});
