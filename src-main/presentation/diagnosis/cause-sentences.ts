// A diagnosis in plain sentences: the cause, its size, its date and its remedy. None names a test.
import { WARM_UP_DAYS } from '../../engine/diagnosis/remedies.ts';
import type { Cause, Change, Diagnosis, Remedy } from '../../analysis/diagnosis/diagnosis.ts';
import { leadingFactor, missingVar, remedyFor } from '../../analysis/diagnosis/summary.ts';
import { EXTREMES } from '../../analysis/verdict/diagnosis.ts';
import { count, counted, listed } from '../../words.ts';
import { boundsText, factorText, moneyText, percentOff, varName } from './figure-text.ts';

/** A shorter trial would seldom hold an exception. */
const FEWEST_TRIAL_DAYS = 60;
const NEARLY_RIGHT = 0.02;

function clauseOf(cause: Cause, { tail, change, factors }: Diagnosis): string {
  const extremes = EXTREMES[tail];
  if (cause === 'change') return `its accuracy changed around ${change?.since}`;
  if (tail !== 'losses') {
    return {
      slow: `${extremes} follow volatile days`,
      tail: `it has the wrong shape for ${extremes}`,
      low: `${extremes} are more frequent than it says`,
      high: `${extremes} are rarer than it says`,
    }[cause];
  }
  return {
    slow: 'VaR lags the market',
    tail: 'its tail has the wrong shape',
    low: factors && factors.now.value <= 1 ? 'it understates moderate losses' : 'VaR is too low',
    high: 'VaR is higher than it need be',
  }[cause];
}

/** What follows "is rejected", with its punctuation. */
export function causeClause(diagnosis: Diagnosis): string {
  const { causes } = diagnosis;
  if (causes.length === 0) return ', without one clear cause.';
  const levelFirst = causes.toReversed();
  return `: ${listed(levelFirst.map((cause) => clauseOf(cause, diagnosis)))}.`;
}

/** The bounds rest on the few largest losses. Where they include 1, it is the rest of the tail that convicts. */
function narrowedSentence({ causes, factors, passing }: Diagnosis): string {
  if (!factors || !passing) return '';
  const { low, high } = factors.now;
  const lead = 'The smaller losses narrow that: the model would pass only at';
  if (causes.includes('low') && (low ?? 0) <= 1) return ` ${lead} ${factorText(passing.from)} times or more.`;
  return causes.includes('high') && (high ?? 1) >= 1 ? ` ${lead} ${factorText(passing.to)} times or less.` : '';
}

/** Of a rejected model. Empty without factors. */
export function sizeSentence(diagnosis: Diagnosis, currency?: string): string {
  const [factor, missing] = [leadingFactor(diagnosis), missingVar(diagnosis)];
  const { causes, change, factors, level } = diagnosis;
  if (!factor || !factors || missing === null) return '';
  if (factor.value <= 0) return `Too few days had a loss to say what ${varName(level)} should be.`;
  const isLevelNamed = causes.includes('low') || causes.includes('high');
  const isOpen = !isLevelNamed && factor.value < 1 && (factor.high ?? 1) >= 1;
  if ((isOpen || Math.abs(factor.value - 1) < NEARLY_RIGHT) && !causes.includes('slow')) {
    const right = `${varName(level)} itself may be right, at a factor of ${factorText(factor.value)} (${boundsText(factor)})`;
    return `${change ? 'Today ' : ''}${right}.${narrowedSentence(diagnosis)}`;
  }
  if (!isLevelNamed && !causes.includes('slow') && factor.value > 1 && (factor.low ?? 0) <= 1) {
    return (
      `${change ? 'Today ' : ''}${varName(level)} itself may be right: the losses call for about ${factorText(factor.value)} ` +
      `times as much (${boundsText(factor)}), which would be ${moneyText(missing, currency)} more.`
    );
  }
  const size =
    `${varName(level)} ${missing < 0 ? 'could' : 'should'} be about ${factorText(factor.value)} times as high ` +
    `(${boundsText(factor)}), which is ${moneyText(missing, currency)} ${missing < 0 ? 'less' : 'more'}`;
  if (causes.includes('slow')) {
    return `After volatile weeks ${size}, and in calm ones ${factorText(factors.calm.value)} times.`;
  }
  return `${change ? 'Today ' : ''}${size}.${narrowedSentence(diagnosis)}`;
}

