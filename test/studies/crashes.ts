// Kills a process 1,000 times across six kinds of work, and checks the workspace after each. docs/archive.md has the result.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { bundledVictim, killAtRandom, KINDS, Target } from '../workspace/kills.ts';

const KILLS = 1000;
/** Verifying takes longer as a workspace grows. */
const KILLS_TO_A_WORKSPACE = 10;

const root = fs.mkdtempSync(path.join(os.tmpdir(), 'spectral-crashes-'));
const script = await bundledVictim(root);
const tally = Object.fromEntries(KINDS.map((kind) => [kind, { kills: 0, 'left a journal or a part of a file': 0 }]));
for (let batch = 0; batch < KILLS / KILLS_TO_A_WORKSPACE; batch++) {
  const kind = KINDS[batch % KINDS.length];
  const encrypted = Math.floor(batch / KINDS.length) % 3 === 1;
  const folder = path.join(root, `${batch}-${kind}`);
  // A failure throws, and leaves the folder to be looked at.
  const leftFiles = await killAtRandom(
    new Target(script, folder, kind, encrypted ? 'first' : ''),
    KILLS_TO_A_WORKSPACE,
  );
  fs.rmSync(folder, { recursive: true });
  tally[kind].kills += KILLS_TO_A_WORKSPACE;
  tally[kind]['left a journal or a part of a file'] += leftFiles;
  console.error(`${(batch + 1) * KILLS_TO_A_WORKSPACE} kills`);
}
fs.rmSync(root, { recursive: true });
console.table(tally);
console.log('After each kill the workspace opened, verified, held all that had been acknowledged, and took a write.');
