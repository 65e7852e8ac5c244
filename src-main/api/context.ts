// All that an operation may use. The applications provide it, and no operation knows them.
import type { Report } from '../export/report/document.ts';
import type { Reading, SourceFile } from '../import/index.ts';
import type { Workspace } from '../workspace/index.ts';
import type { Failure } from './jobs.ts';
import type { MemoryStore } from './memory-store.ts';
import type { SettingsFile } from './settings.ts';
import type { Handler, Shell } from './shell.ts';
import { Runner } from '../compute/runner.ts';

export interface Upload {
  file: SourceFile;
  /** The last reading, so that importing what was previewed does not read the file again. */
  read?: { choices: string; reading: Reading };
}

/** The part that the thread which answers a window has too. */
export interface Reader {
  /** Refuses if none is open. */
  readonly workspace: Workspace;
  readonly current: Workspace | null;
  /** Why no workspace is open. A locked one has the code `passphrase-needed`. */
  refusal: (Failure & { path: string }) | null;
  readonly settings: Pick<SettingsFile, 'read' | 'update'>;
  readonly defaultWorkspace: string;
  readonly shell: Omit<Shell, 'withPage'>;
}

export interface Context extends Reader {
  readonly shell: Shell;
  readonly runner: Runner;
  readonly handler: Handler;
  readonly uploads: MemoryStore<Upload>;
  readonly files: MemoryStore<SourceFile>;
  readonly reports: MemoryStore<Report>;
  open(file: string, options: { passphrase?: string; create?: boolean }): Promise<void>;
  closeWorkspace(): Promise<void>;
}
