import { expect, test } from 'vitest';
import { sliceSeries } from '../../src-main/portfolio/series.ts';
import { loadRun } from '../../src-main/review/runs/run-record.ts';
import { cleanDesk, datedByOrigin, withoutRows, withVar } from '../portfolio/simulated-desks.ts';
import { started } from './started.ts';

const desk = cleanDesk('GARCH', 'clustered', 320, 16);
const year = sliceSeries(desk, 0, 260);
const spiked = (days: number[]) => withVar(desk, (value, day) => (days.includes(day) ? 999_999_999 : value));

test('a remedy reads the kept file again and runs it as before, and the misread run stays in doubt', async () => {
  const { workspace, call, add, run, open, series, status } = await started();
  await add('q1.csv', { 'Zu\u0308rich': datedByOrigin(year), FX: year });
  await run(1, 2);
  const [misread, sound] = [1, 2].map((id) => workspace.runs.currentId(id));
  expect([status(misread), status(sound)]).toEqual(['doubtful', 'sound']);

  const [{ remedies }] = await open();
  const { runIds } = await call('imports.readAgain', { portfolioIds: [1], choices: remedies[0].choices });
  expect(series()).toEqual(sliceSeries(year, 1, 259));
  expect(series(2)).toEqual(year);
  expect(runIds.map((id) => workspace.runs.get(id))).toMatchObject([{ portfolioId: 1, seed: 7 }]);
  expect([status(misread), status(runIds[0]), await open()]).toEqual(['doubtful', 'sound', []]);
  expect(await call('workspace.verify')).toMatchObject({ ok: true, checked: { runsRecomputed: 3 } });
});

test('a dismissal lifts the doubt from the run as it was stored, but not from a later placeholder', async () => {
  const { workspace, call, add, run, open, status } = await started();
  await add('q1.csv', { Rates: sliceSeries(spiked([30]), 0, 260) });
  await run(1);
  const stored = workspace.runs.get(1);
  await expect(call('doubts.dismiss', { portfolioIds: [1], key: 'var-spikes', reason: ' ' })).rejects.toThrow(/reason/);
  await expect(call('doubts.dismiss', { portfolioIds: [1], key: 'units', reason: 'x' })).rejects.toThrow(
    /only var-spikes/,
  );
  await call('doubts.dismiss', { portfolioIds: [1], key: 'var-spikes', reason: 'A real underwriting' });
  expect([status(1), await open()]).toEqual(['sound', []]);
  expect(workspace.runs.get(1)).toEqual(stored);
  expect(JSON.stringify(loadRun(workspace, 1).run.result.findings)).toContain('A real underwriting');

  await run(1);
  const { runIds } = await call('doubts.reinstate', { portfolioId: 1, key: 'var-spikes' });
  expect([status(1), status(runIds[0])]).toEqual(['doubtful', 'doubtful']);

  await call('doubts.dismiss', { portfolioIds: [1], key: 'var-spikes', reason: 'It is real after all' });
  await add('q2.csv', { Rates: spiked([30, 300]) });
  expect(await open()).toMatchObject([{ key: `var-spikes@${desk.dates[300]}` }]);
  expect(await call('workspace.verify')).toMatchObject({ ok: true });
});

test('absent weeks that were holidays leave the run standing, and outages make it red', async () => {
  const { workspace, call, add, run, status } = await started();
  await add('q1.csv', { Rates: withoutRows(desk, (day) => day >= 200 && day < 215) });
  await run(1);
  expect(status(1)).toBe('doubtful');
  const readAs = (emptyWeekdays) => call('imports.readAgain', { portfolioIds: [1], choices: { emptyWeekdays } });
  expect((await readAs('holidays')).runIds).toEqual([]);
  expect(status(1)).toBe('sound');
  expect((await readAs('outages')).runIds).toEqual([2]);
  expect([status(2), workspace.runs.get(2).summary.zone]).toEqual(['sound', 'red']);
});

