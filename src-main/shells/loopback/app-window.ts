import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { Settings } from '../../api/settings.ts';
import { findBrowser, OFFLINE_FLAGS } from '../browser.ts';
import { launch } from '../launch.ts';

export interface AppWindow {
  /** Whether the process that was started ended properly. Its window may outlive it. */
  launcherEnded: Promise<boolean>;
  /** Ends the browser and removes its profile. */
  close(): Promise<void>;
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
    // Edge otherwise starts itself again under some compatibility settings, where it cannot be closed from here.
    '--edge-skip-compat-layer-relaunch',
    ...OFFLINE_FLAGS,
    // Without it, the browser puts a warning about those flags across the window.
    '--test-type',
    // Chromium will not start as root otherwise.
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
  ];
  // The browser inherits this, so that the reports it saves are private to their owner.
  process.umask(0o077);
  const { ended, stop } = launch(browser, flags, { stdio: 'ignore' });
  return {
    launcherEnded: ended,
    async close() {
      stop();
      await ended;
      await fs.promises
        .rm(profile, { recursive: true, force: true, maxRetries: 10 })
        .catch(() => console.error(`The browser still uses its profile. Close it, and delete ${profile}.`));
    },
  };
}
