import type { StoredRun } from '../../review/runs/stored-run.ts';
import { byName } from '../../workspace/text.ts';
import { multipleText } from '../../analysis/verdict/losses.ts';
import type { Step } from './step.ts';

const measured =
  (name: RegExp, value: string): Step['applies'] =>
  ({ run }) =>
    run.result.regulatory.measures.some((row) => name.test(row.measure) && row.value === value);

function worstLossOf({ result }: StoredRun): string {
  const worst = result.losses?.worst;
  return worst ? `${multipleText(worst.multiple)} times VaR on ${worst.day}` : '';
}

/** What the rules and the worst losses call for. */
export const RULE_STEPS: Record<string, Step> = {
  'red-zone': {
    applies: ({ run }) => run.summary.zone === 'red',
    advice: 'Escalate the red traffic light',
    requires: { text: 'Present a plan to bring the model out of the red zone.', severity: 'high' },
  },
  'severe-loss': {
    applies: ({ run }) => (run.result.losses?.severe.length ?? 0) > 0,
    advice: 'Have each severe loss explained, and check that stress tests cover it',
    detail: worstLossOf,
    lastDay: ({ result }) =>
      result.losses?.severe
        .map(({ day }) => day)
        .sort(byName)
        .at(-1),
    requires: { text: 'Explain each severe loss, and show that stress tests cover it.', severity: 'high' },
  },
  'amber-zone': {
    applies: ({ run }) => run.summary.zone === 'amber',
    advice: 'Have each exception behind the amber traffic light explained',
    requires: { text: 'Explain each exception behind the amber traffic light.', severity: 'medium' },
  },
  'desk-limit': {
    applies: measured(/^desk_limit/, 'fail'),
    advice: 'Act on the broken MAR32 desk limit',
    requires: { text: 'Report how the broken MAR32 desk limit is being dealt with.', severity: 'high' },
  },
  attribution: {
    applies: measured(/^pla_zone/, 'red'),
    advice: 'Act on the red P&L attribution test',
    requires: { text: 'Find and close the gap behind the red P&L attribution test.', severity: 'high' },
  },
};
