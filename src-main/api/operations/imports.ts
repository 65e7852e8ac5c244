import * as z from 'zod';
import {
  gatherDailyFiles,
  importChoicesSchema,
  requireClean,
  templateOf,
  type ImportChoices,
} from '../../import/index.ts';
import { nameKey } from '../../portfolio/names.ts';
import { notesOnce } from '../../presentation/data/change-sentences.ts';
import { previewOf, refusedPreview, shownPlanned } from '../../presentation/data/import-preview.ts';
import { parseConfiguration } from '../../analysis/configuration/configuration.ts';
import { EXAMPLE_INSTITUTION, exampleFile, exampleStory } from '../../analysis/example/example-book.ts';
import { share, type Control } from '../../control.ts';
import { latestChoices } from '../../review/data/earlier-file.ts';
import { readIncoming, type ReadFile } from '../../review/data/incoming-file.ts';
import { asNewReadings } from '../../review/data/read-again.ts';
import { doubtsBesideStored } from '../../review/data/stored-data.ts';
import { importFileOf } from '../../review/data/stored-reading.ts';
import { runAndStore } from '../../review/runs/store-runs.ts';
import { UserError } from '../../user-error.ts';
import type { ImportFile, ImportPlan, Workspace } from '../../workspace/index.ts';
import { line } from '../../workspace/text.ts';
import type { Context } from '../context.ts';
import { operation, query, text } from '../operation.ts';
import { chosenFileSchema, noSuchPortfolio, readerOf } from './uploaded-file.ts';

export { chosenFileSchema, cleanReading, type ChosenFile } from './uploaded-file.ts';

const deskChoice = z.union([
  z.enum(['new', 'leave-out']),
  z.strictObject({ into: text, institution: text.optional() }),
]);

const incomingFile = chosenFileSchema.extend({
  /** Choices that settle a doubt, for some desks or for all. No later file takes them over. */
  remedies: z.array(z.strictObject({ choices: importChoicesSchema, desks: z.array(text).optional() })).default([]),
  /** By the name of a desk or a portfolio in the file. */
  desks: z.record(text, deskChoice).default({}),
  /** Takes over no choice from an earlier file. */
  afresh: z.boolean().default(false),
});
type IncomingFile = z.output<typeof incomingFile>;

const request = {
  files: z.array(incomingFile).min(1),
  institution: text.default(''),
  tags: z.array(text).default([]),
};

function readFile(
  context: Context,
  files: IncomingFile[],
  index: number,
  institution: string,
  control: Control,
): Promise<ReadFile> {
  const file = files[index];
  const read = readerOf(context, file.id, share(control, index / files.length, (index + 1) / files.length));
  const { bytes } = context.uploads.get(file.id).file;
  return readIncoming(context.workspace, read, { ...file, bytes }, institution.trim());
}

/** Leaves out all but one portfolio, which the file may call by any name that it has had, or by its desk's. */
function narrowed(workspace: Workspace, { reading, parts }: ReadFile, only: string, institution: string): ImportFile[] {
  const stored = workspace.portfolios.findByName(only, institution || undefined);
  const keys = new Set([only, ...(stored ? workspace.portfolios.namesOf(stored.id) : [])].map(nameKey));
  const wanted = [
    reading.portfolios.filter(({ name, desk }) => name === only || desk === only),
    reading.portfolios.filter(
      ({ name, model }) =>
        keys.has(nameKey(name)) && (!model || !stored?.model || nameKey(model) === nameKey(stored.model)),
    ),
    reading.portfolios.filter(({ desk }) => nameKey(desk) === nameKey(only)),
  ].find(({ length }) => length > 0);
  if (!wanted) throw noSuchPortfolio(reading, only);
  const others = reading.portfolios.filter((portfolio) => !wanted.includes(portfolio));
  const leftOut = Object.fromEntries(others.map(({ name }) => [name, 'leave-out' as const]));
  return parts.map((part) => ({ ...part, desks: { ...part.desks, ...leftOut } }));
}

/** The workspace counts each part of a file as a file. */
function byFile<Item extends { fileIndex: number }>(items: Item[], files: ReadFile[]): Item[] {
  const fileOfPart = files.flatMap(({ parts }, index) => parts.map(() => index));
  return items.map((item) => ({ ...item, fileIndex: fileOfPart[item.fileIndex] }));
}

function refusalOf(error: unknown): string {
  if (error instanceof UserError) return error.message;
  throw error;
}

/** Null while a file has a question or a problem, and a sentence where the import is refused. */
function planOf(workspace: Workspace, read: (ReadFile | string)[], institution: string): ImportPlan | string | null {
  const files = read.filter((file): file is ReadFile => typeof file !== 'string' && file.parts.length > 0);
  if (files.length < read.length) return null;
  try {
    const plan = workspace.imports.plan(
      asNewReadings(workspace, { files: files.flatMap(({ parts }) => parts), institution }),
    );
    return { ...plan, portfolios: byFile(plan.portfolios, files), questions: byFile(plan.questions, files) };
  } catch (error) {
    return refusalOf(error);
  }
}

