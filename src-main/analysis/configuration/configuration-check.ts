import { buildKernel, transform } from '../../engine/spectral/kernel.ts';
import type { TestDefinition } from '../../engine/spectral/test-definition.ts';
import type { Series } from '../../portfolio/series.ts';
import { UserError } from '../../user-error.ts';
import { configurationSchema, issueLines, type Configuration } from './configuration.ts';
import { requireWithinLimits } from './limits.ts';
import { chooseResolution } from './resolution.ts';
import { batteryTests, depthAndReaction, objectionOnData, ownTests, planTests, type TestName } from './test-plan.ts';
import { counted, listed } from '../../words.ts';
import { periodOf } from '../inputs.ts';

/** Each kernel's G, scaled to end at 1 within the picture. */
export interface KernelDrawing {
  levels: number[];
  curves: number[][];
}

/** What the form says about a configuration before anything runs. */
export interface ConfigurationCheck {
  /** Unless it does, there is nothing to say but the problems. */
  fitsSchema: boolean;
  /** Each stops the run. */
  problems: string[];
  notices: string[];
  battery: TestName[];
  /** All that would run. */
  tests: TestName[];
  family: string[];
  /** The keys that a listed family can name. */
  candidates: string[];
  own: { key: string; objection: string; drawing: KernelDrawing | null }[];
}

const DRAWN_POINTS = 240;

function drawingOf(test: TestDefinition | null): KernelDrawing | null {
  if (test?.method !== 'z' && test?.method !== 'reaction') return null;
  const kernels = (test.method === 'z' ? test.kernels : [test.kernel]).map((spec) => buildKernel(spec, test.window));
  const corners = [...test.window, ...kernels.flatMap(({ pieces }) => pieces.flatMap(({ window }) => window))];
  const [first, last] = [Math.min(...corners), Math.max(...corners)];
  const margin = (last - first) / 10;
  // An unbounded kernel is drawn up to just below 1.
  const [from, to] = [Math.max(0, first - margin), Math.min(last + margin, 1 - margin / 100)];
  const grid = Array.from({ length: DRAWN_POINTS + 1 }, (_, i) => from + ((to - from) * i) / DRAWN_POINTS);
  const levels = [...grid, ...corners.flatMap((corner) => [corner - 1e-9, corner])]
    .filter((level) => level >= from && level <= to)
    .sort((a, b) => a - b);
  const curves = kernels.map((kernel) =>
    levels.map((level) => transform(kernel, level) / (transform(kernel, to) || 1)),
  );
  return { levels, curves };
}

function daysToTest(series: Series | null, configuration: Configuration, problems: string[]): Series | null {
  try {
    const part = series && periodOf({ series, configuration }).series;
    requireWithinLimits(configuration.simulations, part?.days ?? 0);
    return part;
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    problems.push(error.message);
    return null;
  }
}

/** Last quarter's settings may carry its last day, which would leave the new quarter untested. */
function laterDaysNotice(whole: Series | null, { to }: Configuration['period']): string {
  if (!to) return '';
  if (!whole) return `The period ends on ${to}, so any later days are not tested.`;
  const later = whole.dates?.filter((date) => date > to).length ?? 0;
  return later > 0 ? `The period ends on ${to}, which leaves ${counted(later, 'later day')} untested.` : '';
}

const nameOf = ({ key, test, window, cvt }: TestName): TestName => ({ key, test, window, cvt });

/** `whole` is the portfolio to be tested, if there is just one. */
export function checkConfiguration(input: unknown, whole: Series | null): ConfigurationCheck {
  const outcome = configurationSchema.safeParse(input);
  if (!outcome.success) {
    return {
      fitsSchema: false,
      problems: issueLines(outcome.error),
      notices: [],
      battery: [],
      tests: [],
      family: [],
      candidates: [],
      own: [],
    };
  }
  const configuration = outcome.data;
  const { tests, family, problems } = planTests(configuration);
  const series = daysToTest(whole, configuration, problems);
  const objected = tests.filter((test) => objectionOnData(test, series) !== '');
  for (const test of objected) {
    if (test.own && test.definition) problems.push(`${test.key} cannot run: ${objectionOnData(test, series)}.`);
  }
  const byObjection = Map.groupBy(
    objected.filter(({ own }) => !own),
    (test) => objectionOnData(test, series),
  );
  const notices = [
    laterDaysNotice(whole, configuration.period),
    ...[...byObjection].map(
      ([objection, group]) =>
        `${listed(
          group.map(({ key }) => key),
          3,
        )} will be undefined: ${objection}.`,
    ),
    series?.pit === null ? 'This portfolio has no PIT values, so only its exceptions can be tested.' : '',
    chooseResolution(configuration.resolution, series?.pit ?? null).note,
  ].filter(Boolean);
  const listable = [...depthAndReaction(configuration), ...planTests({ ...configuration, family: [] }).tests];
  return {
    fitsSchema: true,
    problems,
    notices,
    battery: batteryTests(configuration).map(nameOf),
    tests: tests.map(nameOf),
    family,
    candidates: [...new Set(listable.map(({ key }) => key))],
    own: ownTests(configuration).map((test) => ({
      key: test.key,
      objection: objectionOnData(test, series),
      drawing: drawingOf(test.definition),
    })),
  };
}
