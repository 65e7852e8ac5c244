import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { unzipSync } from 'fflate';
import { bundle } from './bundle.ts';
import { ROOT } from './scratch.ts';

/** The first release, whose simulator was scalar JavaScript. */
export const RELEASE = '95d886f';

/** Bundles that commit's simulator, and gives the file. Null where git or the commit is absent. */
export async function releasedSimulator(folder: string): Promise<string | null> {
  const archive = ['archive', '--format=zip', RELEASE, 'src-main/engine'];
  const { status, stdout } = spawnSync('git', archive, { cwd: ROOT, maxBuffer: Infinity });
  if (status !== 0) return null;
  for (const [name, bytes] of Object.entries(unzipSync(stdout))) {
    if (name.endsWith('/')) fs.mkdirSync(path.join(folder, name), { recursive: true });
    else fs.writeFileSync(path.join(folder, name), bytes);
  }
  await bundle({ released: path.join(folder, 'src-main/engine/simulator.ts') }, folder);
  return path.join(folder, 'dist/main/released.js');
}
