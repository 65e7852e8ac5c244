import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { Application } from '../../src-main/api/application.ts';
import { OPERATIONS } from '../../src-main/api/operations/index.ts';
import { loadRun } from '../../src-main/review/runs/run-record.ts';
import { ROOT } from '../helpers.ts';
import { csvOf } from '../portfolio/simulated-desks.ts';
import { scratchFolder } from '../scratch.ts';

/** The application on a new workspace, or on a copy of a kept one. */
export async function started(kept?: string) {
  const folder = scratchFolder();
  if (kept) fs.copyFileSync(path.join(ROOT, kept), path.join(folder, 'workspace.sbw'));
  const application = new Application({ shell: { name: 'cli' }, folder, threads: 1 });
  onTestFinished(() => application.close());
  await application.openFirst();
  const { workspace, uploads } = application;
  const call = async (name, input = {}) => OPERATIONS[name].run(application, OPERATIONS[name].input.parse(input), {});
  const upload = (name, text) => uploads.put({ file: { name, bytes: Buffer.from(text) } });
  /** `desks` are series by name, or the file's text. `file` holds what else is said of the file. */
  const request = (name, desks, choices, { file = {}, ...rest }) => ({
    files: [{ id: upload(name, typeof desks === 'string' ? desks : csvOf(desks)), choices, ...file }],
    ...rest,
  });
  return {
    workspace,
    call,
    upload,
    add: (name, desks, choices = {}, rest = {}) => call('imports.commit', request(name, desks, choices, rest)),
    preview: (name, desks, choices = {}, rest = {}) => call('imports.preview', request(name, desks, choices, rest)),
    withdraw: (...importIds) => call('imports.withdraw', { importIds, reason: 'Sent in error' }),
    names: () => workspace.portfolios.list().map(({ name }) => name),
    run: (...portfolioIds) =>
      call('runs.start', { portfolioIds, configuration: { battery: 'none', simulations: 199, seed: 7 } }),
    open: async (id = 1) => (await call('doubts.list', { portfolioIds: [id] }))[0].open,
    series: (id = 1) => workspace.versions.series(workspace.versions.latest(id).id),
    /** As the book and as the run's page have it, which must agree. */
    status(runId) {
      const { run } = loadRun(workspace, runId);
      const value = run.result.regulatory.measures.find(({ measure }) => measure === 'data_status')?.value ?? 'sound';
      expect(run.doubts.length > 0).toBe(value === 'doubtful');
      return value;
    },
  };
}
