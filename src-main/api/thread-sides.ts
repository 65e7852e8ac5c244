// What a window's two threads may ask of each other.
import type { MessagePort } from 'node:worker_threads';
import type { SourceFile } from '../import/index.ts';
import type { ReaderAccess } from '../workspace/index.ts';
import type { Settings } from './settings.ts';
import type { ReportPage, Shell } from './shell.ts';
import type { Context } from './context.ts';

export interface WorkThreadData {
  port: MessagePort;
  folder: string;
  threads: number | undefined;
  shell: { name: Shell['name']; hasDialogs: boolean; hasPage: boolean };
}

/** What the work thread may ask of the window's. */
export interface WindowSide {
  progress(jobId: number, fraction: number): void;
  updateSettings(changes: Partial<Settings>): void;
  /** Sets `closed` to 1 when it has. Queries then wait for `openReader` or `settle`. */
  closeReader(closed: Int32Array): void;
  openReader(access: ReaderAccess): void;
  /** After each request, which may have opened, closed or been refused a workspace. */
  settle(refusal: Context['refusal']): void;
  withPage(path: string, use: (page: ReportPage) => Promise<unknown>): Promise<unknown>;
  dialogs: Shell['dialogs'];
}

/** What the window's thread may ask of the work thread. It keeps the settings, and sends them with each request. */
export interface WorkSide {
  openFirst(present: Settings, given?: string): Promise<void>;
  call(present: Settings, name: string, input: unknown): Promise<string>;
  job(present: Settings, name: string, input: unknown, id: number): Promise<string>;
  cancel(id: number): void;
  upload(file: SourceFile): string;
  takeFile(id: string): Uint8Array;
  close(): Promise<void>;
}
