import type { Step } from './step.ts';

const diagnosed =
  (words: RegExp): Step['applies'] =>
  ({ run }) =>
    words.test(run.summary.direction);

/** What the causes of a rejection call for. */
export const CAUSE_STEPS: Record<string, Step> = {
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
};