export const importOperations = {
  'imports.preview': operation(request, async (context, { files, institution }, control) => {
    const { workspace, uploads } = context;
    const read: (ReadFile | string)[] = [];
    for (const index of files.keys())
      read.push(await readFile(context, files, index, institution, control).catch(refusalOf));
    const outcome = planOf(workspace, read, institution);
    const plan = typeof outcome === 'string' ? null : outcome;
    const previews = files.map(({ id, choices }, index) => {
      const file = read[index];
      if (typeof file === 'string') return { id, ...refusedPreview(uploads.get(id).file.name, file, choices) };
      const planned = plan?.portfolios.filter(({ fileIndex }) => fileIndex === index) ?? [];
      return { id, ...previewOf(file, planned, (portfolio) => doubtsBesideStored(workspace, planned, portfolio)) };
    });
    return {
      files: previews,
      plan: plan && { ...plan, portfolios: plan.portfolios.map(shownPlanned), notes: notesOnce(plan.portfolios) },
      refusal: typeof outcome === 'string' ? outcome : '',
    };
  }),

  'imports.commit': operation(
    {
      ...request,
      only: text.optional(),
      acceptRestatements: z.boolean().default(false),
      fingerprint: text.optional(),
      /** Keeps the first file's choices under this name. */
      template: text.default(''),
      /** Why files are read again, for the log. */
      reason: text.optional(),
    },
    async (context, { files, institution, tags, only, template, reason, ...options }, control) => {
      const { workspace, uploads } = context;
      const read: ReadFile[] = [];
      for (const index of files.keys()) {
        read.push(await readFile(context, files, index, institution, control));
        requireClean(read[index].reading);
      }
      control.signal?.throwIfAborted();
      const parts = read.flatMap((file) =>
        only === undefined ? file.parts : narrowed(workspace, file, only, institution),
      );
      // Accepting restatements without a preview says beforehand that the files are corrections.
      const corrects = options.acceptRestatements && options.fingerprint === undefined;
      const stored = asNewReadings(workspace, { files: parts, institution, tags, reason, corrects });
      const known = workspace.portfolios.list({ includeArchived: true }).map((portfolio) => portfolio.institution);
      const portfolios = byFile(workspace.imports.commit(stored, options).portfolios, read);
      // Only what the validator chose: what the file itself decided must be decided afresh by the next one.
      const choices = templateOf(files[0].choices);
      if (template.trim() && Object.keys(choices).length > 0) workspace.templates.save(template, choices);
      for (const file of files) uploads.drop(file.id);
      const readings = read.map((file, index) => {
        const planned = portfolios.filter(({ fileIndex }) => fileIndex === index);
        const names = new Set(planned.map(({ nameInFile }) => nameInFile));
        const imported = file.reading.portfolios.filter(({ name }) => names.has(line(name)));
        return previewOf({ ...file, reading: { ...file.reading, portfolios: imported } }, planned);
      });
      const firstOf = [...new Set(portfolios.map((portfolio) => portfolio.institution))].filter(
        (name) => !known.includes(name),
      );
      return { portfolios: portfolios.map(shownPlanned), readings, firstOf };
    },
  ),

  /** Replaces each set of files of one day each by one upload. The others stay as they are. */
  'imports.gather': operation({ ids: z.array(text) }, ({ uploads }, { ids }) =>
    gatherDailyFiles(ids.map((upload) => uploads.get(upload).file)).map(({ file, parts }) => {
      const held = parts.map((part) => ids[part]);
      if (held.length === 1) return { id: held[0], name: file.name };
      held.forEach((upload) => uploads.drop(upload));
      return { id: uploads.put({ file }), name: file.name };
    }),
  ),

  'imports.discard': operation({ ids: z.array(text) }, ({ uploads }, { ids }) =>
    ids.forEach((upload) => uploads.drop(upload)),
  ),

  'imports.example': operation({}, async ({ workspace, runner }, _, control) => {
    const file = exampleFile();
    const files = [importFileOf(file.bytes, await runner.read(file, {}, share(control, 0, 0.05)), { choices: {} })];
    const { portfolios } = workspace.imports.commit({ files, institution: EXAMPLE_INSTITUTION, tags: ['simulated'] });
    for (const { portfolioId, name, status } of portfolios) {
      const story = exampleStory(name);
      if (status === 'new')
        workspace.portfolios.update(portfolioId, { notes: `Simulated data, from no real bank: ${story}.` });
    }
    const ids = portfolios.map(({ portfolioId }) => portfolioId);
    return runAndStore(workspace, runner, ids, parseConfiguration({}), share(control, 0.05, 1));
  }),

  'templates.list': query({}, ({ workspace }) =>
    workspace.templates.list().map(({ name, value }) => ({ name, choices: value as ImportChoices })),
  ),
  /** What was chosen for its latest file. */
  'templates.ofInstitution': query({ institution: text }, ({ workspace }, { institution }) =>
    latestChoices(workspace, institution),
  ),
  'templates.delete': operation({ name: text }, ({ workspace }, { name }) => workspace.templates.delete(name)),
};
