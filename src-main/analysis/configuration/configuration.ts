// The one schema behind the form, `--config` and saved configurations. docs/configuration.schema.json is made from it.
import * as z from 'zod';
import { KERNEL_FAMILIES, type Window } from '../../engine/spectral/kernel-families.ts';
import type { DiscreteSpec, FamilySpec, KernelSpec } from '../../engine/spectral/kernel.ts';
import {
  depthTest,
  NAMED_CVTS,
  PAPER_WINDOWS,
  REACTION,
  UNBOUNDED_TESTS,
  UNBOUNDED_WINDOW,
  type CvtName,
} from '../../engine/spectral/named-tests.ts';
import { UserError } from '../../user-error.ts';
import { RUN_LIMITS } from './limits.ts';
import { RULES } from '../measures/rules/rule-sets.ts';

export const FAMILY_NAMES = ['default', 'extended', 'bounded', 'all'] as const;
export const BATTERY_NAMES = ['paper', 'full', 'unbounded', 'none'] as const;

const level = z.number().gt(0).lt(1);
const weight = z.number().min(1e-9).max(1e9);
const label = z.string().trim().min(1).max(60);
const lags = z.int().min(0).max(RUN_LIMITS.lags);
export const seedSchema = z.int().min(0).max(4294967295);
export const samplesSchema = z.int().min(0).max(RUN_LIMITS.samples);

const window = z
  .tuple([z.number().min(0).lt(1), z.number().gt(0).max(1)])
  .refine(([start, end]) => end - start >= 1e-6, 'a window must start below its end')
  .meta({ id: 'window', description: 'The probability levels [α1, α2] that a kernel weights.' });

const simpleKernels = [
  z.strictObject({
    kind: z.literal('discrete'),
    levels: z.array(level).min(1).max(100),
    weights: z.array(weight).max(100).optional(),
  }),
  ...Object.entries(KERNEL_FAMILIES).map(([kind, family]) =>
    z
      .strictObject({
        kind: z.literal(kind),
        window: window.optional(),
        ...Object.fromEntries(
          Object.entries(family.parameters).map(([name, { min, max }]) => [name, z.number().min(min).max(max)]),
        ),
      })
      .describe(family.description),
  ),
] as const;

const simpleKernel = z.discriminatedUnion('kind', simpleKernels).meta({ id: 'simpleKernel' }) as z.ZodType<
  DiscreteSpec | FamilySpec
>;
const mixture = z.strictObject({
  kind: z.literal('mixture'),
  parts: z
    .array(z.strictObject({ weight, kernel: simpleKernel }))
    .min(1)
    .max(10),
});
const kernel = z.discriminatedUnion('kind', [...simpleKernels, mixture]) as z.ZodType<KernelSpec>;

const cvtNames = Object.keys(NAMED_CVTS) as CvtName[];
const cvt = z.union(
  [
    z.enum(cvtNames),
    z.strictObject({ kind: z.literal('exceedance'), level }),
    z.strictObject({ kind: z.literal('two-tailed'), level: z.number().gt(0.5).lt(1) }),
    z.strictObject({ kind: z.literal('power'), power: z.number().min(0.01).max(100) }),
  ],
  `a CVT is one of ${cvtNames.join(', ')}, or an exceedance or two-tailed level below 1, or a power from 0.01 to 100`,
);

const conditioning = z.strictObject({
  cvt: cvt.default('V.4'),
  lags: lags.default(4),
  valueAtRisk: z.boolean().default(false).describe('Adds the day’s VaR forecast as a regressor.'),
});

const givenTest = z.strictObject({
  name: label.describe('An id such as ZU, DEPTH or REACT, or your own name for the kernels or levels given here.'),
  window: z
    .union([label, window], 'a window is a name, or [start, end] with 0 ≤ start < end ≤ 1')
    .optional()
    .describe('"narrow" by default, but DEPTH, REACT and the unbounded tests have their own.'),
  kernels: z
    .array(kernel)
    .min(1)
    .max(RUN_LIMITS.kernelsInTest)
    .optional()
    .describe('Several make a multispectral test.'),
  likelihoodLevels: z.array(level).min(1).max(100).optional().describe('Makes a multinomial likelihood-ratio test.'),
  alternative: z.enum(['two-sided', 'understates', 'overstates']).default('two-sided'),
  conditioning: z.array(conditioning).default([]).describe('One entry for each kernel, from the first.'),
  folded: z.boolean().optional().describe('Tests |2P − 1|, whichever tail the run tests.'),
  pitOfOne: z
    .enum(['infinite', 'expected'])
    .optional()
    .describe('What a PIT of exactly 1 scores in an unbounded kernel.'),
  level: z.number().gt(0).max(0.999999).optional().describe('Of DEPTH: where it starts. 0.99 by default.'),
  cvt: cvt.optional().describe('Of REACT: what it takes from earlier days. V.4 by default.'),
  decay: z
    .number()
    .min(0)
    .max(0.999)
    .optional()
    .describe('Of REACT: how much of its memory lasts a day. 0.9 by default.'),
});

type GivenTest = z.output<typeof givenTest>;

/** A test with kernels or levels of its own is the validator's, whatever its name. */
export function addedTestOf({ name, kernels, likelihoodLevels }: GivenTest): 'DEPTH' | 'REACT' | null {
  return (name === 'DEPTH' || name === 'REACT') && !kernels && !likelihoodLevels ? name : null;
}

/** Of the tests that have no meaning on the paper's windows. */
export const USUAL_WINDOWS: Record<string, Window> = {
  ...Object.fromEntries(Object.keys(UNBOUNDED_TESTS).map((name) => [name, UNBOUNDED_WINDOW])),
  DEPTH: depthTest().window,
  REACT: REACTION.window,
};

