import type { Workspace } from '../../workspace/index.ts';
import { periodOf } from '../../analysis/inputs.ts';
import { latestData } from './run-inputs.ts';
import { UserError } from '../../user-error.ts';

export function requireDay(workspace: Workspace, portfolioId: number, day: string): void {
  const { labels } = periodOf(latestData(workspace, portfolioId));
  if (!labels.includes(day))
    throw new UserError(`The portfolio has no day "${day}". Its days run from ${labels[0]} to ${labels.at(-1)}.`);
}
