// Starts a packaged main process under the double, works through its handler as the page would, and prints what it saw.
import { once } from 'node:events';
import fs from 'node:fs';
import { registerHooks } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { app, hooks, seen, windowLoaded } from './electron-double.js';

const [appFolder, dataFile] = process.argv.slice(2);
const double = new URL('./electron-double.js', import.meta.url).href;
registerHooks({
  resolve: (name, context, next) => (name === 'electron' ? { url: double, shortCircuit: true } : next(name, context)),
});

const { main } = JSON.parse(fs.readFileSync(path.join(appFolder, 'package.json'), 'utf8'));
await import(pathToFileURL(path.join(appFolder, main)));
const exited = once(app, 'exited');
const window = await Promise.race([windowLoaded, exited.then(() => null)]);
if (!window) {
  console.log(JSON.stringify({ ...seen, exitStatus: (await exited)[0] }));
  process.exit();
}

async function post(route, body) {
  const response = await hooks.handler(new Request(`${hooks.scheme}://app/api/${route}`, { method: 'POST', body }));
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}
const call = (name, input = {}) => post(`call/${name}`, JSON.stringify(input));

await call('imports.commit', { files: [{ id: await post('uploads?name=desk.csv', fs.readFileSync(dataFile)) }] });
await call('workspace.passphrase', { next: 'correct horse' });
await call('runs.start', { portfolioIds: [1], configuration: { simulations: 999 } });
const { id } = await call('reports.make', { runIds: [1], format: 'pdf' });
const outcome = {
  verdict: (await call('runs.get', { id: 1 })).summary.outcome,
  verified: (await call('workspace.verify')).ok,
  saved: fs.readFileSync(await call('files.save', { id }), 'utf8'),
};
await call('workspace.open', { path: path.resolve('elsewhere/bank.sbw'), create: 'new' });
outcome.opensIn = await call('files.choose', { purpose: 'open' });
await call('files.choose', { purpose: 'save', name: 'backup.sbw' });
await call('workspace.open', { path: path.resolve('workspace.sbw'), passphrase: 'correct horse' });
for (const [name, { filter, permission, permissionCheck }] of Object.entries(hooks.sessions)) {
  const record = Object.assign(seen.sessions[name], { cancelled: {}, permissions: [permissionCheck()] });
  for (const url of [
    'spectral://app/index.html',
    'https://example.invalid/',
    'file:///etc/hosts',
    'spectral://other/',
  ]) {
    filter({ url }, ({ cancel }) => (record.cancelled[url] = cancel));
  }
  permission(null, 'media', (granted) => record.permissions.push(granted));
}
for (const item of hooks.menu.flatMap(({ submenu = [] }) => submenu)) item.click?.();
for (const place of [{ isEditable: true }, { selectionText: 'Rates' }, {}]) {
  window.webContents.emit('context-menu', {}, { ...place, editFlags: {} });
}
outcome.leavesOn = [];
for (hooks.answer of ['Stay', 'Leave']) {
  window.webContents.emit('will-prevent-unload', { preventDefault: () => outcome.leavesOn.push(hooks.answer) });
}

// The window is closed while a report is being drawn.
await new Promise((resolve) => {
  hooks.onScript = resolve;
  post('jobs/reports.make', JSON.stringify({ runIds: [1], format: 'pdf' }));
});
window.emit('close');
window.destroy();
console.log(JSON.stringify({ ...seen, ...outcome, exitStatus: (await exited)[0] }));
