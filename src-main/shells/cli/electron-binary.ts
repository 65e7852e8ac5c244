import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { launch } from '../launch.ts';

const DOWNLOAD_SECONDS = 180;
const REMINDER_SECONDS = 15;
const RETRY_AFTER_MILLISECONDS = 7 * 24 * 3600 * 1000;

async function download(folder: string): Promise<void> {
  console.error(
    'Fetching Electron, which can take three minutes. If you press Ctrl+C, the next start opens a browser window.',
  );
  let waited = 0;
  const reminder = setInterval(
    () => console.error(`Still fetching Electron, after ${(waited += REMINDER_SECONDS)} seconds.`),
    1000 * REMINDER_SECONDS,
  );
  const installer = path.join(folder, 'install.js');
  await launch(process.execPath, [installer], { stdio: 'ignore', timeout: 1000 * DOWNLOAD_SECONDS }).ended;
  clearInterval(reminder);
}

/** Electron fetches its binary on first use. A network that blocks it is not asked again for a week. */
export async function electronBinary(): Promise<string | null> {
  try {
    const folder = path.dirname(createRequire(import.meta.url).resolve('electron'));
    const [pointer, attempt] = ['path.txt', '.download-tried'].map((name) => path.join(folder, name));
    const lastTried = fs.statSync(attempt, { throwIfNoEntry: false })?.mtimeMs ?? 0;
    if (!fs.existsSync(pointer) && Date.now() - lastTried > RETRY_AFTER_MILLISECONDS) {
      fs.writeFileSync(attempt, '');
      await download(folder);
    }
    const binary = path.join(folder, 'dist', fs.readFileSync(pointer, 'utf8'));
    return fs.existsSync(binary) ? binary : null;
  } catch {
    return null;
  }
}