test('the same file imported with another choice is a new reading, and leaves no day of the old one', async () => {
  const { add, series } = await started();
  await add('q1.csv', { Rates: datedByOrigin(year) });
  const again = () => add('q1.csv', { Rates: datedByOrigin(year) }, { varDated: 'origin' });
  expect((await again()).portfolios).toMatchObject([{ status: 'read-again' }]);
  expect(series()).toEqual(sliceSeries(year, 1, 259));
  expect((await again()).portfolios).toMatchObject([{ status: 'unchanged' }]);
});

test('a short file that lacks the choice of the file before it is doubted', async () => {
  const { call, add, open, series } = await started();
  const asLosses = { ...desk, pnl: desk.pnl.map((pnl) => -pnl) };
  await add('q1.csv', { Rates: sliceSeries(asLosses, 0, 260) }, { pnlSign: 'loss-positive' });
  await add('q2.csv', { Rates: sliceSeries(asLosses, 260, 320) }, {}, { file: { afresh: true } });
  const [{ title, remedies }] = await open();
  expect(title).toBe('Its files were read in different ways');
  await call('imports.readAgain', { portfolioIds: [1], choices: remedies[0].choices });
  expect([series(), await open()]).toEqual([desk, []]);
});

test('the remedy for one quarter in other units leaves the other files alone', async () => {
  const { call, add, open, series } = await started();
  await add('q1.csv', { Rates: year });
  await add('q2.csv', { Rates: withVar(sliceSeries(desk, 260, 320), (value) => value / 1000) });
  const [{ remedies, importId }] = await open();
  await call('imports.readAgain', { portfolioIds: [1], importIds: [importId], choices: remedies[0].choices });
  expect([series(), await open()]).toEqual([desk, []]);
});

test('a file’s doubt lapses when a corrected file restates it', async () => {
  const { add, open } = await started();
  await add('q1.csv', { Rates: sliceSeries(spiked([30]), 0, 260), FX: datedByOrigin(year) });
  expect([(await open(1)).length, (await open(2)).length]).toEqual([1, 1]);
  await add('corrected.csv', { Rates: year, FX: year }, {}, { acceptRestatements: true });
  expect([await open(1), await open(2)]).toEqual([[], []]);
});

test('files of one day each are imported, and withdrawn, as one', async () => {
  const { workspace, call, upload } = await started();
  const ids = ['02', '03', '04'].map((day) =>
    upload(`risk_202301${day}.csv`, `desk,pnl,var_99\nRates,-${day},10\nFX,${day},20\n`),
  );
  const files = (await call('imports.gather', { ids })).map(({ id }) => ({ id }));
  expect((await call('imports.commit', { files })).portfolios).toMatchObject([{ days: 3 }, { days: 3 }]);
  expect(workspace.imports.list()).toHaveLength(1);
  expect(await call('imports.withdraw', { importIds: [1], reason: 'Wrong bank' })).toMatchObject([
    { days: 0 },
    { days: 0 },
  ]);
});

test('what the first release misread is doubted, and is mended from the kept files', async () => {
  const { workspace, call, open, status } = await started('test/fixtures/misread/format-1.sbw');
  const idOf = (name) => workspace.portfolios.findByName(name).id;
  expect(status(workspace.runs.currentId(idOf('second-model-dropped')))).toBe('sound');
  const exceptions = {
    'weekend-zero-pnl': 7,
    'title-says-ten-day': 7,
    'var_5-header': 12,
    'breach-column-disagrees': 6,
  };
  for (const [name, expected] of Object.entries(exceptions)) {
    const id = idOf(name);
    expect(status(workspace.runs.currentId(id))).toBe('doubtful');
    const [{ remedies }] = await open(id);
    const { runIds } = await call('imports.readAgain', { portfolioIds: [id], choices: remedies[0].choices });
    expect([name, status(runIds[0]), workspace.runs.get(runIds[0]).summary.baselExceptions]).toEqual([
      name,
      'sound',
      expected,
    ]);
  }
  expect(await call('workspace.verify')).toMatchObject({ ok: true, checked: { runsRecomputed: 9 } });
});
