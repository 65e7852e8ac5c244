import { afterAll, describe, expect, test } from 'vitest';
import { parseConfiguration } from '../../../src-main/analysis/configuration/configuration.ts';
import { summariseDiagnosis } from '../../../src-main/analysis/diagnosis/summary.ts';
import { modelVersions } from '../../../src-main/analysis/diagnosis/versions.ts';
import { Runner } from '../../../src-main/compute/runner.ts';
import { CAUSE_STEPS } from '../../../src-main/presentation/advice/cause-steps.ts';
import { verdictBanner } from '../../../src-main/presentation/verdict/verdict-blocks.ts';
import { upgraded } from '../../../src-main/review/legacy/upgrade-run.ts';
import { withVar } from '../../portfolio/simulated-desks.ts';
import { monthly, plantedDesk, recomputedOn, withActualPnl, withoutPit } from './planted-desks.ts';

const runner = new Runner(1);
afterAll(() => runner.close());

const configured = (settings = {}) => parseConfiguration({ battery: 'none', simulations: 999, ...settings });
const run = (series, declarations = [], settings = {}) =>
  runner.run({ series, decisions: [], declarations, configuration: configured(settings) });
const version = (key, value, fromFile = false) => ({ kind: 'model-version' as const, key, value, fromFile });

/** By the key of the step, what it requires of the bank. */
function proposed(result) {
  const desk = { run: { result } } as never;
  const required = Object.entries(CAUSE_STEPS).filter(([, step]) => step.requires && step.applies(desk));
  return Object.fromEntries(
    required.map(([key, { requires }]) => [
      key,
      typeof requires === 'function' ? requires({ result } as never) : requires,
    ]),
  );
}

const mended = plantedDesk('short by 1.5 until day 350', 2);
const short = plantedDesk('short by 1.5', 2);
const { dates } = short;

describe('versions', () => {
  test('each file’s first version is no change, and does not undo one that was declared', () => {
    const stated = [
      version('2025-01-02', 'A', true),
      version('2025-04-01', 'A', true),
      version('2025-07-01', 'B', true),
      version('2025-10-01', 'B', true),
    ];
    const changes = (...declared) =>
      modelVersions([...stated, ...declared]).flatMap(({ isChange, label }) => (isChange ? label : []));
    expect(changes()).toEqual(['B']);
    expect(changes(version('2025-02-03', 'A2'))).toEqual(['A2', 'B']);
    expect(changes(version('2025-07-01', ''))).toEqual([]);
  });

  test('a replaced model is judged on its own days, and the verdict on all of them stays', async () => {
    const [plain, result] = [await run(mended), await run(mended, [version(dates[350], 'v2')])];
    const own = await run(mended, [], { period: { from: dates[350] } });
    expect(result.verdict).toEqual(plain.verdict);
    expect(result.regulatory).toEqual(plain.regulatory);
    expect(result.version).toMatchObject({
      days: 400,
      outcome: 'not-rejected',
      pValue: own.verdict.pValue,
      diagnosis: own.diagnosis,
    });
    const { status, sentence, details } = verdictBanner(result);
    expect([status, sentence]).toEqual(['green', 'The current version, “v2”, is not rejected.']);
    expect(details.at(-1)).toMatch(
      /replaced the earlier model, which was rejected on its 350 days \(VaR too low.*The change helped/,
    );
    expect([Object.keys(proposed(plain)), proposed(result)]).toEqual([['change'], {}]);
  });

  test('a new label neither turns a bad desk green nor hides its harm', async () => {
    const lucky = withVar(withoutPit(short), (value, day) =>
      day >= 710 ? Math.max(value, -1.01 * short.pnl[day]) : value,
    );
    const result = await run(lucky, [version(dates[710], 'v2')]);
    expect(verdictBanner(result)).toMatchObject({ status: 'amber', label: 'Too early to say' });
    expect(summariseDiagnosis(result)).toMatchObject({ outcome: 'too-early', grade: 'serious' });
    expect(proposed(result)).toEqual({});
  });

  test('nor does an older label under which the sizes stayed as they were', async () => {
    const result = await run(withoutPit(plantedDesk('short by 1.25', 6)), [version(dates[625], 'v2')]);
    expect(summariseDiagnosis(result).version).toMatchObject({ outcome: 'not-rejected', effect: 'unproven' });
    expect(verdictBanner(result).status).toBe('amber');
  });

  test('a young version can be rejected already', async () => {
    const broken = withoutPit(withVar(plantedDesk('correct', 2), (value, day) => (day >= 690 ? value / 3 : value)));
    const result = await run(broken, [version(dates[690], 'v2')]);
    expect(summariseDiagnosis(result)).toMatchObject({
      outcome: 'rejected',
      causes: ['low'],
      version: { effect: 'worse' },
    });
  });

  test('a short period of an old version is not too early, and one of a new version is', async () => {
    const outcome = async (day) =>
      (await run(mended, [version(dates[day], 'v2')], { period: { lastDays: 60 } })).version.outcome;
    expect([await outcome(350), await outcome(680)]).toEqual(['not-rejected', 'too-early']);
  });

  test('undated days have versions too', async () => {
    const result = await run({ ...mended, dates: null }, [version('day 351', 'v2')]);
    expect(result.version).toMatchObject({ days: 400, replaced: { days: 350, outcome: 'rejected' } });
  });
});

describe('what is proposed to the bank', () => {
  test.each([
    ['correct', {}],
    ['short by 1.5', { understates: 'high' }],
    ['1.4 times too high', { overstates: 'low' }],
    ['short by 1.5 from day 500', { understates: 'high', change: 'high' }],
  ] as const)('for a desk that is %s', async (fault, expected) => {
    const required = Object.entries(proposed(await run(plantedDesk(fault, 2))));
    expect(Object.fromEntries(required.map(([key, { severity }]) => [key, severity]))).toEqual(expected);
  });

  test('an action has its figures, and a slow model is not told to raise its VaR', async () => {
    const required = proposed(await run(plantedDesk('historical simulation of GARCH losses', 2)));
    expect(Object.keys(required)).toEqual(['reaction']);
    expect(required.reaction.text).toMatch(/After volatile weeks VaR should be about 1\.\d\d times.*Rescaling VaR/);
  });

  test('each fault in running the model has one', async () => {
    const series = withActualPnl(recomputedOn(plantedDesk('correct', 2), monthly), 0.1);
    expect(Object.keys(proposed(await run(series)))).toEqual(expect.arrayContaining(['stale-var', 'fees']));
  });

  test('nothing about losses follows from the tail of profits', async () => {
    const result = await run(short, [], { tail: 'profits' });
    expect(verdictBanner(result).sentence).toBe('The model is rejected: large profits are more frequent than it says.');
    expect(proposed(result)).toEqual({});
  });

  test('a run that stored only words shows them, and still proposes their actions', async () => {
    const { diagnosis, lastQuarter, quarters, operation, verdict, ...rest } = await run(short);
    const stored = {
      ...verdict,
      direction: 'Understates risk, clustering',
      sentence: 'As stored.',
      diagnosis: ['So it was.'],
    };
    const { result } = upgraded({
      engineVersion: '2',
      configuration: configured(),
      result: { ...rest, verdict: stored },
    } as never);
    expect(verdictBanner(result)).toMatchObject({
      label: 'Rejected',
      sentence: 'As stored.',
      details: expect.arrayContaining(['So it was.']),
    });
    expect(Object.keys(proposed(result))).toEqual(['understates', 'reaction']);
  });
});
