// The command, as the launcher starts it on the package's own Node. A launcher that is killed outright can pass nothing
// on, so its child watches for that. It does so on a thread, since an import can keep the main one busy until it commits.
import { isMainThread, Worker, workerData } from 'node:worker_threads';

const WATCH_MILLISECONDS = 20;

if (isMainThread) {
  const launcher = Number(process.env.SPECTRAL_BACKTEST_LAUNCHER);
  // Windows itself ends a Node process's children with it.
  if (process.platform !== 'win32') new Worker(new URL(import.meta.url), { workerData: launcher }).unref();
  await import('./start.js');
} else {
  const watch = setInterval(() => {
    if (process.ppid === workerData) return;
    clearInterval(watch);
    process.kill(process.pid, 'SIGTERM');
  }, WATCH_MILLISECONDS);
}
