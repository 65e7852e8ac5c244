import type { Configuration } from '../../../src-main/analysis/configuration/configuration.ts';
import type { ConfigurationCheck } from '../../../src-main/analysis/configuration/configuration-check.ts';
import type { DiscreteSpec, FamilySpec, KernelSpec } from '../../../src-main/engine/spectral/kernel.ts';
import { counted } from '../../lib/format.ts';
import { session } from '../../lib/session.svelte.ts';

export type { Configuration, ConfigurationCheck };
export type TestEntry = Configuration['tests'][number];

export function newSimpleKernel(kind: string): DiscreteSpec | FamilySpec {
  if (kind === 'discrete') return { kind, levels: [0.99] };
  const { parameters = {} } = session.catalogue.kernels.find((family) => family.kind === kind) ?? {};
  return { kind, ...Object.fromEntries(Object.entries(parameters).map(([name, { initial }]) => [name, initial])) };
}

export function newKernel(kind: string): KernelSpec {
  if (kind !== 'mixture') return newSimpleKernel(kind);
  return { kind, parts: ['discrete', 'beta'].map((part) => ({ weight: 1, kernel: newSimpleKernel(part) })) };
}

export function newTest({ tests, windows }: Configuration): TestEntry {
  const names = Object.keys(windows);
  const window = names.includes('wide') ? 'wide' : (names[0] ?? 'wide');
  return {
    name: `Own${tests.length + 1}`,
    window,
    kernels: [newKernel('beta')],
    alternative: 'two-sided',
    conditioning: [],
  };
}

const BOX_NAMES: Record<string, string> = {
  'period.from': 'From',
  'period.to': 'To',
  'period.lastDays': 'Last days only',
  severeLoss: 'Severe loss',
  explainWithinDays: 'Days to explain an exception',
  'screen.floor': 'Smallest residual',
  'screen.tolerance': 'Tolerance',
  name: 'Policy name',
};

const PLAIN_CAUSES: [RegExp, string][] = [
  [/^Invalid input: expected int.*/, 'enter a whole number'],
  [/^Invalid input: expected number.*/, 'enter a number'],
  [/^Invalid ISO date.*/, 'enter a date with a year of four digits'],
  [/^Too small: expected string.*/, 'enter a name'],
  [/^Too small: expected array to have >=(\d+).*/, 'give at least $1'],
  [/^Too big: expected (?:array|string) to have <=(\d+) (\w+)/, 'give at most $1 $2'],
  [/^Too small: expected \w+ to be >=/, 'enter at least '],
  [/^Too small: expected \w+ to be >/, 'enter more than '],
  [/^Too big: expected \w+ to be <=/, 'enter at most '],
  [/^Too big: expected \w+ to be </, 'enter less than '],
];

/** The schema's paths in the form's words: `tests[0].kernels[1].a` is "Own test 1, kernel 2, a". */
export function plainProblem(problem: string): string {
  const [, path, cause] = /^([a-z]\w*(?:\[\d+\]|\.\w+|\["[^"]*"\])*): (.*)$/s.exec(problem) ?? [];
  if (!path) return problem;
  const place = (BOX_NAMES[path] ?? path)
    .replace(/^tests\[/, 'own test[')
    .replace(/s?\[(\d+)\]/g, (_, index) => ` ${Number(index) + 1}`)
    .replaceAll('.', ', ');
  const reason = PLAIN_CAUSES.reduce((text, [words, plain]) => text.replace(words, plain), cause);
  return `${place[0].toUpperCase()}${place.slice(1)}: ${reason[0].toLowerCase()}${reason.slice(1)}`;
}

export function toggled(list: string[], keys: string[], included: boolean): string[] {
  return [...list.filter((key) => !keys.includes(key)), ...(included ? keys : [])];
}

/** Whether the form holds a policy. What the policy leaves open of the period is chosen beside it. */
export function holdsPolicy(form: Configuration, policy: Configuration): boolean {
  const inOrder = (_: string, value: unknown): unknown =>
    value && typeof value === 'object' && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => a.localeCompare(b)))
      : value;
  const [a, b] = [form, { ...policy, period: { ...form.period, ...policy.period } }].map((one) =>
    JSON.stringify(one, inOrder),
  );
  return a === b;
}

export function familyQuestions({ family, simulations }: Configuration): string {
  if (simulations === 0) return 'Without simulation there is no verdict.';
  if (typeof family !== 'string') return `The verdict rests on ${counted(family.length, 'chosen test')}.`;
  return {
    extended:
      'The verdict asks five questions: the level near 99% and across the tail, the tail’s shape, the size of the largest losses, and the reaction to volatility.',
    bounded:
      'The verdict asks four questions, none of which looks beyond 99.5%, so it cannot see how large the losses were.',
    all: 'The verdict rests on all tests, which gives it less power than a small family has.',
  }[family];
}
