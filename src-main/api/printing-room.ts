import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { UserError } from '../user-error.ts';
import { diskFull } from './private-file.ts';
import type { Shell } from './shell.ts';

/** About what a browser writes to its profile as it starts. */
const NEEDED_BYTES = 8 * 2 ** 20;

function wantOfRoom(): UserError | null {
  let folder: string | undefined;
  try {
    folder = fs.mkdtempSync(path.join(os.tmpdir(), 'spectral-backtest-'));
    fs.writeFileSync(path.join(folder, 'zeros'), new Uint8Array(NEEDED_BYTES));
    return null;
  } catch (error) {
    return diskFull(error, `The report cannot be printed, since the browser has no room in ${os.tmpdir()}`);
  } finally {
    if (folder) fs.rmSync(folder, { recursive: true, force: true });
  }
}

/** A browser without room for its temporary files just dies, so when printing fails we look whether that is why. */
export function blamingFullDisk(withPage: Shell['withPage']): Shell['withPage'] {
  return (...parameters) =>
    withPage(...parameters).catch((error: unknown) => {
      const isExplained =
        error instanceof UserError ? error.code !== 'no-printer' : (error as Error).name === 'AbortError';
      throw isExplained ? error : (wantOfRoom() ?? error);
    });
}
