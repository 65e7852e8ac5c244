// A run of any engine is given today's shape here, once, so that no reader need know its age.
import type { Run } from '../../workspace/index.ts';
import type { Configuration } from '../../analysis/configuration/configuration.ts';
import type { StoredRun } from '../runs/stored-run.ts';
import type { RunResult } from '../../analysis/result.ts';
import { ENGINE_VERSION } from '../../engine/version.ts';
import { withTypedCauses } from './causes-in-words.ts';
import { storedConfiguration } from './configuration.ts';

export function upgraded(run: Run): StoredRun {
  const isOfToday = run.engineVersion === ENGINE_VERSION;
  const configuration = isOfToday ? (run.configuration as Configuration) : storedConfiguration(run.configuration);
  return { ...run, configuration, result: withTypedCauses(run.result as RunResult, configuration) };
}
