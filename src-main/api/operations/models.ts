// Comparisons of a desk's models. They store nothing.
import * as z from 'zod';
import { heading, type Block } from '../../presentation/blocks.ts';
import { modelBlocks, modelNotes } from '../../presentation/models/model-blocks.ts';
import { parseConfiguration, type Configuration } from '../../analysis/configuration/configuration.ts';
import {
  compareModels,
  type Comparison,
  type DeskModels,
  type ModelResult,
} from '../../analysis/models/compare-models.ts';
import { modelsInFile, oneForEachDesk, rivalsOf, storedModels } from '../../review/models/desk-models.ts';
import type { Runner } from '../../compute/runner.ts';
import { share, type Control } from '../../control.ts';
import { UserError } from '../../user-error.ts';
import { listed } from '../../words.ts';
import { id, operation, query, text } from '../operation.ts';
import { chosenFileSchema, cleanReading } from './imports.ts';
import { currentRun } from '../../review/runs/run-view.ts';

export interface Compared {
  rows: (ModelResult & { desk: string; days: number })[];
  blocks: Block[];
  /** What the rows do not say. */
  notes: string[];
  /** Why a desk's models could not be compared. */
  failures: string[];
}

async function compareEach(
  runner: Runner,
  desks: (() => DeskModels)[],
  { configuration, benchmarks }: { configuration: Configuration; benchmarks: boolean },
  control: Control,
): Promise<Compared> {
  const comparisons: Comparison[] = [];
  const failures: string[] = [];
  for (const [index, desk] of desks.entries()) {
    const part = share(control, index / desks.length, (index + 1) / desks.length);
    try {
      comparisons.push(await compareModels(runner, desk(), configuration, benchmarks, part));
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      failures.push(error.message);
    }
  }
  if (comparisons.length === 0) throw new UserError(failures.join('\n'));
  const withoutCharts = (comparison: Comparison): Block[] =>
    modelBlocks(comparison).filter(({ kind }) => kind !== 'charts');
  const notes = comparisons.flatMap((comparison) => [
    ...comparison.models.flatMap(({ model, doubts }) =>
      doubts.map((doubt) => `${comparison.desk}, ${model}: in doubt: ${doubt}.`),
    ),
    ...modelNotes(comparison).map((note) => `${comparison.desk}: ${note}`),
  ]);
  return {
    rows: comparisons.flatMap(({ desk, periods, models }) =>
      models.map((model) => ({ ...model, desk, days: periods[0].series.days })),
    ),
    blocks: comparisons.flatMap((comparison) => [heading(comparison.desk), ...withoutCharts(comparison)]),
    notes,
    failures,
  };
}

const request = { only: text.optional(), configuration: z.unknown(), benchmarks: z.boolean() };

export const modelOperations = {
  /** `only` names a desk, or one of its models' portfolios. */
  'models.inFile': operation({ ...request, file: chosenFileSchema }, async (context, input, control) => {
    const configuration = parseConfiguration(input.configuration);
    const { portfolios, how, file } = await cleanReading(context, input.file, share(control, 0, 0.1));
    const { only } = input;
    const wanted = portfolios.find(({ name }) => name === only)?.desk ?? only;
    const all = modelsInFile(portfolios);
    const desks = all.filter(({ desk }) => only === undefined || desk === wanted).map((desk) => () => desk);
    if (desks.length === 0) {
      throw new UserError(`${file.name} has no desk "${only}", only ${listed(all.map(({ desk }) => desk))}.`);
    }
    return {
      how,
      ...(await compareEach(context.runner, desks, { ...input, configuration }, share(control, 0.1, 1))),
    };
  }),

  /** Of these portfolios' desks, the one named `only`; or else all that have something to compare. */
  'models.stored': operation({ ...request, ids: z.array(id) }, ({ workspace, runner }, input, control) => {
    const configuration = parseConfiguration(input.configuration);
    const { only, benchmarks } = input;
    const isNamed = (portfolioId: number): boolean => {
      const { name, desk } = workspace.portfolios.get(portfolioId);
      return name === only || desk === only;
    };
    const desks = oneForEachDesk(workspace, input.ids).filter(({ rivals }) =>
      only === undefined ? benchmarks || rivals.length > 1 : rivals.some(isNamed),
    );
    if (only !== undefined && desks.length !== 1) {
      throw new UserError(
        desks.length === 0
          ? `The workspace has no desk or portfolio "${only}".`
          : `Several institutions have a desk "${only}". Name the institution too.`,
      );
    }
    if (desks.length === 0)
      throw new UserError('No desk has several models. Add the benchmarks, to compare each desk with them.');
    const readers = desks.map((desk) => () => storedModels(workspace, desk.id));
    return compareEach(runner, readers, { benchmarks, configuration }, control);
  }),

  'models.list': query({ id }, ({ workspace }, input) => ({
    desk: workspace.portfolios.get(input.id).desk,
    models: rivalsOf(workspace, input.id).map(({ id, name }) => ({ id, name })),
  })),

  /** On the latest data, with the settings of the portfolio's latest run. */
  'models.view': operation({ id, benchmarks: z.boolean() }, async ({ workspace, runner }, input, control) => {
    const configuration = currentRun(workspace, input.id)?.configuration ?? parseConfiguration({});
    const models = storedModels(workspace, input.id);
    return modelBlocks(await compareModels(runner, models, configuration, input.benchmarks, control));
  }),
};
