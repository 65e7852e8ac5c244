// Stands in for the `electron` module, and notes what the main process asks of it.
import { EventEmitter } from 'node:events';

export const seen = { windows: [], sessions: {}, switches: [], popups: [], saves: [] };
export const hooks = { sessions: {} };
const open = new Set();
let isReady = false;
const loaded = Promise.withResolvers();
export const windowLoaded = loaded.promise;

export const app = Object.assign(new EventEmitter(), {
  whenReady: () => new Promise((resolve) => setTimeout(() => resolve((isReady = true)))),
  commandLine: {
    getSwitchValue: () => '',
    hasSwitch: (name) => process.argv.includes(`--${name}`),
    appendSwitch: (...words) => isReady || seen.switches.push(words.join('=')),
  },
  quit() {
    for (const window of open) window.destroy();
    app.emit('will-quit', { preventDefault() {} });
  },
  exit: (status) => app.emit('exited', status),
});

export const protocol = {
  registerSchemesAsPrivileged: (schemes) => Object.assign(seen, { schemes, registeredBeforeReady: !isReady }),
};

function madeSession(name) {
  const [record, hooked] = [(seen.sessions[name] = {}), (hooks.sessions[name] = {})];
  return {
    webRequest: { onBeforeRequest: (filter) => (hooked.filter = filter) },
    setPermissionRequestHandler: (handler) => (hooked.permission = handler),
    setPermissionCheckHandler: (handler) => (hooked.permissionCheck = handler),
    setSpellCheckerEnabled: (enabled) => (record.spellChecking = enabled),
    setSpellCheckerLanguages: (languages) => (record.languages = languages),
    protocol: { handle: (scheme, handler) => Object.assign(hooks, { scheme, handler }) },
  };
}

const partition = madeSession('partition');

export const session = {
  defaultSession: madeSession('default'),
  fromPartition: (name) => ((seen.partition = name), partition),
};

export class BrowserWindow extends EventEmitter {
  constructor({ webPreferences: { session: used, ...preferences } }) {
    super();
    this.record = { preferences, usesPartition: used === partition, scripts: [] };
    seen.windows.push(this.record);
    open.add(this);
    this.webContents = Object.assign(new EventEmitter(), {
      setWindowOpenHandler: (handler) => (this.record.onOpen = handler()),
      executeJavaScript: async (script) => {
        this.record.scripts.push(script);
        // As under Electron, a call that is under way when its page closes never settles.
        if (hooks.onScript) await new Promise(() => hooks.onScript());
      },
      printToPDF: async (options) => ((this.record.printOptions = options), Buffer.from('printed')),
    });
  }

  async loadURL(url) {
    Object.assign(this.record, { url, status: (await hooks.handler(new Request(url))).status });
    this.webContents.emit('will-navigate', { preventDefault: () => (this.record.deniesNavigation = true) });
    loaded.resolve(this);
  }

  getNormalBounds = () => ({ x: 10, y: 20, width: 1200, height: 800 });
  isDestroyed = () => !open.has(this);

  destroy() {
    this.record.destroyed = true;
    if (open.delete(this)) this.emit('closed');
  }
}

export const Menu = {
  buildFromTemplate: (items) => ({ items, popup: () => seen.popups.push(items.flatMap(({ role }) => role ?? [])) }),
  setApplicationMenu: ({ items }) => (hooks.menu = items),
};
export const screen = {};
export const dialog = {
  showSaveDialog: async (_, { defaultPath, filters, properties }) => {
    seen.saves.push({ defaultPath, filters, properties });
    return { filePath: `${process.env.SPECTRAL_BACKTEST_HOME}/${defaultPath}` };
  },
  showOpenDialog: async (_, { defaultPath }) => ({ filePaths: [defaultPath] }),
  showMessageBox: async ({ message, cancelId }) => ((seen.warning = message), { response: cancelId }),
  showMessageBoxSync: (_, { buttons }) => buttons.indexOf(hooks.answer),
  showErrorBox: (_, message) => loaded.reject(new Error(message)),
};
