import { readFileSync } from 'node:fs';
import path from 'node:path';

/** A file of the application itself. Bundles sit in `dist/main`, one folder deeper than this source file. */
export function packageFile(...parts: string[]): string {
  return path.join(import.meta.dirname, runningFromSource() ? '..' : '../..', ...parts);
}

export function runningFromSource(): boolean {
  return import.meta.filename.endsWith('.ts');
}

export function applicationVersion(): string {
  return (JSON.parse(readFileSync(packageFile('package.json'), 'utf8')) as { version: string }).version;
}
