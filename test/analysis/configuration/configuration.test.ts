import fs from 'node:fs';
import path from 'node:path';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { expect, test } from 'vitest';
import { weekdays } from '../../../src-main/portfolio/trading-days.ts';
import { checkConfiguration } from '../../../src-main/analysis/configuration/configuration-check.ts';
import { configurationJsonSchema, parseConfiguration } from '../../../src-main/analysis/configuration/configuration.ts';
import { storedConfiguration } from '../../../src-main/review/legacy/configuration.ts';
import { drawn, examined, ROOT, seriesOf } from '../../helpers.ts';

const beta = (a: number, b: number) => ({ kind: 'beta', a, b });
const series = seriesOf({ pit: drawn(100, 1) });

test('the batteries have 68, 78 and 14 tests', () => {
  const sizes = ['paper', 'full', 'unbounded'].map((battery) => checkConfiguration({ battery }, null).battery.length);
  expect(sizes).toEqual([68, 78, 14]);
});

test('"default" in a file is today’s family, and in a workspace the one that it was when saved', () => {
  const family = (configuration) => checkConfiguration(configuration, null).family.join();
  const saved = JSON.parse(JSON.stringify(parseConfiguration({ family: 'default' })));
  expect(family(storedConfiguration(saved))).toContain('DEPTH');
  expect(family(storedConfiguration({ ...saved, family: 'default' }))).toBe(
    'ZU narrow none,ZU wide none,PNS wide none,ZU wide V.4',
  );
});

test('a test of the validator’s own that is called DEPTH stays theirs', () => {
  const tests = [{ name: 'DEPTH', kernels: [beta(2, 1)] }];
  expect(examined(series, { tests }).test('DEPTH narrow none').z).toBe(examined(series).test('ZL+ narrow none').z);
});

test('a period that ends before the data do is pointed out', () => {
  const dated = { ...series, dates: weekdays(100) };
  const notices = (to: string) => checkConfiguration({ period: { to } }, dated).notices;
  expect([notices(dated.dates[89]), notices(dated.dates[99])]).toEqual([
    [expect.stringContaining('10 later days')],
    [],
  ]);
});

test('a stated number of simulations is meant in full', () => {
  const settings = [{}, { simulations: 999 }, { simulations: 999, stopEarly: true }];
  expect(settings.map((given) => parseConfiguration(given).stopEarly)).toEqual([true, false, true]);
});

test.each([
  [{ name: 'three', kernels: [beta(1, 1), beta(2, 1), beta(1, 2)] }, 'linearly dependent'],
  [{ name: 'three', kernels: [beta(0.5, 1.5), beta(1.5, 1.5), beta(0.5, 2.5)] }, 'linearly dependent'],
  [{ name: 'PNS', window: [0.5, 0.9] }, 'too low for the probitnormal score'],
  [{ name: 'ZU', conditioning: [{ lags: 30 }] }, 'more lags than the data can bear'],
  [{ name: 'ZU', conditioning: [{ valueAtRisk: true }] }, 'needs a VaR column'],
  [{ name: 'log', kernels: [{ kind: 'logarithmic' }] }, 'a window that ends at 1'],
  [{ name: 'steep', window: [0.9, 1], kernels: [{ kind: 'power', exponent: 0.5 }] }, 'tests[0].kernels[0].exponent'],
  [{ name: 'ZLL', alternative: 'understates' }, 'can be one-sided'],
  [{ name: 'LRB', conditioning: [{}] }, 'neither conditional nor one-sided'],
  [{ name: 'ZU', kernels: [beta(2, 2)] }, 'the name ZU is taken'],
  [{ name: 'open', kernels: [beta(1, 0)] }, 'a window that ends at 1'],
  [{ name: 'open', window: [0.9, 1], kernels: [beta(1, -0.5)] }, 'only for b above −½'],
  [{ name: 'DEPTH', window: 'wide' }, 'must end at 1'],
  [{ name: 'REACT', conditioning: [{}] }, 'a cvt and a decay'],
  [{ name: 'ZU', decay: 0.9 }, 'only REACT'],
  [{ name: 'ZU', level: 0.9 }, 'only DEPTH'],
  [{ name: 'ZZ' }, 'is none of BIN'],
  [{ name: 'ZU', window: 'deep' }, 'no window is called "deep"'],
  [{ name: 'steps', kernels: [{ kind: 'discrete', levels: [0.9, 0.95], weights: [1] }] }, '2 levels but 1 weights'],
])('%j is explained before anything runs', (entry, cause) => {
  expect(checkConfiguration({ tests: [entry] }, series).problems).toEqual([expect.stringContaining(cause)]);
});

test('a battery on a window that ends at 1 runs, and says why its three-level tests cannot', () => {
  const settings = { windows: { deep: [0.975, 1] } };
  expect(checkConfiguration(settings, null)).toMatchObject({
    problems: [],
    notices: [expect.stringContaining('ZU3 deep none and PE3 deep none')],
  });
  const result = examined(series, settings);
  expect(result.test('ZU3 deep none')).toMatchObject({
    pValue: null,
    note: expect.stringContaining('cannot be 0 or 1'),
  });
  expect(result.test('PNS deep none').pValue).toBeGreaterThan(0);
});

test('a misspelt setting, a missing family member and a simulation past the limit are refused', () => {
  expect(() => parseConfiguration({ simulation: 5 }, 'policy.json')).toThrow(
    /policy.json is not valid:\n.*"simulation"/,
  );
  expect(checkConfiguration({ family: ['ZU deep none'] }, null).problems[0]).toContain('not among the tests');
  expect(checkConfiguration({ simulations: 1_000_001 }, null).problems[0]).toContain('1000000');
});

test('the form is given each kernel’s curve', () => {
  const { levels, curves } = checkConfiguration({ tests: [{ name: 'ZL+', window: [0.5, 0.9] }] }, null).own[0].drawing;
  levels.forEach((level, i) => expect(curves[0][i]).toBeCloseTo(Math.min(1, Math.max(0, level - 0.5) / 0.4) ** 2, 9));
});

test('the documented schema is the one in use, and the manual’s examples pass both and run', () => {
  const schema = JSON.parse(fs.readFileSync(path.join(ROOT, 'docs/configuration.schema.json'), 'utf8'));
  expect(schema).toEqual(configurationJsonSchema());
  const manual = fs.readFileSync(path.join(ROOT, 'docs/configuration.md'), 'utf8');
  const examples = [...manual.matchAll(/```json\n(.*?)```/gs)].map(([, json]) => JSON.parse(json));
  const fits = new Ajv2020({ strict: false, validateFormats: false }).compile(schema);
  expect([...examples, { battery: 'other' }].map((example) => fits(example))).toEqual([true, true, false]);
  expect(examples.flatMap((example) => checkConfiguration(example, null).problems)).toEqual([]);
});
