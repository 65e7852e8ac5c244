import * as z from 'zod';
import { KERNEL_FAMILIES } from '../../engine/spectral/kernel-families.ts';
import { NAMED_CVTS, REACTION } from '../../engine/spectral/named-tests.ts';
import { PAPER_ARMA } from '../../engine/simulation/true-model.ts';
import { GLOSSARY } from '../../presentation/glossary.ts';
import { fileNameFor } from '../../export/file-name.ts';
import { CHOICE_FORM, LIMITS, parseLevel, ROLE_LABELS } from '../../import/index.ts';
import { checkConfiguration } from '../../analysis/configuration/configuration-check.ts';
import { parseConfiguration, USUAL_WINDOWS } from '../../analysis/configuration/configuration.ts';
import { storedConfiguration } from '../../review/legacy/configuration.ts';
import { RUN_LIMITS } from '../../analysis/configuration/limits.ts';
import { TEST_NAMES } from '../../analysis/configuration/planned-test.ts';
import { RULE_NAMES } from '../../presentation/run/settings-text.ts';
import { FAULTS, FORECAST_NAMES, USUAL_PARTS } from '../../analysis/lab/faults.ts';
import { PAPER_TABLES } from '../../analysis/lab/paper-tables.ts';
import { requirePlan } from '../../analysis/configuration/test-plan.ts';
import { messageOf, UserError } from '../../user-error.ts';
import { LARGEST_ATTACHMENT_MB } from '../../workspace/index.ts';
import { id, operation, holdFile, query, text } from '../operation.ts';
import { latestData } from '../../review/runs/run-inputs.ts';

function jsonOf(contents: string, name: string): unknown {
  try {
    return JSON.parse(contents.replace(/^\uFEFF/, ''));
  } catch (error) {
    throw new UserError(`${name} is not JSON: ${messageOf(error)}`);
  }
}

export const configurationOperations = {
  /** What the forms offer, so that the window needs no list of its own. */
  catalogue: query({}, () => ({
    defaults: parseConfiguration({}),
    tests: TEST_NAMES,
    cvts: Object.keys(NAMED_CVTS),
    kernels: Object.entries(KERNEL_FAMILIES).map(([kind, { label, description, parameters }]) => ({
      kind,
      label,
      description,
      parameters,
    })),
    glossary: GLOSSARY,
    paperTables: PAPER_TABLES,
    paperArma: PAPER_ARMA,
    faults: FAULTS,
    usualParts: USUAL_PARTS,
    forecasts: FORECAST_NAMES,
    rules: RULE_NAMES,
    reaction: REACTION,
    usualWindows: USUAL_WINDOWS,
    roles: ROLE_LABELS,
    importForm: CHOICE_FORM,
    largestAttachmentMb: LARGEST_ATTACHMENT_MB,
    limits: RUN_LIMITS,
    largestFile: LIMITS.fileBytes,
  })),

  'configurations.check': operation(
    { configuration: z.unknown(), portfolioId: id.optional() },
    (context, { configuration, portfolioId }) =>
      checkConfiguration(configuration, portfolioId ? latestData(context.workspace, portfolioId).series : null),
  ),

  /** From a file's text, with every default filled in. */
  'configurations.read': operation({ name: text, contents: z.string().max(1_000_000) }, (_, { name, contents }) =>
    parseConfiguration(jsonOf(contents, name), name),
  ),

  'configurations.level': query({ text }, (_, input) => parseLevel(input.text)),

  'configurations.list': query({}, ({ workspace }) =>
    workspace.configurations
      .list()
      .map(({ name, at, actor, value }) => ({ name, at, actor, configuration: storedConfiguration(value) })),
  ),

  'configurations.save': operation({ configuration: z.unknown() }, ({ workspace }, input) => {
    const configuration = parseConfiguration(input.configuration);
    requirePlan(configuration);
    return workspace.configurations.save(configuration.name, configuration).name;
  }),

  'configurations.delete': operation({ name: text }, ({ workspace }, { name }) =>
    workspace.configurations.delete(name),
  ),

  'configurations.export': operation({ configuration: z.unknown() }, (context, input) => {
    const configuration = parseConfiguration(input.configuration);
    const bytes = new TextEncoder().encode(`${JSON.stringify(configuration, null, 2)}\n`);
    return holdFile(context, fileNameFor(configuration.name, 'json'), bytes);
  }),
};