function usualWindow({ name, kernels, likelihoodLevels }: GivenTest): string | Window {
  return Object.hasOwn(USUAL_WINDOWS, name) && !kernels && !likelihoodLevels ? [...USUAL_WINDOWS[name]] : 'narrow';
}

// DEPTH's level is only another way to write its window.
const testEntry = givenTest
  .refine((test) => test.level === undefined || (addedTestOf(test) === 'DEPTH' && !test.window), {
    path: ['level'],
    message: 'only DEPTH takes a level of its own, in place of a window',
  })
  .transform(({ level, ...test }) => ({
    ...test,
    window: level ? depthTest(level).window : (test.window ?? usualWindow(test)),
  }));

export const resolutionSchema = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('detect') }),
  z.strictObject({ kind: z.literal('continuous') }),
  z.strictObject({ kind: z.literal('decimals'), decimals: z.int().min(1).max(8) }),
  z.strictObject({ kind: z.literal('scenarios'), scenarios: z.int().min(2).max(10_000_000) }),
]);

const settings = z
  .strictObject({
    $schema: z.string().optional(),
    name: label.default('Default'),
    battery: z.enum(BATTERY_NAMES).default('paper'),
    windows: z
      .record(label, window)
      .default(() => structuredClone(PAPER_WINDOWS))
      .describe('The battery runs on each.'),
    lags: lags.min(1).default(4).describe('Of the battery’s conditional tests.'),
    omit: z.array(z.string()).default([]).describe('Battery tests to leave out, as "TEST WINDOW CVT".'),
    tests: z.array(testEntry).max(RUN_LIMITS.tests).default([]).describe('Tests besides the battery.'),
    level: z.number().gt(0.5).lt(1).default(0.99).describe('The VaR level, for BIN and the regulatory measures.'),
    shortfallAtLevel: z
      .boolean()
      .optional()
      .describe(
        'Tests expected shortfall at a `level` of 0.99 too, and not at 97.5%. Any other level does that anyway.',
      ),
    rules: z.enum(RULES).default('basel').describe('Whose count of exceptions and multiplier lead the results.'),
    severeLoss: z.number().gt(1).max(1000).default(3).describe('The multiple of VaR from which a loss is severe.'),
    explainWithinDays: z
      .int()
      .min(1)
      .max(3650)
      .optional()
      .describe('The calendar days after which an unexplained exception is overdue. A month unless given.'),
    tail: z.enum(['losses', 'profits', 'both']).default('losses'),
    period: z
      .strictObject({ from: z.iso.date(), to: z.iso.date(), lastDays: z.int().min(1) })
      .partial()
      .refine(({ from, to }) => !from || !to || from <= to, 'the period ends before it starts')
      .default({}),
    screen: z
      .strictObject({
        enabled: z.boolean().default(true),
        tolerance: z.number().min(0).max(0.1).default(1e-5).describe('The paper’s q.'),
        floor: z.number().min(0).max(1).default(0.05).describe('The smallest residual that is flagged.'),
      })
      .prefault({}),
    simulations: samplesSchema.default(65535).describe('0 gives χ² p-values only, and no verdict.'),
    stopEarly: z
      .boolean()
      .default(true)
      .describe(
        'Draws fewer samples for a p-value far above the significance level. Off where only `simulations` is given.',
      ),
    seed: seedSchema.default(1),
    significance: z.number().min(0.0001).max(0.5).default(0.05),
    resolution: resolutionSchema.default({ kind: 'detect' }).describe('The grid on which null samples are drawn.'),
    family: z
      .union(
        [z.enum(FAMILY_NAMES), z.array(z.string())],
        'the family is "default", "extended", "bounded", "all" or a list of tests',
      )
      .default('default')
      // By name, so that what is saved keeps its meaning if the default changes.
      .transform((family) => (family === 'default' ? 'extended' : family))
      .describe('The tests behind the verdict: a name, or a list of "TEST WINDOW CVT". The default is "extended".'),
  })
  .meta({ title: 'Spectral Backtest configuration' });

/** A stated number of simulations is meant in full, unless early stopping is asked for beside it. */
function withStopping(input: unknown): unknown {
  return input && typeof input === 'object' && 'simulations' in input ? { stopEarly: false, ...input } : input;
}

export const configurationSchema = z.preprocess(withStopping, settings);

export type Configuration = z.output<typeof configurationSchema>;
export type TestEntry = Configuration['tests'][number];

/** One line for each fault, such as `tests[0].kernels[1].a: Too small: expected number to be >=0.05`. */
export function issueLines(error: z.ZodError): string[] {
  return error.issues.map(({ path, message }) => (path.length ? `${z.core.toDotPath(path)}: ${message}` : message));
}

export function parsed<Schema extends z.ZodType>(schema: Schema, input: unknown, subject: string): z.output<Schema> {
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  throw new UserError(`${subject} is not valid:\n  ${issueLines(result.error).join('\n  ')}`);
}

export function parseConfiguration(input: unknown, subject = 'The configuration'): Configuration {
  const { $schema, ...configuration } = parsed(configurationSchema, input, subject);
  return configuration;
}

/** A level that the validator gave holds for the tests of expected shortfall too. */
export function isLevelGiven({ level, shortfallAtLevel = false }: Configuration): boolean {
  return shortfallAtLevel || level !== 0.99;
}

export function configurationJsonSchema(): object {
  return z.toJSONSchema(settings, { io: 'input' });
}
