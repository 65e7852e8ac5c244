import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { withTrials, type RunTrial } from './bundle.ts';
import { timeCommand } from './command.ts';
import { RELEASE, released } from './release.ts';
import { atLeast, atMost, holds, seconds, skipped, type Row } from './row.ts';
import { ROOT } from './scratch.ts';
import { byTurns } from './turns.ts';

const BASELINE = path.join(ROOT, '../shared/reference/baseline.py');
const AGAINST_BASELINE = 'Paper battery on one thread, against NumPy';

export function benchSimulator(): Promise<Row[]> {
  return withTrials(async (run, folder) => {
    const release = await againstRelease(run, folder);
    const baseline = await againstBaseline(run);
    const { one, two, cores, identical } = await run('threads', 9);
    const [short, long] = await byTurns(
      3,
      async () => 1 / (await run('simulate', 750, 20_480)),
      async () => 1 / (await run('simulate', 7_500, 4_096)),
    );
    return [
      ...release,
      baseline,
      // Well under two cores means that other work had them, and a miss then says nothing about this code.
      atLeast(`Two threads against one ${seconds(two, one)}, given ${cores.toFixed(1)} cores`, one / two, 1.7),
      holds('Two threads give the results of one', identical),
      atMost('A sample of 7,500 days against one of 750', long / short, 12),
    ];
  });
}

async function againstRelease(run: RunTrial, folder: string): Promise<Row[]> {
  const name = `Paper battery on one thread, against commit ${RELEASE}`;
  const files = await released(folder);
  if (!files) return [skipped(name, 'git cannot give that commit')];
  const { today, released: then, same } = await run('againstRelease', files.simulator);
  const command = async (turns: number, ...flags: string[]): Promise<Row> => {
    const words = ['simulate', '--threads', '1', ...flags];
    const timeOf = async (program?: string) => (await timeCommand(words, folder, program)).seconds;
    const [ours, theirs] = await byTurns(
      turns,
      () => timeOf(),
      () => timeOf(files.command),
    );
    return atLeast(`The command \`${words.join(' ')}\` against it ${seconds(ours, theirs)}`, theirs / ours, 2);
  };
  return [
    atLeast(`${name} ${rates(today, then)}`, today / then, 2),
    holds('It gives that commit’s scores', same),
    await command(15),
    await command(5, '--samples', '500000'),
  ];
}

const rates = (ours: number, theirs: number): string =>
  `(${Math.round(ours)} and ${Math.round(theirs)} samples a second)`;

async function againstBaseline(run: RunTrial): Promise<Row> {
  if (!fs.existsSync(BASELINE)) return skipped(AGAINST_BASELINE, '../shared/reference/baseline.py is absent');
  const python = ['python3', '/usr/bin/python3', 'python'].find(
    (command) => spawnSync(command, ['-c', 'import numpy, scipy']).status === 0,
  );
  if (!python) return skipped(AGAINST_BASELINE, 'no Python with SciPy was found');
  // Each side's trial lasts about a second, so that neither has the better chance of a quiet moment.
  const [ours, theirs] = await byTurns(
    5,
    async () => 1 / (await run('simulate', 750, 102_400)),
    async () => 1 / baselineRate(python, 1_280),
  );
  return atLeast(`${AGAINST_BASELINE} ${rates(1 / ours, 1 / theirs)}`, theirs / ours, 30);
}

function baselineRate(python: string, samples: number): number {
  // Where these are set, they slow NumPy by a sixth.
  const { OPENBLAS_CORETYPE, OPENBLAS_L2_SIZE, ...env } = process.env;
  // -B leaves no compiled files beside the reference.
  const { status, stdout, stderr } = spawnSync(python, ['-B', BASELINE, String(samples)], { encoding: 'utf8', env });
  if (status !== 0 || !(Number(stdout) > 0)) throw new Error(`The baseline failed: ${stderr}`);
  return Number(stdout);
}
