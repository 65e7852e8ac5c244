import fs from 'node:fs';
import path from 'node:path';
import * as z from 'zod';
import { applicationVersion } from '../../package-files.ts';
import { verificationText } from '../../presentation/archive/verification-text.ts';
import { recompute } from '../../review/runs/recompute.ts';
import { UserError } from '../../user-error.ts';
import { WORKSPACE_EXTENSION } from '../../workspace/index.ts';
import { id, operation, paging, query, text } from '../operation.ts';
import { writePrivately } from '../private-file.ts';
import { preferencesSchema } from '../settings.ts';
import { arrivalOperations } from './arrivals.ts';

const filePath = text.min(1);

export const sessionOperations = {
  ...arrivalOperations,

  'session.state': query({}, ({ current, refusal, settings, shell, defaultWorkspace }) => ({
    version: applicationVersion(),
    hasDialogs: shell.dialogs !== undefined,
    shell: shell.name,
    settings: settings.read(),
    /** Where to suggest new files. */
    folder: path.dirname(current?.path ?? defaultWorkspace) + path.sep,
    workspace: current && {
      path: current.path,
      name: path.parse(current.path).name,
      encrypted: current.encrypted,
      format: current.format,
    },
    refusal,
  })),

  'session.prefer': query(preferencesSchema.partial().shape, ({ settings, current }, changes) => {
    settings.update(changes);
    if (current && changes.actor) current.actor = changes.actor;
  }),

  /** `create` is `new` to refuse a file that is there, and `if-absent` to open it. */
  'workspace.open': operation(
    { path: filePath, passphrase: text.optional(), create: z.enum(['new', 'if-absent']).optional() },
    (context, { path: file, passphrase, create }) => {
      if (create === 'new' && fs.existsSync(file))
        throw new UserError(`${file} is there already. Open it, or choose another name.`);
      return context.open(file, { passphrase: passphrase || undefined, create: create !== undefined });
    },
  ),

  'workspace.lock': operation({}, async (context) => {
    const { path: file, encrypted } = context.workspace;
    if (!encrypted) throw new UserError('Only a workspace with a passphrase can be locked.');
    await context.closeWorkspace();
    context.refusal = { code: 'passphrase-needed', message: 'The workspace is locked.', path: file };
  }),

  /** A null `next` removes it. */
  'workspace.passphrase': operation(
    { present: text.default(''), next: text.nullable() },
    ({ workspace }, { present, next }) => {
      if (workspace.encrypted && !workspace.passphraseIs(present)) {
        throw new UserError('That is not the present passphrase.', 'wrong-passphrase');
      }
      return next === null ? workspace.removePassphrase() : workspace.setPassphrase(next);
    },
  ),

  'workspace.backup': operation(
    { path: filePath, overwrite: z.boolean().default(false) },
    ({ workspace }, { path: file, overwrite }) => workspace.backup(file, { overwrite }),
  ),

  'workspace.verify': operation(
    {
      portfolioIds: z.array(id).optional(),
      printedHead: z.strictObject({ sequence: id.optional(), hash: text }).optional(),
      recomputeRuns: z.boolean().default(true),
    },
    async ({ workspace, runner }, { recomputeRuns, ...options }, { signal, onProgress }) => {
      const verification = await workspace.verify(
        recomputeRuns ? (run, series) => recompute(runner, run, series, signal) : undefined,
        {
          ...options,
          signal,
          onProgress: ({ stage, done, total }) =>
            onProgress?.(stage === 'rows' ? (0.1 * done) / total : 0.1 + (0.9 * done) / total),
        },
      );
      return { ...verification, text: verificationText(verification) };
    },
  ),

  'workspace.log': query(
    { ...paging, portfolioId: id.optional(), institution: text.optional() },
    ({ workspace }, request) => ({
      ...workspace.log.page(request),
      head: workspace.log.head(),
    }),
  ),

  'files.choose': query(
    { purpose: z.enum(['open', 'save']), name: text.default('') },
    async ({ shell }, { purpose, name }) => {
      if (!shell.dialogs) throw new UserError('This window has no file dialogs.');
      return purpose === 'open' ? shell.dialogs.open(WORKSPACE_EXTENSION.slice(1)) : shell.dialogs.save(name);
    },
  ),

  /** Gives the path, or null if the validator cancels. */
  'files.save': operation({ id: text }, async ({ shell, files }, input) => {
    const { name, bytes } = files.take(input.id);
    const file = (await shell.dialogs?.save(name)) ?? null;
    if (file) writePrivately(file, bytes);
    return file;
  }),
};
