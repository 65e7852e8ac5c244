import { spawn, type SpawnOptions } from 'node:child_process';

export interface Launched {
  /** Whether the program ran, and ended by itself without a fault or on being told to. */
  ended: Promise<boolean>;
  stop(): void;
}

/** A program that cannot start has simply failed. Where a policy blocks it, `spawn` throws and emits no error. */
export function launch(program: string, flags: string[], options: SpawnOptions): Launched {
  try {
    const child = spawn(program, flags, options);
    const ended = new Promise<boolean>((resolve) => {
      child.on('error', () => resolve(false));
      child.on('exit', (status, signal) => resolve(status === 0 || signal === 'SIGINT' || signal === 'SIGTERM'));
    });
    return { ended, stop: () => void child.kill() };
  } catch {
    return { ended: Promise.resolve(false), stop() {} };
  }
}
