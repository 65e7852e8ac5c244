import { execSync, spawn, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { swallowedFlags } from '../../src-main/shells/cli/npm-script.ts';
import { makeProgram } from '../../src-main/shells/cli/program.ts';
import { launch } from '../../src-main/shells/launch.ts';
import { KEPT, records, ROOT } from '../helpers.ts';
import { scratchFolder } from '../scratch.ts';
import { commandLine } from './command.ts';

const DESK = path.join(KEPT, 'synthetic/uniform.csv');

test('a program that the system refuses at once has failed, like one that is absent', async () => {
  const tooLong = ['x'.repeat(4_000_000)];
  expect(() => spawn(process.execPath, tooLong)).toThrow();
  expect(await launch(process.execPath, tooLong, {}).ended).toBe(false);
  expect(await launch(path.join(scratchFolder(), 'absent'), [], {}).ended).toBe(false);
  expect(await launch(process.execPath, ['-e', '0'], {}).ended).toBe(true);
});

test('a flag that npm kept for itself stops the command, and the form that it offers keeps every flag', () => {
  const env = { ...process.env, SPECTRAL_BACKTEST_HOME: scratchFolder() };
  const shell = (line: string) => spawnSync(line, { cwd: ROOT, env, shell: true, encoding: 'utf8' });
  expect(shell(`npm run -s cli regulatory "${DESK}" --level=0.975`)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/npm kept --level for itself.*node scripts\/cli\.js regulatory/),
  });
  for (const form of ['npm run -s cli --', 'node scripts/cli.js']) {
    const { stdout } = shell(`${form} regulatory "${DESK}" --level=0.975 --format=csv`);
    expect(records(stdout)[0]).toMatchObject({ measure: 'level', value: '0.975' });
  }
});

test('whichever of our flags npm swallows, that is noticed, or leaves a stray word that the command refuses', () => {
  const { folder, write } = commandLine();
  const listed = makeProgram().commands.flatMap((command) => [
    ...command.helpInformation().matchAll(/^ {2}(--[a-z-]+)( <)?/gm),
  ]);
  const typed = new Map(listed.map(([, flag, takesValue]) => [flag, takesValue ? `${flag}=value${flag}` : flag]));
  // Without --yes the command refuses, and with --workspace npm does.
  for (const flag of ['--yes', '--workspace']) typed.delete(flag);
  expect(typed.size).toBeGreaterThan(40);

  write('package.json', JSON.stringify({ scripts: { show: 'node show.cjs' } }));
  write('show.cjs', 'console.log(JSON.stringify([process.env, process.argv]))');
  const received = (flags) => JSON.parse(execSync(`npm run -s show ${flags}`, { cwd: folder, encoding: 'utf8' }));
  // Bare, it is noticed too, but hides the flag after it.
  typed.set('--replace', '--replace=true');
  // It goes last, since npm takes whatever follows for the name of a browser.
  typed.delete('--no-browser');
  typed.set('--no-browser', '--no-browser');
  // A flag and its negation set one setting, so they are given apart.
  const isNegation = (flag) => flag.startsWith('--no-');
  for (const flags of Map.groupBy(typed.keys(), isNegation).values()) {
    const [variables, words] = received(flags.map((flag) => typed.get(flag)).join(' '));
    const silent = flags.filter((flag) => !words.includes(`value${flag}`));
    expect(swallowedFlags(silent, variables)).toEqual(silent);
  }
  expect(swallowedFlags([...typed.keys()], { ...received('')[0], npm_config_browser: 'firefox' })).toEqual([]);
});

test.skipIf(process.platform === 'win32')('set-up moves the Node that runs it out of the way of npm', () => {
  const folder = scratchFolder();
  const [installed, tools] = ['node_modules/node/bin', 'tools'].map((name) => path.join(folder, name));
  for (const made of [installed, tools, path.join(folder, 'scripts')]) fs.mkdirSync(made, { recursive: true });
  fs.copyFileSync(path.join(ROOT, 'scripts/setup.js'), path.join(folder, 'scripts/setup.mjs'));
  fs.copyFileSync(process.execPath, path.join(installed, 'node'));
  fs.writeFileSync(path.join(folder, 'package-lock.json'), '{}');
  const npm = '#!/bin/sh\n[ -e node_modules/node/bin/node ] && echo in use >> calls\necho "$1 $PATH" >> calls\n';
  fs.writeFileSync(path.join(tools, 'npm'), npm, { mode: 0o700 });
  const env = { PATH: `${installed}:${tools}` };
  expect(spawnSync('node', ['scripts/setup.mjs'], { cwd: folder, env }).status).toBe(0);
  expect(fs.readFileSync(path.join(folder, 'calls'), 'utf8')).toBe(`ci ${tools}\nrebuild ${tools}\nrun ${tools}\n`);
});
