import { CAUSES, type Cause } from '../../workspace/index.ts';

/** The Basel Committee's classes of exception, with two more for what is not the model's doing. */
export const CAUSE_NAMES: Record<Cause, string> = {
  'model-integrity': 'Model integrity',
  'model-accuracy': 'Model accuracy',
  'market-move': 'Market move',
  'intraday-trading': 'Intraday trading',
  'data-error': 'Data error',
  other: 'Other',
};

export const CAUSE_MEANINGS: Record<Cause, string> = {
  'model-integrity': 'The model missed positions or risk factors, or calculated wrongly.',
  'model-accuracy': 'The model worked as designed, but measures this risk too coarsely.',
  'market-move': 'Markets moved further, or together in another way, than the model expected.',
  'intraday-trading': 'The loss came from positions taken or changed after the VaR was made.',
  'data-error': 'The reported P&L or VaR was wrong.',
  other: 'None of these.',
};

/** The whole text must be one of these: "market data error" or "no market move" is left for a person to class. */
const SPELLINGS: Record<Cause, RegExp> = {
  'model-integrity': /^(basic)?(model)?integrity(of(the)?model)?$/,
  'model-accuracy': /^(model)?(in)?accuracy(of(the)?model)?$/,
  'market-move': /^(market|mkt)s?(move(s|d|ments?)?)?$/,
  'intraday-trading': /^intraday(trading|trades?)?$/,
  'data-error': /^data(errors?|issues?|quality)?$/,
  other: /^others?$/,
};

export function causeNamed(text: string): Cause | null {
  const letters = text.toLowerCase().replace(/\P{L}/gu, '');
  return CAUSES.find((cause) => SPELLINGS[cause].test(letters)) ?? null;
}

export interface Explanation {
  cause: Cause | null;
  text: string;
}

export const NO_EXPLANATION: Explanation = { cause: null, text: '' };

/** A supervisor wants both what kind of event it was and what happened. */
export function isExplained({ cause, text }: Explanation): boolean {
  return cause !== null && text !== '';
}