/** Of a model that is not rejected. Empty without factors. */
export function boundsSentence({ factors, change, level }: Diagnosis, currency?: string): string {
  if (!factors || factors.now.value <= 0) return '';
  const { now, recentVar } = factors;
  const mayLack = now.high !== null && now.high > 1 && moneyText((now.high - 1) * recentVar, currency);
  return (
    `The ${varName(level)} that the losses call for${change ? ' today' : ''} is about ${factorText(now.value)} times ` +
    `the model’s (${boundsText(now)})${mayLack ? `, so up to ${mayLack} could be missing` : ''}.`
  );
}

export function varJumpText({ day, multiple }: NonNullable<Change['varJump']>): string {
  return `VaR itself ${multiple < 1 ? 'fell' : 'rose'} by ${percentOff(multiple)} on ${day}`;
}

export function changeSentence({ change, factors }: Diagnosis): string {
  if (!change) return '';
  const { since, earliest, latest, swing, varJump, declared } = change;
  const range = earliest === latest ? '' : ` (between ${earliest} and ${latest})`;
  const size = `${percentOff(swing)} ${swing < 1 ? 'smaller' : 'larger'} against ${factors ? 'VaR' : 'the forecast'}`;
  const bank = declared ? 'That matches a declared change of model' : 'No change of model is declared';
  return `Since about ${since}${range}, P&L has been ${size} than before. ${bank}${varJump ? `, ${declared ? 'and' : 'but'} ${varJumpText(varJump)}` : ''}.`;
}

const REMEDY_SUBJECTS: Record<Remedy, string> = {
  overlay: 'Multiplying VaR by the factor known at the time',
  rescaling: 'Rescaling VaR by recent volatility',
};

/** Null where it is too short to speak of. */
export function tellingTrial({ trial }: Diagnosis): Diagnosis['trial'] {
  return trial && trial.days >= FEWEST_TRIAL_DAYS ? trial : null;
}

/** As the remedy did on the desk's own days, whether or not it helped. */
export function trialSentence(diagnosis: Diagnosis, remedy: Remedy): string {
  const [trial, { level }] = [tellingTrial(diagnosis), diagnosis];
  if (!trial) {
    return `There are too few days to try a remedy, which needs ${count(WARM_UP_DAYS + FEWEST_TRIAL_DAYS)}.`;
  }
  const { model, days, [remedy]: mended } = trial;
  const [before, after, expected] = [model.exceptions, mended.exceptions, days * (1 - level)];
  const [moreVar, score] = [mended.meanVar / model.meanVar, mended.tickLoss / model.tickLoss];
  const exceptions =
    after === before
      ? `left the exceptions at ${count(before)}`
      : `${after < before ? 'cut' : 'raised'} the exceptions from ${count(before)} to ${count(after)}`;
  const cost = percentOff(moreVar) === '0%' ? 'as much' : `${percentOff(moreVar)} ${moreVar < 1 ? 'less' : 'more'}`;
  const outcome = `would have ${exceptions} in the last ${counted(days, 'day')}, with ${cost} VaR on average`;
  const isNearer = Math.abs(after - expected) < Math.abs(before - expected);
  if (score >= 1 && !isNearer)
    return `${REMEDY_SUBJECTS[remedy]} would not have helped: it ${outcome}.${after < before ? ` A correct model expects ${counted(Math.round(expected), 'exception')}.` : ''}`;
  const scored = `its forecasts would have scored ${percentOff(score)} ${score < 1 ? 'better' : 'worse'}`;
  const isMixed = score < 1 !== after < before && percentOff(score) !== '0%';
  return `${REMEDY_SUBJECTS[remedy]} ${outcome}${isMixed ? `, but ${scored}` : ''}.`;
}

/** Of a rejected model. */
export function remedySentence(diagnosis: Diagnosis): string {
  const { causes, factors, tail } = diagnosis;
  if (tail !== 'losses') return '';
  const remedy = remedyFor(diagnosis);
  const tried = factors
    ? remedy && trialSentence(diagnosis, remedy)
    : 'Without enough days of P&L and VaR, the fault cannot be sized and no remedy can be tried.';
  const shape = causes.includes('tail') && 'No factor on VaR mends the tail: the assumed distribution must change.';
  return [tried, shape].filter(Boolean).join(' ');
}

/** What follows the headline. */
export function diagnosisSentences(diagnosis: Diagnosis, rejected: boolean, currency?: string): string[] {
  const sentences = rejected
    ? [sizeSentence(diagnosis, currency), changeSentence(diagnosis), remedySentence(diagnosis)]
    : [boundsSentence(diagnosis, currency), changeSentence(diagnosis)];
  return sentences.filter(Boolean);
}
