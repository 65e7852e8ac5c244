import { z } from 'zod';
import type { Table } from '../../presentation/blocks.ts';
import { restatedTable } from '../../presentation/run/comparison.ts';
import {
  gatherDailyFiles,
  importChoicesSchema,
  requireClean,
  templateOf,
  type ImportChoices,
  type Reading,
  type ReadPortfolio,
} from '../../import/index.ts';
import type { Finding } from '../../portfolio/findings/finding.ts';
import { dayLabel, type Placement } from '../../portfolio/series.ts';
import { findingsTable, shownDoubts, type ShownDoubt } from '../../presentation/data/finding-blocks.ts';
import { parseConfiguration } from '../../analysis/configuration/configuration.ts';
import { EXAMPLE_INSTITUTION, exampleFile, exampleStory } from '../../analysis/example/example-book.ts';
import { share, type Control } from '../../control.ts';
import { asNewReadings, importFileOf } from '../../review/data/read-again.ts';
import { runAndStore } from '../../review/runs/store-runs.ts';
import { listed } from '../../words.ts';
import { UserError } from '../../user-error.ts';
import type { ImportFile, PlannedPortfolio } from '../../workspace/index.ts';
import type { Context } from '../context.ts';
import { id, operation, query, text } from '../operation.ts';

export const chosenFileSchema = z.strictObject({
  id: text,
  choices: importChoicesSchema.default({}),
  /** The import of which this is a new reading. */
  replaces: id.optional(),
});
export type ChosenFile = z.output<typeof chosenFileSchema>;

const request = {
  files: z.array(chosenFileSchema).min(1),
  institution: text.default(''),
  tags: z.array(text).default([]),
};

async function readUpload(
  { uploads, runner }: Context,
  { id, choices }: ChosenFile,
  control: Control,
): Promise<Reading> {
  const upload = uploads.get(id);
  const key = JSON.stringify(choices);
  if (upload.read?.choices === key) return upload.read.reading;
  const reading = await runner.read(upload.file, choices, control);
  upload.read = { choices: key, reading };
  return reading;
}

/** Refuses questions and bad rows. `only` narrows the file to one portfolio. */
export async function cleanReading(
  context: Context,
  file: ChosenFile,
  control: Control,
  only?: string,
): Promise<Reading> {
  const reading = await readUpload(context, file, control);
  requireClean(reading);
  if (only === undefined) return reading;
  const portfolios = reading.portfolios.filter(({ name }) => name === only);
  if (portfolios.length > 0) return { ...reading, portfolios };
  throw new UserError(
    `${reading.file.name} has no portfolio "${only}", only ${listed(reading.portfolios.map(({ name }) => name))}.`,
  );
}

export interface FilePreview {
  name: string;
  /** Why the file is no table at all. */
  refusal: string;
  reading: Omit<Reading, 'portfolios'> | null;
  portfolios: PortfolioPreview[];
}

export interface PortfolioPreview extends Placement {
  name: string;
  days: number;
  from: string;
  to: string;
  findings: Table;
  warnings: number;
  doubts: ShownDoubt[];
}

/** A quarter that extends a portfolio is no short sample. */
function findingsBeside(planned: PlannedPortfolio[], { name, series, findings }: ReadPortfolio): Finding[] {
  const isPart = planned.some((portfolio) => portfolio.name === name && portfolio.days > series.days);
  return isPart ? findings.filter(({ kind }) => kind !== 'short-sample') : findings;
}

function previewOf({ portfolios, ...reading }: Reading, planned: PlannedPortfolio[]): FilePreview {
  const read = portfolios.map((portfolio) => ({ ...portfolio, findings: findingsBeside(planned, portfolio) }));
  return {
    name: reading.file.name,
    refusal: '',
    reading,
    portfolios: read.map(({ name, desk, model, groups, isParent, series, findings }) => ({
      name,
      desk,
      model,
      groups,
      isParent,
      days: series.days,
      from: dayLabel(series, 0),
      to: dayLabel(series, series.days - 1),
      findings: findingsTable(findings),
      warnings: findings.filter(({ severity }) => severity === 'warning').length,
      doubts: shownDoubts(findings),
    })),
  };
}

export function shown<Planned extends PlannedPortfolio>({
  restated,
  ...planned
}: Planned): Omit<Planned, 'restated'> & { restated: Table; cellsRestated: number } {
  return { ...planned, restated: restatedTable(restated), cellsRestated: restated.length };
}

function refusalOf(error: unknown): string {
  if (error instanceof UserError) return error.message;
  throw error;
}

export const importOperations = {
  'imports.preview': operation(request, async (context, { files, institution, tags }, control) => {
    const { workspace, uploads } = context;
    const readings: (Reading | string)[] = [];
    const ready: ImportFile[] = [];
    for (const [i, file] of files.entries()) {
      try {
        const reading = await readUpload(context, file, share(control, i / files.length, (i + 1) / files.length));
        if (reading.questions.length === 0 && reading.problemCount === 0)
          ready.push(importFileOf(uploads.get(file.id).file.bytes, reading, file));
        readings.push(reading);
      } catch (error) {
        readings.push(refusalOf(error));
      }
    }
    const previews = (planned: PlannedPortfolio[]): (FilePreview & { id: string })[] =>
      files.map(({ id }, i) => {
        const reading = readings[i];
        if (typeof reading !== 'string') return { id, ...previewOf(reading, planned) };
        return { id, name: uploads.get(id).file.name, refusal: reading, reading: null, portfolios: [] };
      });
    if (ready.length < files.length) return { files: previews([]), plan: null, refusal: '' };
    try {
      const plan = workspace.imports.plan(asNewReadings(workspace, { files: ready, institution, tags }));
      const portfolios = plan.portfolios.map(shown);
      return { files: previews(plan.portfolios), plan: { ...plan, portfolios }, refusal: '' };
    } catch (error) {
      return { files: previews([]), plan: null, refusal: refusalOf(error) };
    }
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
      const readings: Reading[] = [];
      for (const [i, file] of files.entries()) {
        readings.push(
          await cleanReading(context, file, share(control, i / files.length, (i + 1) / files.length), only),
        );
      }
      control.signal?.throwIfAborted();
      const ready = readings.map((reading, i) => importFileOf(uploads.get(files[i].id).file.bytes, reading, files[i]));
      const stored = asNewReadings(workspace, { files: ready, institution, tags, reason });
      const { portfolios } = workspace.imports.commit(stored, options);
      // Only what the validator chose: what the file itself decided must be decided afresh by the next one.
      const choices = templateOf(files[0].choices);
      if (template.trim() && Object.keys(choices).length > 0) workspace.templates.save(template, choices);
      for (const file of files) uploads.drop(file.id);
      return { portfolios: portfolios.map(shown), readings: readings.map((reading) => previewOf(reading, portfolios)) };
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
  'templates.delete': operation({ name: text }, ({ workspace }, { name }) => workspace.templates.delete(name)),
};
