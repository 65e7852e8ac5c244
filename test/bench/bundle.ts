import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { build } from 'esbuild';
import { inScratchFolder, ROOT } from './scratch.ts';
import type { Trials } from './trials.ts';

/** Runs a trial in a process of its own, which has its own peak memory and nothing compiled or cached. */
export type RunTrial = <Name extends keyof Trials>(
  name: Name,
  ...parameters: Parameters<Trials[Name]>
) => Promise<Awaited<ReturnType<Trials[Name]>>>;

const MANIFEST = fs.readFileSync(path.join(ROOT, 'package.json'), 'utf8');

/** As scripts/build.js bundles the application, since a bundle's speed is not its source's. */
export async function bundle(entryPoints: Record<string, string>, folder: string): Promise<void> {
  await build({
    absWorkingDir: ROOT,
    entryPoints,
    outdir: path.join(folder, 'dist/main'),
    bundle: true,
    platform: 'node',
    format: 'esm',
    target: 'node24',
    external: ['playwright-core', ...Object.keys(JSON.parse(MANIFEST).dependencies)],
    banner: {
      js: "import { createRequire as requireFrom } from 'node:module';\nconst require = requireFrom(import.meta.url);",
    },
    logLevel: 'warning',
  });
}

/** Lets a bundle in this folder find its own files, and the packages that stay outside it. */
export function makePackage(folder: string): void {
  fs.writeFileSync(path.join(folder, 'package.json'), MANIFEST);
  fs.symlinkSync(path.join(ROOT, 'node_modules'), path.join(folder, 'node_modules'), 'junction');
}

export function withTrials<Value>(work: (run: RunTrial, folder: string) => Promise<Value>): Promise<Value> {
  return inScratchFolder(async (folder) => {
    makePackage(folder);
    await bundle({ trials: 'test/bench/trials.ts', worker: 'src-main/compute/worker.ts' }, folder);
    const program = path.join(folder, 'dist/main/trials.js');
    const run: RunTrial = async (name, ...parameters) => {
      const { stdout } = await promisify(execFile)(process.execPath, [program, name, JSON.stringify(parameters)]);
      return JSON.parse(stdout);
    };
    return work(run, folder);
  });
}
