import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import envPaths from 'env-paths';
import * as z from 'zod';
import { ensureFolder } from '../files.ts';
import { messageOf } from '../user-error.ts';
import { writePrivately } from './private-file.ts';

export const preferencesSchema = z.object({
  theme: z.enum(['system', 'light', 'dark']),
  /** For the audit log. */
  actor: z.string().trim().min(1).max(100),
  paper: z.enum(['a4', 'letter']),
  bounds: z.object({ x: z.int(), y: z.int(), width: z.int().min(400), height: z.int().min(300) }).nullable(),
});

function loginName(): string {
  try {
    return os.userInfo().username;
  } catch {
    return 'unknown';
  }
}

// A setting that cannot be read falls back by itself, and never stops the application.
const settingsSchema = z.object({
  theme: preferencesSchema.shape.theme.catch('system'),
  actor: preferencesSchema.shape.actor.catch(loginName),
  paper: preferencesSchema.shape.paper.catch('a4'),
  bounds: preferencesSchema.shape.bounds.catch(null),
  /** Workspace files, the latest first. */
  recent: z.array(z.string()).catch([]),
});

export type Settings = z.output<typeof settingsSchema>;

export function dataFolder(): string {
  return path.resolve(process.env.SPECTRAL_BACKTEST_HOME || envPaths('spectral-backtest', { suffix: '' }).data);
}

/** The one file outside a workspace. It holds no bank data. */
export class SettingsFile {
  private readonly file: string;
  /** Stands in for a file that cannot be written, as in a locked-down profile. */
  private unsaved: Settings | null = null;

  constructor(folder: string) {
    this.file = path.join(folder, 'settings.json');
  }

  read(): Settings {
    if (this.unsaved) return this.unsaved;
    try {
      return settingsSchema.parse(JSON.parse(fs.readFileSync(this.file, 'utf8')));
    } catch {
      return settingsSchema.parse({});
    }
  }

  update(changes: Partial<Settings>): void {
    const settings = { ...this.read(), ...changes };
    try {
      ensureFolder(path.dirname(this.file));
      writePrivately(this.file, JSON.stringify(settings, null, 2));
      this.unsaved = null;
    } catch (error) {
      if (!this.unsaved) console.error(`Settings will not be kept in ${this.file}. ${messageOf(error)}`);
      this.unsaved = settings;
    }
  }
}
