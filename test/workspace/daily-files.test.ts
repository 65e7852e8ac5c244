import fs from 'node:fs';
import Sqlite from 'better-sqlite3';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { columnsOf, seriesOf, type Column } from '../../src-main/workspace/data/columns.ts';
import { packLayer, unpackLayer } from '../../src-main/workspace/data/packed-layer.ts';
import { hashOf } from '../../src-main/workspace/data/series-row.ts';
import type { Workspace } from '../../src-main/workspace/index.ts';
import { entryHash, type LogRow } from '../../src-main/workspace/ledger/chain.ts';
import { rowHash } from '../../src-main/workspace/ledger/hash.ts';
import { dateOf, fileOf, stretch, withPit } from './samples.ts';
import { fresh, plainSql, refusal } from './scratch.ts';

const DESKS = ['Rates', 'Equity', 'Credit'];

const dayFile = (day: number, desks = DESKS) =>
  fileOf(`day-${day}.csv`, Object.fromEntries(desks.map((desk) => [desk, stretch(day, day + 1)])));

function withDays(days: number, desks = DESKS) {
  const workspace = fresh();
  for (let day = 0; day < days; day++) workspace.imports.commit({ files: [dayFile(day, desks)], institution: 'North' });
  return workspace;
}

const messages = async (workspace: Workspace) => (await workspace.verify()).differences.map(({ message }) => message);
const sentences = (workspace: Workspace, request: object) =>
  workspace.log.page(request).rows.map((row) => row.sentence);
const latest = (workspace: Workspace, id: number) => workspace.versions.series(workspace.versions.latest(id).id);
const shared = (day: number, count = 3) =>
  `Made a data version of ${count} portfolios from “day-${day}.csv”, adding 1 day to each.`;

test('a packed layer comes back with the same hash, whatever its columns', () => {
  const kinds = [
    ...['pit', 'actualPit', 'pnl', 'actualPnl', 'hypotheticalPnl', 'riskTheoreticalPnl'].map((field) => ({ field })),
    ...['valueAtRisk', 'expectedShortfall', 'exceptionFlags'].flatMap((field) =>
      [0.975, 0.99, 2 / 3].map((level) => ({ field, level })),
    ),
  ];
  const values = fc.array(fc.double(), { minLength: 7 * kinds.length, maxLength: 7 * kinds.length });
  fc.assert(
    fc.property(fc.nat(7), fc.subarray(kinds), values, (days, chosen, pool) => {
      const dates = Array.from({ length: days }, (_, day) => dateOf(day));
      const columns = chosen.map((kind, at) => ({
        ...kind,
        values: Float64Array.from(pool.slice(at * days, (at + 1) * days)),
      }));
      const series = seriesOf({ days, dates }, columns as Column[]);
      const back = unpackLayer(packLayer({ ...series, dates }));
      expect([columnsOf(back).size, hashOf(back)]).toEqual([chosen.length, hashOf(series)]);
    }),
    { seed: 24, numRuns: 200 },
  );
});

test('a desk’s day in a daily file takes under 300 bytes', () => {
  const desks = Array.from({ length: 30 }, (_, desk) => `Desk ${desk}`);
  const [few, many] = [2, 22].map((days) => fs.statSync(withDays(days, desks).path).size);
  expect((many - few) / (20 * desks.length)).toBeLessThan(300);
});

test('a daily file has one log entry for each institution, which the log of each of its portfolios shows', () => {
  const workspace = withDays(2);
  workspace.imports.commit({ files: [dayFile(0, ['Oil', 'Gas'])], institution: 'South' });
  workspace.imports.commit({ files: [dayFile(2, [...DESKS, 'Oil', 'Gas'])] });
  const made = (request: object) => sentences(workspace, request).filter((sentence) => sentence.startsWith('Made'));
  expect(made({})).toEqual([shared(2, 2), shared(2), shared(1)]);
  expect(made({ portfolioId: 2 })).toEqual([shared(2), shared(1)]);
  expect(made({ institution: 'South' })).toEqual([shared(2, 2)]);
  workspace.portfolios.delete(1, 'Rates');
  expect(made({ institution: 'North' })).toEqual([shared(2), shared(1)]);
});

test('a restatement in a daily file keeps an entry of its own', () => {
  const workspace = withDays(2);
  const desks = { Rates: stretch(1, 3), Equity: withPit(stretch(1, 3), 0, 0.5), Credit: stretch(1, 3) };
  workspace.imports.commit({ files: [fileOf('day-2.csv', desks)] }, { acceptRestatements: true });
  expect(sentences(workspace, { limit: 2 })).toEqual([
    'Made data version 3 of “Equity” (North) from “day-2.csv”, adding 1 day and accepting 1 restated value.',
    shared(2, 2),
  ]);
});

test('daily files verify, and keep their days, after a withdrawal and after one of their desks is deleted', async () => {
  const workspace = withDays(6);
  workspace.imports.withdraw({ importIds: [1] }, 'A test file.');
  workspace.portfolios.delete(1, 'Rates');
  expect(await messages(workspace)).toEqual([]);
  expect(latest(workspace, 2)).toEqual(stretch(1, 6));
  expect(workspace.book.page().rows.map(({ days, to }) => [days, to])).toEqual(Array(2).fill([5, dateOf(5)]));
  expect(workspace.versions.latest(2).reading).toEqual(dayFile(5).reading);
});

test('a shared reading goes with the last file that had it', () => {
  const workspace = withDays(2, ['Rates']);
  workspace.portfolios.delete(1, 'Rates');
  const connection = new Sqlite(workspace.path);
  expect(connection.prepare('SELECT count(*) FROM readings').pluck().get()).toBe(0);
  connection.close();
});

test('an altered day of a daily file is named, and spoils only its own desk', async () => {
  const workspace = withDays(3);
  plainSql(
    workspace.path,
    `UPDATE data_versions SET packed_layer = unhex(replace(hex(packed_layer), '8F40', '8F41')) WHERE id = 5`,
  );
  expect(await messages(workspace)).toEqual([expect.stringContaining('data version 2 of “Equity” (North) differs')]);
  expect(refusal(() => latest(workspace, 2)).code).toBe('damaged');
  expect(refusal(() => workspace.versions.layer(5)).code).toBe('damaged');
  expect(latest(workspace, 1)).toEqual(stretch(0, 3));
});

test('a forged row that matches its mark in the log is found by the digest', async () => {
  const workspace = withDays(2);
  const connection = new Sqlite(workspace.path);
  const forged = connection.prepare('UPDATE data_versions SET days_added = 2 WHERE id = 4 RETURNING *').get() as object;
  // Searching for a row with the same mark takes too long for a test, so the last entry is given the forged row's mark.
  const entry = connection.prepare('SELECT * FROM audit_log ORDER BY sequence DESC').get() as LogRow;
  const effects = entry.effects.replace(/(?<="marks":").{8}/, rowHash(forged).slice(0, 8));
  connection
    .prepare('UPDATE audit_log SET effects = ?, hash = ? WHERE sequence = ?')
    .run(effects, entryHash({ ...entry, effects }), entry.sequence);
  connection.close();
  expect(await messages(workspace)).toEqual([
    `One of the data versions differs from what log entry ${entry.sequence} recorded, which reads: ${shared(1)}`,
  ]);
});
