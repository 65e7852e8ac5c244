import { z } from 'zod';
import type { Table } from '../../presentation/blocks.ts';
import { restatedTable } from '../../presentation/comparison.ts';
import { importChoicesSchema, requireClean, templateOf, type ImportChoices, type Reading } from '../../import/index.ts';
import { dayLabel } from '../../portfolio/series.ts';
import { findingsTable } from '../../presentation/finding-blocks.ts';
import { parseConfiguration } from '../../runs/configuration/configuration.ts';
import { EXAMPLE_DESKS, EXAMPLE_INSTITUTION, exampleFile } from '../../runs/example-book.ts';
import { share, type Control } from '../../runs/workers/pool.ts';
import { storedReading } from '../../runs/stored-data.ts';
import { runAndStore } from '../../runs/stored-run.ts';
import { listed } from '../../words.ts';
import { UserError } from '../../user-error.ts';
import type { ImportFile, PlannedPortfolio } from '../../workspace/index.ts';
import type { Application } from '../application.ts';
import { operation, text } from '../operation.ts';

export const chosenFileSchema = z.strictObject({ id: text, choices: importChoicesSchema.default({}) });
export type ChosenFile = z.output<typeof chosenFileSchema>;

const request = {
  files: z.array(chosenFileSchema).min(1),
  institution: text.default(''),
  tags: z.array(text).default([]),
};

async function readUpload(
  { uploads, runner }: Application,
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
  application: Application,
  file: ChosenFile,
  control: Control,
  only?: string,
): Promise<Reading> {
  const reading = await readUpload(application, file, control);
  requireClean(reading);
  if (only === undefined) return reading;
  const portfolios = reading.portfolios.filter(({ name }) => name === only);
  if (portfolios.length > 0) return { ...reading, portfolios };
  throw new UserError(
    `${reading.file.name} has no portfolio "${only}", only ${listed(reading.portfolios.map(({ name }) => name))}.`,
  );
}

function importFileOf(bytes: Uint8Array, reading: Reading): ImportFile {
  return { name: reading.file.name, bytes, reading: storedReading(reading), portfolios: reading.portfolios };
}

export interface FilePreview {
  name: string;
  /** Why the file is no table at all. */
  refusal: string;
  reading: Omit<Reading, 'portfolios'> | null;
  portfolios: { name: string; days: number; from: string; to: string; findings: Table; warnings: number }[];
}

function previewOf({ portfolios, ...reading }: Reading): FilePreview {
  return {
    name: reading.file.name,
    refusal: '',
    reading,
    portfolios: portfolios.map(({ name, series, findings }) => ({
      name,
      days: series.days,
      from: dayLabel(series, 0),
      to: dayLabel(series, series.days - 1),
      findings: findingsTable(findings),
      warnings: findings.filter(({ severity }) => severity === 'warning').length,
    })),
  };
}

function shown<Planned extends PlannedPortfolio>({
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
  'imports.preview': operation(request, async (application, { files, institution, tags }, control) => {
    const { workspace, uploads } = application;
    const previews: (FilePreview & { id: string })[] = [];
    const ready: ImportFile[] = [];
    for (const [i, file] of files.entries()) {
      const { name, bytes } = uploads.get(file.id).file;
      try {
        const reading = await readUpload(application, file, share(control, i / files.length, (i + 1) / files.length));
        previews.push({ id: file.id, ...previewOf(reading) });
        if (reading.questions.length === 0 && reading.problemCount === 0) ready.push(importFileOf(bytes, reading));
      } catch (error) {
        previews.push({ id: file.id, name, refusal: refusalOf(error), reading: null, portfolios: [] });
      }
    }
    try {
      const plan = ready.length === files.length ? workspace.imports.plan({ files: ready, institution, tags }) : null;
      return { files: previews, plan: plan && { ...plan, portfolios: plan.portfolios.map(shown) }, refusal: '' };
    } catch (error) {
      return { files: previews, plan: null, refusal: refusalOf(error) };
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
    },
    async (application, { files, institution, tags, only, template, ...options }, control) => {
      const { workspace, uploads } = application;
      const readings: Reading[] = [];
      for (const [i, file] of files.entries()) {
        readings.push(
          await cleanReading(application, file, share(control, i / files.length, (i + 1) / files.length), only),
        );
      }
      control.signal?.throwIfAborted();
      const ready = readings.map((reading, i) => importFileOf(uploads.get(files[i].id).file.bytes, reading));
      const { portfolios } = workspace.imports.commit({ files: ready, institution, tags }, options);
      // Only what the validator chose: what the file itself decided must be decided afresh by the next one.
      const choices = templateOf(files[0].choices);
      if (template.trim() && Object.keys(choices).length > 0) workspace.templates.save(template, choices);
      for (const { id } of files) uploads.drop(id);
      return { portfolios: portfolios.map(shown), readings: readings.map(previewOf) };
    },
  ),

  'imports.discard': operation({ ids: z.array(text) }, ({ uploads }, { ids }) => ids.forEach((id) => uploads.drop(id))),

  'imports.example': operation({}, async ({ workspace, runner }, _, control) => {
    const file = exampleFile();
    const files = [importFileOf(file.bytes, await runner.read(file, {}, share(control, 0, 0.05)))];
    const { portfolios } = workspace.imports.commit({ files, institution: EXAMPLE_INSTITUTION, tags: ['simulated'] });
    for (const { portfolioId, name, status } of portfolios) {
      const story = EXAMPLE_DESKS.find((desk) => desk.name === name)?.story;
      if (status === 'new')
        workspace.portfolios.update(portfolioId, { notes: `Simulated data, from no real bank: ${story}.` });
    }
    const ids = portfolios.map(({ portfolioId }) => portfolioId);
    return runAndStore(workspace, runner, ids, parseConfiguration({}), share(control, 0.05, 1));
  }),

  'templates.list': operation({}, ({ workspace }) =>
    workspace.templates.list().map(({ name, value }) => ({ name, choices: value as ImportChoices })),
  ),
  'templates.delete': operation({ name: text }, ({ workspace }, { name }) => workspace.templates.delete(name)),
};
