import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { describe, expect, onTestFinished, test } from 'vitest';
import { PROGRAM } from '../e2e/harness.ts';
import { bookCsv, deskRows } from '../helpers.ts';
import { commandLine } from './command.ts';

const BOOK = bookCsv(Object.fromEntries([...'ABCDEFGH'].map((name, i) => [`Desk ${name}`, deskRows(260, i + 1)])));

describe.skipIf(process.platform === 'win32')('on a system with signals and limits on files', () => {
  test('on a full disk `run` says what it stored, and `export` and `report` say what is wrong', () => {
    const cli = commandLine();
    cli.write('book.csv', BOOK);
    cli.succeed('import', 'book.csv');
    /** No file may grow beyond so many bytes, as if the disk ended there. */
    const within = (bytes: number, ...words: string[]) => {
      const limited = [
        '-c',
        `ulimit -f ${Math.ceil(bytes / 1024)}; exec "$@"`,
        'bash',
        process.execPath,
        PROGRAM,
        ...words,
      ];
      return spawnSync('bash', limited, {
        cwd: cli.folder,
        env: { ...process.env, ...cli.variables },
        encoding: 'utf8',
      });
    };
    const run = within(cli.read('workspace.sbw').length + 150_000, 'run', '--simulations', '199');
    const stored = cli.rows('history').map(({ portfolio }) => portfolio);
    expect(stored.length).toBeGreaterThan(0);
    expect(run).toMatchObject({ status: 1, stderr: expect.stringContaining(`Stored ${stored.length} of 8 runs.`) });
    expect(run.stderr).toMatch(/disk may be full.*Still to be run: Desk /);
    expect(run.stderr).not.toMatch(new RegExp(['not saved', ...stored].join('|')));

    for (const [command, file] of [
      ['export', 'all.xlsx'],
      ['export', 'all.csv'],
      ['report', 'all.pdf'],
    ]) {
      expect(within(2000, command, '--out', file)).toMatchObject({
        status: 1,
        stderr: expect.stringMatching(/^[^\n]*disk[^\n]* full[^\n]*\n$/),
      });
      expect(fs.readdirSync(cli.folder).filter((name) => name.startsWith(file))).toEqual([]);
    }
  });

  test('a launcher that is killed outright takes its import with it', async () => {
    const cli = commandLine();
    // The import waits for its file on the main thread, as it does for its commit.
    const pipe = path.join(cli.folder, 'book.csv');
    expect(spawnSync('mkfifo', [pipe]).status).toBe(0);
    cli.write('older-node.mjs', "Object.defineProperty(process.versions, 'node', { value: '20.11.0' });");
    const launcher = spawn(process.execPath, ['--import', './older-node.mjs', PROGRAM, 'import', 'book.csv'], {
      cwd: cli.folder,
      env: { ...process.env, ...cli.variables },
    });
    const writer = await fs.promises.open(pipe, 'w');
    onTestFinished(() => writer.close());
    launcher.stdout.resume();
    launcher.kill('SIGKILL');
    // The child shares the launcher's output, which so ends only when both have.
    expect(
      await Promise.race([
        once(launcher.stdout, 'close').then(() => 'ended'),
        delay(20_000, 'running', { ref: false }),
      ]),
    ).toBe('ended');
  });
});
