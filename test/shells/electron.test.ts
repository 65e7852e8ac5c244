import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { Ajv } from 'ajv';
import { Arch, build, Platform } from 'electron-builder';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { KEPT, ROOT } from '../helpers.ts';
import { scratchFolder } from '../scratch.ts';

const read = (...parts: string[]) => fs.readFileSync(path.join(...parts), 'utf8');
const configuration = parse(read(ROOT, 'electron-builder.yml'));

test('electron-builder.yml fits electron-builder’s schema, with an installer for each system', () => {
  const fits = new Ajv({ strict: false, logger: false }).compile(
    JSON.parse(read(ROOT, 'node_modules/app-builder-lib/scheme.json')),
  );
  expect(fits(configuration), JSON.stringify(fits.errors)).toBe(true);
  expect(fits({ ...configuration, nsis: { oneClik: false } })).toBe(false);
  for (const system of ['win', 'mac', 'linux']) expect(configuration[system].target).toBeTruthy();
});

test('the Linux package asks for the C library that the SQLite builds need, and keeps the sandbox', () => {
  const needed = ['better-sqlite3', 'better-sqlite3-multiple-ciphers'].flatMap((name) => {
    const binary = fs.readFileSync(path.join(ROOT, 'node_modules', name, 'prebuilds/linux-x64.node'), 'latin1');
    return [...binary.matchAll(/GLIBC_2\.(\d+)/g)].map(([, minor]) => Number(minor));
  });
  expect(configuration.deb.depends).toContain(`libc6 (>= 2.${Math.max(...needed)})`);
  expect(configuration.linux.target).toBe('deb');
});

/** electron-builder packs the application for real, around an empty stand-in for the Electron binary. */
async function packedApplication(folder: string) {
  const electronDist = path.join(folder, 'electron');
  fs.mkdirSync(path.join(electronDist, 'resources'), { recursive: true });
  fs.writeFileSync(path.join(electronDist, 'electron'), '');
  // Fuses are written into the binary, which is not here.
  const { electronFuses, ...rest } = configuration;
  expect(electronFuses.runAsNode).toBe(false);
  const config = path.join(folder, 'builder.json');
  fs.writeFileSync(
    config,
    JSON.stringify({ ...rest, electronDist, directories: { ...rest.directories, output: path.join(folder, 'out') } }),
  );
  await build({ projectDir: ROOT, config, targets: Platform.LINUX.createTarget('dir', Arch.x64) });
  return path.join(folder, 'out/linux-unpacked/resources/app');
}

test.skipIf(process.platform === 'win32')(
  'the packaged files start, import, run on a worker, encrypt, print, and quit during a report',
  async () => {
    const folder = scratchFolder();
    const app = await packedApplication(folder);
    expect(
      fs.readdirSync(path.join(app, 'node_modules')).filter((name) => /^(node|node-linux.*|playwright.*)$/.test(name)),
    ).toEqual([]);

    const driver = [
      path.join(import.meta.dirname, 'electron-driver.js'),
      app,
      path.join(KEPT, 'synthetic/far-off.csv'),
    ];
    const start = (...flags) =>
      JSON.parse(
        execFileSync(process.execPath, [...driver, ...flags], {
          cwd: folder,
          env: { SPECTRAL_BACKTEST_HOME: folder },
          encoding: 'utf8',
          timeout: 120_000,
        }),
      );
    expect(start('--no-sandbox')).toMatchObject({
      warning: expect.stringContaining('without its sandbox'),
      windows: [],
      exitStatus: 1,
    });
    const seen = start();
    const [elsewhere, properties] = [
      path.join(fs.realpathSync(folder), 'elsewhere'),
      expect.arrayContaining(['showOverwriteConfirmation']),
    ];
    const offline = {
      spellChecking: false,
      languages: [],
      permissions: [false, false],
      cancelled: {
        'spectral://app/index.html': false,
        'https://example.invalid/': true,
        'file:///etc/hosts': true,
        'spectral://other/': true,
      },
    };
    expect(seen).toMatchObject({
      schemes: [{ scheme: 'spectral' }],
      registeredBeforeReady: true,
      partition: expect.not.stringContaining('persist:'),
      sessions: { default: offline, partition: offline },
      switches: ['host-resolver-rules=MAP * ~NOTFOUND', 'no-proxy-server'],
      saves: [
        { filters: [{ name: 'PDF files', extensions: ['pdf'] }], properties },
        { defaultPath: path.join(elsewhere, 'backup.sbw'), properties },
      ],
      opensIn: elsewhere,
      leavesOn: ['Leave'],
      popups: [['undo', 'cut', 'copy', 'paste', 'selectAll'], ['copy']],
      verdict: 'rejected',
      verified: true,
      saved: 'printed',
      exitStatus: 0,
    });
    expect(seen.schemes[0].privileges).toEqual({ standard: true, secure: true, supportFetchAPI: true });
    const hardened = {
      status: 200,
      usesPartition: true,
      deniesNavigation: true,
      onOpen: { action: 'deny' },
      preferences: { sandbox: true, contextIsolation: true, nodeIntegration: false },
    };
    const printOptions = {
      printBackground: true,
      preferCSSPageSize: true,
      generateTaggedPDF: true,
      generateDocumentOutline: true,
    };
    expect(seen.windows).toMatchObject([hardened, { ...hardened, printOptions, destroyed: true }, { destroyed: true }]);
    expect(JSON.parse(read(folder, 'settings.json')).bounds).toEqual({ x: 10, y: 20, width: 1200, height: 800 });

    const commands = read(ROOT, 'src-renderer/lib/commands.ts');
    expect(seen.windows[0].scripts).toHaveLength(10);
    for (const script of seen.windows[0].scripts)
      expect(commands).toMatch(new RegExp(`'?${/detail: '(.*)'/.exec(script)[1]}'?: \\{ label`));
  },
);
