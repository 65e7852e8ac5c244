// Judges today's model on its own days, and the one that it replaced on its own.
import { sizesOf, swingOf, type Swing } from '../../engine/diagnosis/sizes.ts';
import { sliceSeries } from '../../portfolio/series.ts';
import { UserError } from '../../user-error.ts';
import { periodOf, type Period, type RunInputs } from '../inputs.ts';
import type { RunResult } from '../result.ts';
import type { JudgedVersion } from './diagnosis.ts';
import { ratiosOf, removedIndices } from './ratios.ts';
import { versionStretches, type VersionStretch } from './versions.ts';
import { compareLabels } from '../../words.ts';

/** On fewer days a poor model is seldom rejected, so that passing says nothing. */
export const FEWEST_DAYS_TO_PASS = 120;

type Run = (inputs: RunInputs) => Promise<RunResult>;

/** They give the verdict that a run over the stretch's period would, and have no versions to judge in their turn. */
function inputsOfStretch(inputs: RunInputs, period: Period, { start, end }: VersionStretch): RunInputs {
  const { configuration, declarations = [] } = inputs;
  const needsBattery = configuration.family !== 'extended' && configuration.family !== 'bounded';
  return {
    ...inputs,
    series: sliceSeries(inputs.series, 0, period.start + end),
    declarations: declarations.filter(({ kind }) => kind !== 'model-version'),
    configuration: {
      ...configuration,
      ...(!needsBattery && { battery: 'none', omit: [] }),
      period: { lastDays: end - start },
    },
  };
}

function judged({ label, since, start, end }: VersionStretch, own: RunResult | null, canPass: boolean): JudgedVersion {
  const verdict = own?.verdict;
  return {
    label,
    since,
    days: end - start,
    outcome: verdict?.rejected ? 'rejected' : !canPass ? 'too-early' : verdict ? 'not-rejected' : null,
    pValue: verdict?.pValue ?? null,
    borderline: verdict?.borderline ?? false,
    diagnosis: own?.diagnosis ?? null,
  };
}

/** Blank and removed days do not count. */
function hasDaysToPass(own: RunResult | null): boolean {
  const { days = 0, missing = 0, spurious = 0, excluded = 0 } = own?.sample ?? {};
  return days - missing - spurious - excluded >= FEWEST_DAYS_TO_PASS;
}

function swingAt({ series, labels }: Period, result: RunResult, earlier: VersionStretch): Swing | null {
  const { diagnosis, reviewedDays } = result;
  const ratios = diagnosis && ratiosOf(series, diagnosis.level, diagnosis.tail, removedIndices(labels, reviewedDays));
  if (!ratios) return null;
  const [first, change] = [earlier.start, earlier.end].map((day) => ratios.days.findIndex((other) => other >= day));
  if (change <= first) return null;
  const sizes = sizesOf(ratios.values.subarray(first));
  return swingOf(sizes.subarray(change - first), sizes.subarray(0, change - first));
}

/** Adds `version` to the result of `inputs`. It calls `run` only where the period has a change of version. */
export async function withCurrentVersion(inputs: RunInputs, result: RunResult, run: Run): Promise<RunResult> {
  if (!inputs.declarations?.some(({ kind }) => kind === 'model-version')) return result;
  const period = periodOf(inputs);
  const stretches = versionStretches(inputs.declarations, period);
  const [current, earlier] = [stretches.at(-1), stretches.at(-2)];
  if (!current) return result;
  if (!earlier) {
    // A short period of a long-lived version is no new model.
    const { labels } = periodOf({ series: inputs.series });
    const before = labels.slice(0, period.start).filter((day) => compareLabels(day, current.since) >= 0).length;
    const canPass = !current.isChange || before + period.series.days >= FEWEST_DAYS_TO_PASS;
    return { ...result, version: { ...judged(current, result, canPass), replaced: null, swing: null } };
  }
  const judge = async (stretch: VersionStretch): Promise<JudgedVersion> => {
    const own = await run(inputsOfStretch(inputs, period, stretch)).catch((error: unknown) => {
      if (error instanceof UserError) return null;
      throw error;
    });
    return judged(stretch, own, hasDaysToPass(own));
  };
  const [today, replaced] = [await judge(current), await judge(earlier)];
  return { ...result, version: { ...today, replaced, swing: swingAt(period, result, earlier) } };
}
