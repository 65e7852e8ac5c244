import type { Configuration } from '../../../src-main/runs/configuration/configuration.ts';
import type { ConfigurationCheck } from '../../../src-main/runs/configuration/configuration-check.ts';
import type { DiscreteSpec, FamilySpec, KernelSpec } from '../../../src-main/engine/spectral/kernel.ts';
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

/** The schema's paths in the form's words: `tests[0].kernels[1].a` is "Own test 1, kernel 2, a". */
export function plainProblem(problem: string): string {
  const [, path, cause] = /^([a-z]\w*(?:\[\d+\]|\.\w+|\["[^"]*"\])*): (.*)$/s.exec(problem) ?? [];
  if (!path) return problem;
  const place = path
    .replace(/^tests\[/, 'own test[')
    .replace(/s?\[(\d+)\]/g, (_, index) => ` ${Number(index) + 1}`)
    .replaceAll('.', ', ');
  const reason = cause.replace('Invalid input: expected number, received null', 'enter a number');
  return `${place[0].toUpperCase()}${place.slice(1)}: ${reason[0].toLowerCase()}${reason.slice(1)}`;
}

export function toggled(list: string[], keys: string[], included: boolean): string[] {
  return [...list.filter((key) => !keys.includes(key)), ...(included ? keys : [])];
}
