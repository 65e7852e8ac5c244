// What follows from a result: advice to the validator, and the action that they might require of the bank.
import type { Finding } from '../portfolio/findings/finding.ts';
import type { BookTest } from '../runs/book/book-test.ts';
import type { RunResult } from '../runs/result.ts';
import type { StoredRun } from '../runs/stored-run.ts';
import type { Standing } from '../runs/standing.ts';
import { multipleText } from '../runs/verdict/losses.ts';
import { listed, shortened } from '../words.ts';
import type { Severity } from '../workspace/index.ts';
import { byName } from '../workspace/text.ts';
import { jointAdvice } from './book-test-blocks.ts';
import { isReservation } from './verdict-blocks.ts';

export interface StandingRun {
  run: StoredRun;
  standing: Standing;
}

export interface Requirement {
  /** The key of its step, and after an `@` the day, where it is about one event and so is required only once. */
  proposal: string;
  text: string;
  severity: Severity;
}

interface Step {
  applies: (desk: StandingRun) => boolean;
  advice: string;
  /** Said of one desk, after its name. */
  detail?: (run: StoredRun) => string;
  /** Absent where the step is the validator's own. */
  requires?: Omit<Requirement, 'proposal'>;
  /** The last day of the events that it is about. */
  lastDay?: (run: StoredRun) => string | undefined;
}

const NAMES_IN_ADVICE = 3;
const LONGEST_NAME = 32;

const diagnosed =
  (words: RegExp): Step['applies'] =>
  ({ run }) =>
    words.test(run.summary.direction);

const measured =
  (name: RegExp, value: string): Step['applies'] =>
  ({ run }) =>
    run.result.regulatory.measures.some((row) => name.test(row.measure) && row.value === value);

/** Not doubts, which have their remedies, nor caveats, which the validator chose. */
export function plainWarnings({ findings }: RunResult): Finding[] {
  return findings.filter((finding) => finding.severity === 'warning' && !isReservation(finding));
}

function worstLossOf({ result }: StoredRun): string {
  const worst = result.losses?.worst;
  return worst ? `${multipleText(worst.multiple)} times VaR on ${worst.day}` : '';
}

/** In the order in which to take them. An action remembers the key of the step that proposed it, so keys must last. */
const STEPS: Record<string, Step> = {
  withdrawn: {
    applies: ({ standing }) => standing.withdrawn !== null,
    advice: 'Set aside the result on withdrawn data',
  },
  stale: {
    applies: ({ standing }) => standing.stale && !standing.withdrawn,
    advice: 'Run the tests again on the newer data',
  },
  doubt: {
    applies: ({ standing }) => standing.doubts.length > 0,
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
  understates: {
    applies: diagnosed(/understates/i),
    advice: 'Ask for the model to be recalibrated, as large losses are more frequent than it says',
    requires: { text: 'Recalibrate the model: large losses are more frequent than it says.', severity: 'high' },
  },
  depth: {
    applies: diagnosed(/too large/i),
    advice: 'Ask for the far tail to be reviewed, as the largest losses are larger than the model allows',
    requires: { text: 'Review the far tail: the largest losses are larger than the model allows.', severity: 'high' },
  },
  shape: {
    applies: diagnosed(/shape/i),
    advice: 'Ask for the assumed distribution to be reviewed, as its tail has the wrong shape',
    requires: { text: 'Review the assumed distribution: its tail has the wrong shape.', severity: 'medium' },
  },
  reaction: {
    applies: diagnosed(/clustering|dependence/i),
    advice: 'Ask how the model follows changing volatility, as it reacts too slowly',
    requires: { text: 'Make the model follow changing volatility: it reacts too slowly.', severity: 'medium' },
  },
  overstates: {
    applies: diagnosed(/overstates/i),
    advice: 'Note that the model is more cautious than it claims, which can hide other faults',
    requires: { text: 'Explain why the model is more cautious than it claims.', severity: 'low' },
  },
  unclear: {
    applies: diagnosed(/no single/i),
    advice: 'Review the model as a whole, as it fails without one clear fault',
    requires: { text: 'Review the model as a whole: it fails without one clear fault.', severity: 'medium' },
  },
  untested: {
    applies: ({ run }) => run.summary.outcome === 'untested',
    advice: 'Run again with simulation and enough data to reach a verdict',
  },
};

export function whatToDo(desks: StandingRun[], joint: BookTest | null = null): string[] {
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

export function needsAttention(desk: StandingRun): boolean {
  return desk.run.summary.borderline || Object.values(STEPS).some(({ applies }) => applies(desk));
}

/** Nothing is required of a bank on data that are withdrawn, or that we may have misread. */
export function requirementsOf(desk: StandingRun): Requirement[] {
  if (desk.standing.withdrawn || desk.standing.doubts.length > 0) return [];
  return Object.entries(STEPS).flatMap(([key, { applies, detail, lastDay, requires }]) => {
    if (!requires || !applies(desk)) return [];
    const proposal = lastDay ? `${key}@${lastDay(desk.run)}` : key;
    return [
      { ...requires, proposal, text: detail ? `${requires.text} The worst was ${detail(desk.run)}.` : requires.text },
    ];
  });
}
