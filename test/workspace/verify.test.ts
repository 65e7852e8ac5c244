import fs from 'node:fs';
import Sqlite from 'better-sqlite3';
import { expect, test } from 'vitest';
import type { VerifyProgress, Workspace } from '../../src-main/workspace/index.ts';
import { entryHash, type LogRow } from '../../src-main/workspace/ledger/chain.ts';
import { TABLES } from '../../src-main/workspace/ledger/tables.ts';
import { addDesk, reportOn, review, runOf, stretch } from './samples.ts';
import { furnished, open, plainSql, refusal, scratchFile } from './scratch.ts';

const RATES = '“Rates desk” (Example Bank)';
const CHANGE_ONE_PIT = `UPDATE layers SET pit = unhex('000000000000E03F' || substr(hex(pit), 17)) WHERE id = 3`;
const CHANGE_ONE_RESULT = `UPDATE results SET result = replace(result, '0.123456789', '0.923456789') WHERE id = 2`;

const messages = async (workspace: Workspace) => (await workspace.verify()).differences.map(({ message }) => message);

test('an honest workspace verifies, and says what was checked', async () => {
  const workspace = furnished();
  expect(await workspace.verify()).toEqual({
    ok: true,
    head: workspace.log.head(),
    checked: {
      logEntries: 20,
      portfolios: 2,
      sourceFiles: 3,
      dataVersions: 4,
      runs: 3,
      reports: 0,
      rows: 34,
      runsRecomputed: 0,
      runsWithinSimulationError: 0,
    },
    differences: [],
  });
});

test.each([
  ['one PIT', CHANGE_ONE_PIT, `of data version 2 of ${RATES} differs`],
  ['one result', CHANGE_ONE_RESULT, `The result of run 2 of ${RATES} differs`],
  ['one log entry', `UPDATE audit_log SET actor = 'Other' WHERE sequence = 5`, 'Log entry 5 has been altered.'],
  [
    'a summary',
    `UPDATE runs SET summary = json_set(summary, '$.pValue', 0.5) WHERE id = 2`,
    `of run 2 of ${RATES} differs`,
  ],
  [
    'a source file',
    `UPDATE source_files SET bytes = x'00' WHERE id = 1`,
    'The source file “first-quarter.csv” differs',
  ],
  ['a sign-off', `UPDATE sign_offs SET conclusion = 'Fit.'`, `A sign-off of run 2 of ${RATES} differs`],
  ['the book', `UPDATE book SET outcome = 'not-rejected' WHERE id = 1`, `portfolio list of ${RATES} differs`],
  ['a deleted result', 'DELETE FROM results WHERE id = 1', `Stored run 1 of ${RATES}`],
  ['a deleted decision', 'DELETE FROM day_decisions', `A decision on a day of ${RATES} is missing`],
  [
    'an inserted comment',
    `INSERT INTO run_comments VALUES (-1, 1, '', '', 'Fine.')`,
    `A comment on run 1 of ${RATES} is in the file but not`,
  ],
  ['a deleted log entry', 'DELETE FROM audit_log WHERE sequence = 1', 'Log entry 1 is missing.'],
  ['a trigger', 'CREATE TRIGGER quiet AFTER INSERT ON runs BEGIN SELECT 1; END', 'a trigger, quiet'],
])('plain SQL on %s is named, and nothing else is', async (_, sql, words) => {
  const workspace = furnished();
  plainSql(workspace.path, sql);
  expect(await messages(workspace)).toEqual([expect.stringContaining(words)]);
});

test('no column of any table can be changed, and no table emptied, unseen', async () => {
  const original = furnished();
  original.reports.issue(reportOn(original, [2]));
  review(original);
  original.declarations.declare(1, { kind: 'currency', key: '', value: 'EUR' }, 'the currency EUR');
  const connection = new Sqlite(original.path);
  const columns = connection
    .prepare(
      `SELECT t.name AS "table", c.name, c.type FROM sqlite_schema t, pragma_table_info(t.name) c WHERE t.type = 'table' AND t.name <> 'sqlite_sequence'`,
    )
    .all() as { table: string; name: string; type: string }[];
  connection.close();
  const tables = [...new Set(columns.map(({ table }) => table))];
  expect(tables.toSorted()).toEqual([...TABLES, 'audit_log'].sort());

  const edits = columns.map(({ table, name, type }) => {
    const value = name === 'decision' ? `'keep'` : ({ TEXT: `'garbled'`, BLOB: `x'01'` }[type] ?? '987');
    return `UPDATE ${table} SET ${name} = ${value} WHERE rowid = (SELECT min(rowid) FROM ${table})`;
  });
  const copy = scratchFile();
  const unseen = [];
  for (const sql of [...edits, ...tables.map((table) => `DELETE FROM ${table}`)]) {
    fs.copyFileSync(original.path, copy);
    plainSql(copy, `PRAGMA synchronous = OFF; ${sql}`);
    const workspace = open(copy);
    if ((await workspace.verify(async () => [])).ok) unseen.push(sql);
    workspace.close();
  }
  expect(unseen).toEqual([]);
});

