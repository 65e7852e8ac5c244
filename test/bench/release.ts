import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { unzipSync } from 'fflate';
import { bundle, makePackage } from './bundle.ts';
import { ROOT } from './scratch.ts';

/** The first release, whose simulator was scalar JavaScript. */
export const RELEASE = '95d886f';

/** Bundles that commit's simulator and its command line, and gives their files. Null where git or the commit is absent. */
export async function released(parent: string): Promise<{ simulator: string; command: string } | null> {
  const archive = ['archive', '--format=zip', RELEASE, 'src-main'];
  const { status, stdout } = spawnSync('git', archive, { cwd: ROOT, maxBuffer: Infinity });
  if (status !== 0) return null;
  const folder = path.join(parent, 'release');
  for (const [name, bytes] of Object.entries(unzipSync(stdout))) {
    if (name.endsWith('/')) fs.mkdirSync(path.join(folder, name), { recursive: true });
    else fs.writeFileSync(path.join(folder, name), bytes);
  }
  makePackage(folder);
  const sources = { released: 'engine/simulator.ts', cli: 'shells/cli/index.ts', worker: 'runs/worker.ts' };
  const entryPoints = Object.entries(sources).map(([name, file]) => [name, path.join(folder, 'src-main', file)]);
  await bundle(Object.fromEntries(entryPoints), folder);
  return { simulator: path.join(folder, 'dist/main/released.js'), command: path.join(folder, 'dist/main/cli.js') };
}
