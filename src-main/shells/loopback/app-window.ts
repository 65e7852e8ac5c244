import { spawn } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { Settings } from '../../api/settings.ts';
import { findBrowser, OFFLINE_FLAGS } from '../browser.ts';

export interface AppWindow {
  /** Settles, after the profile is gone, with whether the browser ran and ended properly. */
  closed: Promise<boolean>;
  close(): void;
}

export function hasDisplay(): boolean {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

/** Nothing typed is remembered, and a saved file goes where the validator says. */
const PREFERENCES = {
  download: { prompt_for_download: true },
  credentials_enable_service: false,
  autofill: { profile_enabled: false, credit_card_enabled: false },
  browser: { enable_spellchecking: false },
  translate: { enabled: false },
};

/** A browser window without tabs or address bar, on a private profile that is removed when it closes. */
export function openAppWindow(address: string, bounds: Settings['bounds']): AppWindow | null {
  const browser = findBrowser();
  if (!browser || !hasDisplay()) return null;
  const profile = fs.mkdtempSync(path.join(os.tmpdir(), 'spectral-backtest-'));
  fs.mkdirSync(path.join(profile, 'Default'));
  fs.writeFileSync(path.join(profile, 'Default', 'Preferences'), JSON.stringify(PREFERENCES));
  const flags = [
    `--app=${address}`,
    `--user-data-dir=${profile}`,
    `--window-size=${bounds?.width ?? 1360},${bounds?.height ?? 860}`,
    ...(bounds ? [`--window-position=${bounds.x},${bounds.y}`] : []),
    '--disable-extensions',
    ...OFFLINE_FLAGS,
    // Without it, the browser puts a warning about those flags across the window.
    '--test-type',
    // Chromium will not start as root otherwise.
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
  ];
  // The browser inherits this, so that the reports it saves are private to their owner.
  process.umask(0o077);
  const child = spawn(browser, flags, { stdio: 'ignore' });
  const ended = new Promise<boolean>((resolve) => {
    child.on('error', () => resolve(false));
    child.on('exit', (status) => resolve(status === 0 || child.killed));
  });
  return {
    closed: ended.finally(() => fs.promises.rm(profile, { recursive: true, force: true, maxRetries: 10 })),
    close: () => void child.kill(),
  };
}