test('a log entry that is rewritten with a fresh hash breaks the link to the next', async () => {
  const workspace = furnished();
  const connection = new Sqlite(workspace.path);
  const entry = connection.prepare('SELECT * FROM audit_log WHERE sequence = 5').get() as LogRow;
  connection
    .prepare(`UPDATE audit_log SET actor = 'Other', hash = ? WHERE sequence = 5`)
    .run(entryHash({ ...entry, actor: 'Other' }));
  connection.close();
  expect(await messages(workspace)).toEqual([expect.stringContaining('Log entry 6 does not follow from log entry 5')]);
});

test('removing the last entry with its row is seen, also after later work', async () => {
  const workspace = furnished();
  plainSql(workspace.path, 'DELETE FROM audit_log WHERE sequence = 20; DELETE FROM action_states; DELETE FROM actions');
  expect(await messages(workspace)).toEqual(['Log entry 20 is missing.']);
  addDesk(workspace, 'FX');
  expect(await messages(workspace)).toEqual(['Log entry 20 is missing.']);
});

test('a history that is whole but different is exposed by a printed head', async () => {
  const workspace = furnished();
  const other = open(workspace.backup(scratchFile()));
  addDesk(workspace, 'FX');
  const printedHead = workspace.log.head();
  addDesk(workspace, 'Credit');
  expect((await workspace.verify(undefined, { printedHead })).ok).toBe(true);
  expect((await other.verify(undefined, { printedHead })).differences[0].message).toContain('has no entry');
  addDesk(other, 'Options');
  expect((await other.verify()).ok).toBe(true);
  expect((await other.verify(undefined, { printedHead })).differences[0].message).toContain(
    'does not have the printed hash',
  );
});

test('an honest edit does not cover up an earlier dishonest one', async () => {
  const workspace = furnished();
  plainSql(workspace.path, `UPDATE portfolios SET notes = 'Forged' WHERE id = 1`);
  workspace.portfolios.update(1, { archived: true });
  expect(await messages(workspace)).toEqual([
    expect.stringContaining(`The description of ${RATES} had been altered before log entry 21`),
  ]);
});

test('altered data, runs and source files are refused when they are read, without waiting for verify', () => {
  const workspace = furnished();
  plainSql(
    workspace.path,
    `${CHANGE_ONE_PIT}; ${CHANGE_ONE_RESULT}; UPDATE runs SET seed = 1 WHERE id = 1; UPDATE source_files SET bytes = x'00'`,
  );
  const { versions, runs } = workspace;
  for (const read of [() => versions.series(3), () => runs.get(2), () => runs.get(1), () => versions.source(1)]) {
    expect(refusal(read).code).toBe('damaged');
  }
  expect(runs.get(3).seed).toBe(20_200_101);
});

test('damage that happens while the workspace is open is reported as a difference', async () => {
  const workspace = furnished();
  workspace.backup(scratchFile());
  const bytes = fs.readFileSync(workspace.path).fill(0xab, 4096 * 4, 4096 * 5);
  // A new change counter makes SQLite drop the pages that it has in memory.
  bytes.writeUInt32BE(9999, 24);
  fs.writeFileSync(workspace.path, bytes);
  expect((await workspace.verify()).differences[0].kind).toBe('file');
});

test('each run on intact data is recomputed, and what differs or fails is named', async () => {
  const workspace = furnished();
  plainSql(workspace.path, CHANGE_ONE_PIT);
  const progress: VerifyProgress[] = [];
  const seen: unknown[] = [];
  const { differences } = await workspace.verify(
    async (run, series) => {
      seen.push([run, series]);
      if (run.id === 3) throw new Error('The engine stopped.');
      return ['the p-value is 0.2.'];
    },
    { onProgress: (step) => progress.push(step) },
  );
  expect(seen).toEqual([
    [workspace.runs.get(1), stretch(0, 10)],
    [workspace.runs.get(3), stretch(0, 12)],
  ]);
  expect(differences.slice(1)).toEqual([
    { kind: 'recomputed', portfolioId: 1, message: `Run 1 of ${RATES}, recomputed: the p-value is 0.2.` },
    {
      kind: 'recomputed',
      portfolioId: 2,
      message: expect.stringContaining('could not be recomputed: The engine stopped.'),
    },
  ]);
  expect(progress.at(-1)).toEqual({ stage: 'runs', done: 3, total: 3 });
});

test('recomputing can be narrowed to a portfolio, and cancelled', async () => {
  const workspace = furnished();
  expect((await workspace.verify(async () => [], { portfolioIds: [2] })).checked.runsRecomputed).toBe(1);
  await expect(workspace.verify(async () => [], { signal: AbortSignal.abort() })).rejects.toThrow('aborted');
});

test('work goes on during verification, and is not taken for tampering', async () => {
  const workspace = furnished();
  const other = open(workspace.path, { busyTimeoutMs: 0 });
  const desk = addDesk(other, 'FX');
  other.runs.addMany(Array.from({ length: 450 }, () => runOf(desk)));
  let edits = 0;
  const verification = await workspace.verify(
    async (run) => {
      if (run.id === 1) other.portfolios.delete(desk.portfolioId, 'FX');
      return [];
    },
    { onProgress: ({ stage }) => void (stage === 'rows' && other.portfolios.update(1, { tags: [`edit ${edits++}`] })) },
  );
  expect(verification).toMatchObject({ differences: [], checked: { runs: 453, runsRecomputed: 3 } });
});
