import type { Severity } from '../../workspace/index.ts';
import type { StoredRun } from '../../review/runs/stored-run.ts';
import type { RunView, OfRun } from '../../review/runs/run-view.ts';

export interface Requirement {
  /** The key of its step, and after an `@` the day, where it is about one event and so is required only once. */
  proposal: string;
  text: string;
  severity: Severity;
  /** A positive number that rises as the fault gets worse. */
  size?: number;
}

export interface Step {
  applies: (desk: OfRun) => boolean;
  advice: string;
  /** Said of one desk, after its name. */
  detail?: (run: StoredRun) => string;
  /** Absent where the step is the validator's own. */
  requires?: Omit<Requirement, 'proposal'> | ((run: RunView) => Omit<Requirement, 'proposal'>);
  /** The last day of the events that it is about. */
  lastDay?: (run: StoredRun) => string | undefined;
}
