// What follows from a result: advice to the validator, and the action that they might require of the bank.
import type { Finding } from '../../portfolio/findings/finding.ts';
import type { BookTest } from '../../analysis/book/book-test.ts';
import type { RunResult } from '../../analysis/result.ts';
import { listed, shortened } from '../../words.ts';
import { jointAdvice } from '../book/book-test-blocks.ts';
import { isInBanner } from '../verdict/verdict-blocks.ts';
import type { OfRun } from '../../review/runs/run-view.ts';
import type { Requirement, Step } from './step.ts';
import { RULE_STEPS } from './rule-steps.ts';
import { CAUSE_STEPS } from './cause-steps.ts';

const NAMES_IN_ADVICE = 3;
const LONGEST_NAME = 32;

/** Not doubts, which have their remedies, nor caveats, which the validator chose. */
export function plainWarnings({ findings }: RunResult): Finding[] {
  return findings.filter((finding) => finding.severity === 'warning' && !isInBanner(finding));
}

/** In the order in which to take them. An action remembers the key of the step that proposed it, so keys must last. */
const STEPS: Record<string, Step> = {
  withdrawn: {
    applies: ({ run }) => run.withdrawn !== null,
    advice: 'Set aside the result on withdrawn data',
  },
  stale: {
    applies: ({ run }) => run.stale,
    advice: 'Run the tests again on the newer data or decisions',
  },
  doubt: {
    applies: ({ run }) => run.doubts.length > 0,
    advice: 'Settle the doubt about how the data were read, before relying on the result',
  },
  data: {
    applies: ({ run }) => plainWarnings(run.result).length > 0,
    advice: 'Resolve the warnings about the data before relying on the result',
    requires: { text: 'Explain or correct the data that drew warnings.', severity: 'medium' },
  },
  'removed-days': {
    applies: ({ run: { result } }) =>
      result.verdictWithAllDays !== null && result.verdictWithAllDays.rejected !== result.verdict?.rejected,
    advice: 'Confirm that the removed days were misreported, since the verdict rests on that',
    requires: { text: 'Show that the days removed from the tests were misreported.', severity: 'medium' },
  },
  ...RULE_STEPS,
  ...CAUSE_STEPS,
  untested: {
    applies: ({ run }) => run.summary.outcome === 'untested',
    advice: 'Run again with simulation and enough data to reach a verdict',
  },
};

export function whatToDo(desks: OfRun[], joint: BookTest | null = null): string[] {
  const sentences = Object.values(STEPS).flatMap(({ applies, advice, detail }) => {
    const runs = desks.filter(applies).map(({ run }) => run);
    if (runs.length === 0) return [];
    if (desks.length === 1) return [detail ? `${advice}: ${detail(runs[0])}.` : `${advice}.`];
    const names = runs.map(
      (run) => `${shortened(run.portfolioName, LONGEST_NAME)}${detail ? ` (${detail(run)})` : ''}`,
    );
    return [`${advice}: ${listed(names, NAMES_IN_ADVICE)}.`];
  });
  if (joint) sentences.push(...jointAdvice(joint));
  return sentences.length > 0 ? sentences : ['These tests call for no action. Repeat them when new data arrive.'];
}

export function needsAttention(desk: OfRun): boolean {
  return desk.run.summary.borderline || Object.values(STEPS).some(({ applies }) => applies(desk));
}

/** Nothing is required of a bank on data that are withdrawn, or that we may have misread. */
export function requirementsOf(desk: OfRun): Requirement[] {
  if (desk.run.withdrawn || desk.run.doubts.length > 0) return [];
  return Object.entries(STEPS).flatMap(([key, { applies, detail, lastDay, requires }]) => {
    if (!requires || !applies(desk)) return [];
    const proposal = lastDay ? `${key}@${lastDay(desk.run)}` : key;
    const { text, ...weight } = typeof requires === 'function' ? requires(desk.run) : requires;
    return [{ proposal, ...weight, text: detail ? `${text} The worst was ${detail(desk.run)}.` : text }];
  });
}
