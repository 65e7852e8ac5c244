import { count, counted, listed } from '../../words.ts';
import type { Verification } from '../../workspace/index.ts';

export interface VerificationText {
  answer: string;
  checked: string;
  /** Empty unless some runs could not be repeated draw for draw. */
  caveat: string;
}

export function verificationText({ ok, checked, differences }: Verification): VerificationText {
  const { dataVersions, runs, reports, runsRecomputed, runsWithinSimulationError: older } = checked;
  const parts = ['the log', counted(dataVersions, 'data version'), counted(runs, 'run')];
  if (reports > 0) parts.push(counted(reports, 'issued report'));
  const [was, its] = older === 1 ? ['was', 'its'] : ['were', 'their'];
  return {
    answer: ok
      ? 'The workspace verifies.'
      : `The workspace does not verify: ${counted(differences.length, 'difference')}.`,
    checked: `Checked ${listed(parts)}, and recomputed ${reports > 0 ? counted(runsRecomputed, 'run') : count(runsRecomputed)}.`,
    caveat:
      older === 0
        ? ''
        : `${counted(older, 'run')} ${was} made by an earlier engine with other random draws: ${its} statistics recompute exactly, and ${its} simulated p-values agree within simulation error.`,
  };
}
