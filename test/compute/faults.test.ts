import { afterAll, expect, onTestFinished, test } from 'vitest';
import { parseConfiguration } from '../../src-main/analysis/configuration/configuration.ts';
import { Application } from '../../src-main/api/application.ts';
import { Runner } from '../../src-main/compute/runner.ts';
import { runAndStore } from '../../src-main/review/runs/store-runs.ts';
import { UserError } from '../../src-main/user-error.ts';
import { bookCsv, deskRows, drawn, seriesOf } from '../helpers.ts';
import { scratchFolder } from '../scratch.ts';

const runner = new Runner(1);
afterAll(() => runner.close());

const QUICK = parseConfiguration({ simulations: 199, battery: 'none' });
const NAMES = ['Credit', 'Equity', 'FX', 'Rates'];

async function book(change = (desks) => desks) {
  const application = new Application({ shell: { name: 'cli' }, folder: scratchFolder(), threads: 1 });
  onTestFinished(() => application.close());
  await application.openFirst();
  const call = async (name, input) => JSON.parse(await application.perform(name, input, {}));
  const desks = change(Object.fromEntries(NAMES.map((name, i) => [name, deskRows(260, i + 1)])));
  const upload = () => ({ id: application.upload({ name: 'book.csv', bytes: Buffer.from(bookCsv(desks)) }) });
  await call('imports.commit', { files: [upload()] });
  const { workspace } = application;
  const run = (control = {}) => runAndStore(workspace, runner, [1, 2, 3, 4], QUICK, control);
  return { workspace, call, upload, run };
}

test('a desk whose figures overflow is named with its day, and the others are run', async () => {
  const { run, call, upload } = await book((desks) => {
    desks.Equity[100].splice(1, 2, -1e10, 1e-300);
    return desks;
  });
  const failures = [
    {
      portfolio: 'Equity',
      message: expect.stringContaining(`On ${deskRows(260, 2)[100][0]} P&L is -10000000000 and VaR is 1e-300`),
    },
  ];
  expect(await run()).toEqual({ runIds: [expect.any(Number), expect.any(Number), expect.any(Number)], failures });
  expect(await call('analysis.test', { file: upload(), configuration: QUICK })).toMatchObject({
    results: { length: 3 },
    failures,
  });
});

test.each([
  ['before its turn', 4],
  ['while it is being tested', 1],
])('a desk that is deleted %s is named, and the others are run', async (_, id) => {
  const { workspace, run } = await book();
  let deleted = false;
  const onProgress = () => {
    if (!deleted) workspace.portfolios.delete(id, NAMES[id - 1]);
    deleted = true;
  };
  expect(await run({ onProgress })).toMatchObject({
    runIds: { length: 3 },
    failures: [{ portfolio: NAMES[id - 1], message: expect.stringContaining('deleted') }],
  });
  expect((await workspace.verify()).ok).toBe(true);
});

test('a fault of ours on one desk does not stop the others', async () => {
  const outcomes = [];
  const sound = seriesOf({ pit: drawn(100, 1) });
  const desks = [{ ...sound, valueAtRisk: null }, sound].map((series) => () => ({ series, decisions: [] }));
  await runner.runEach(desks, QUICK, {}, (index, outcome) => (outcomes[index] = outcome));
  expect(outcomes[0]).toBeInstanceOf(UserError);
  expect(outcomes).toMatchObject([
    { message: expect.stringContaining('fault in the application') },
    { verdict: { rejected: false } },
  ]);
});
