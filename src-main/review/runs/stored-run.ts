import type { Run } from '../../workspace/index.ts';
import type { Configuration } from '../../analysis/configuration/configuration.ts';
import type { RunResult } from '../../analysis/result.ts';

/** The workspace keeps a run's configuration and result as opaque JSON. This is their shape today. */
export interface StoredRun extends Run {
  configuration: Configuration;
  result: RunResult;
}
