import type { StoredRun } from '../../review/runs/stored-run.ts';
import { byName } from '../../workspace/text.ts';
import { multipleText } from '../../analysis/verdict/losses.ts';
import { countedExceptions, ruleSetOf, type Measure } from '../../analysis/measures/measure.ts';
import type { RunView } from '../../review/runs/run-view.ts';
import { listed } from '../../words.ts';
import type { Step } from './step.ts';

/** The rules' test for desks, where it applies to the run. */
function deskMeasures({ role, result: { regulatory } }: RunView): Measure[] {
  return role.isDesk && ruleSetOf(regulatory).desks ? regulatory.measures : [];
}

const breaksLimit: Step['applies'] = ({ run }) =>
  deskMeasures(run).some(({ measure, value }) => measure.startsWith('desk_limit') && value === 'fail');

const failsAttribution: Step['applies'] = ({ run }) =>
  deskMeasures(run).some(({ measure, value }) => measure === 'pla_zone' && value === 'red');

const isBarredFromReturning: Step['applies'] = ({ run }) =>
  deskMeasures(run).length > 0 &&
  (run.result.regulatory.eligibility?.reasons ?? []).some((one) => one.kind === 'attribution' && one.zone !== 'red');

const sizeOf = ({ result }: RunView): number | undefined => countedExceptions(result.regulatory) ?? undefined;

function risesOf({ result }: StoredRun): string[] {
  const { rises = [], light } = result.regulatory;
  return rises.map(({ day }) => day).filter((day) => light && byName(day, light.from) >= 0);
}

function worstLossOf({ result }: StoredRun): string {
  const worst = result.losses?.worst;
  return worst ? `${multipleText(worst.multiple)} times VaR on ${worst.day}` : '';
}

/** What the rules and the worst losses call for. */
export const RULE_STEPS: Record<string, Step> = {
  'red-zone': {
    applies: ({ run }) => run.summary.zone === 'red',
    advice: 'Escalate the red traffic light',
    requires: (run) => ({
      text: 'Present a plan to bring the model out of the red zone.',
      severity: 'high',
      size: sizeOf(run),
    }),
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
    requires: (run) => ({
      text: 'Explain each exception behind the amber traffic light.',
      severity: 'medium',
      size: sizeOf(run),
    }),
  },
  'tell-supervisor': {
    applies: ({ run }) => run.role.isFirm && risesOf(run).length > 0,
    advice: 'Check that the supervisor was told of each exception that raised the multiplier',
    detail: (run) => listed(risesOf(run)),
  },
  'expired-rules': {
    applies: ({ run }) => run.result.regulatory.light?.isExpired === true,
    advice: 'Run the tests again under the rules that hold at the period’s end',
  },
  'desk-limit': {
    applies: breaksLimit,
    advice: 'Act on the broken desk limit',
    requires: ({ result }) => ({
      text: `Report how the broken desk limit of ${ruleSetOf(result.regulatory).title} is being dealt with.`,
      severity: 'high',
    }),
  },
  attribution: {
    applies: failsAttribution,
    advice: 'Act on the red P&L attribution test',
    requires: { text: 'Find and close the gap behind the red P&L attribution test.', severity: 'high' },
  },
  'stays-standardised': {
    applies: isBarredFromReturning,
    advice: 'Keep the desk on the standardised approach until P&L attribution is green',
    requires: { text: 'Bring P&L attribution to green before the desk returns to its model.', severity: 'medium' },
  },
};
