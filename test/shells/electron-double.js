// Stands in for the `electron` module, and notes what the main process asks of it.
import { EventEmitter } from 'node:events';

export const seen = { windows: [], spellChecking: [] };
export const hooks = {};
let isReady = false;
const loaded = Promise.withResolvers();
export const windowLoaded = loaded.promise;

export const app = Object.assign(new EventEmitter(), {
  whenReady: () => new Promise((resolve) => setTimeout(() => resolve((isReady = true)))),
  commandLine: { getSwitchValue: () => '' },
  quit: () => app.emit('will-quit', { preventDefault() {} }),
  exit: (status) => app.emit('exited', status),
});

export const protocol = {
  registerSchemesAsPrivileged: (schemes) => Object.assign(seen, { schemes, registeredBeforeReady: !isReady }),
};

const partition = {
  webRequest: { onBeforeRequest: (filter) => (hooks.filter = filter) },
  setPermissionRequestHandler: (handler) => (hooks.permission = handler),
  setPermissionCheckHandler: (handler) => (hooks.permissionCheck = handler),
  setSpellCheckerEnabled: (enabled) => seen.spellChecking.push(enabled),
  protocol: { handle: (scheme, handler) => Object.assign(hooks, { scheme, handler }) },
};

export const session = {
  defaultSession: { setSpellCheckerEnabled: partition.setSpellCheckerEnabled },
  fromPartition: (name) => ((seen.partition = name), partition),
};

export class BrowserWindow extends EventEmitter {
  constructor({ webPreferences: { session: used, ...preferences } }) {
    super();
    this.record = { preferences, usesPartition: used === partition, scripts: [] };
    seen.windows.push(this.record);
    this.webContents = Object.assign(new EventEmitter(), {
      setWindowOpenHandler: (handler) => (this.record.onOpen = handler()),
      executeJavaScript: async (script) => void this.record.scripts.push(script),
      printToPDF: async (options) => ((this.record.printOptions = options), Buffer.from('printed')),
    });
  }

  async loadURL(url) {
    Object.assign(this.record, { url, status: (await hooks.handler(new Request(url))).status });
    this.webContents.emit('will-navigate', { preventDefault: () => (this.record.deniesNavigation = true) });
    loaded.resolve(this);
  }

  getNormalBounds = () => ({ x: 10, y: 20, width: 1200, height: 800 });
  destroy = () => (this.record.destroyed = true);
}

export const Menu = { buildFromTemplate: (template) => template, setApplicationMenu: (menu) => (hooks.menu = menu) };
export const screen = {};
export const dialog = {
  showSaveDialog: async (_, { defaultPath }) => ({ filePath: `${process.env.SPECTRAL_BACKTEST_HOME}/${defaultPath}` }),
  showErrorBox: (_, message) => loaded.reject(new Error(message)),
};
