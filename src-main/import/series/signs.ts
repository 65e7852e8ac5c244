import type { Choice } from '../choices.ts';
import type { ReadingLog } from '../log.ts';
import { quoted } from '../wording.ts';
import { fieldsWith, pnlFields, type Draft } from './draft.ts';

/** A VaR is rarely a gain, so this share of one sign shows the file's convention. */
const CLEAR_MAJORITY = 0.9;
const MENTIONS_SIGN = /\b(?:loss(?:es)?|neg(?:at\w+)?|minus|sign|inverted|reversed|flipped)\b/i;

/** Makes profit positive in every P&L column, and VaR and ES positive losses. */
export function normaliseSigns(draft: Draft, log: ReadingLog): void {
  for (const field of [...pnlFields(draft), ...fieldsWith(draft, 'scenario')]) {
    const { column, values } = field;
    const isScenario = column.role === 'scenario';
    const name = isScenario ? 'a scenario' : quoted(column.key);
    const chosen = (isScenario ? log.choices.scenarioSign : undefined) ?? log.choices.pnlSign;
    if (!chosen && !column.statedSign && MENTIONS_SIGN.test(column.meaning.rest) && !column.meaning.isLoss) {
      log.askWhich(
        'pnlSign',
        `The header ${quoted(column.key)} speaks of its sign. Is a positive value a profit or a loss?`,
      );
    }
    const sign = chosen ?? column.statedSign?.sign ?? (column.meaning.isLoss ? 'loss-positive' : 'profit-positive');
    if (!isScenario || !log.choices.scenarioSign) log.decide('pnlSign', sign);
    const meaning = sign === 'loss-positive' ? 'a loss, so its sign is reversed' : 'a profit';
    const reason = chosen ? ', as chosen' : column.statedSign ? `, as ${column.statedSign.where} says` : '';
    log.say(`A positive value in ${name} is ${meaning}${reason}.`);
    field.wasNegated = sign === 'loss-positive';
    if (field.wasNegated) negate(values);
    else if (column.meaning.isLoss && !column.statedSign)
      log.warn('pnl-sign', `A value in ${name} is named as a loss, but is read with profit positive, as chosen.`);
    if (log.choices.side !== 'short') continue;
    negate(values);
    log.say(`The position is short, as chosen, so it loses what ${name} gains.`);
  }

  for (const { column, values } of fieldsWith(draft, 'es')) {
    if ((usualSign(values) ?? log.choices.varSign) !== 'negative') continue;
    log.say(`ES in ${quoted(column.key)} is written as a negative number, so its sign is reversed.`);
    negate(values);
  }

  for (const field of fieldsWith(draft, 'var')) {
    const { column, values } = field;
    const key = quoted(column.key);
    const sign = log.choices.varSign ?? usualSign(values);
    if (sign === null) {
      log.askWhich(
        'varSign',
        `Column ${key} of portfolio ${quoted(draft.name)} has many values of each sign. Which sign is a loss?`,
      );
      continue;
    }
    log.decide('varSign', sign);
    const treatment = sign === 'negative' ? 'negative number, so its sign is reversed' : 'positive number';
    log.say(`VaR in ${key} is written as a ${treatment}${log.choices.varSign ? ', as chosen' : ''}.`);
    field.wasNegated = sign === 'negative';
    if (field.wasNegated) negate(values);
  }
}

function usualSign(values: Float64Array): Choice<'varSign'> | null {
  let positive = 0;
  let negative = 0;
  for (const value of values) {
    if (value > 0) positive++;
    else if (value < 0) negative++;
  }
  if (positive >= CLEAR_MAJORITY * (positive + negative)) return 'positive';
  return negative >= CLEAR_MAJORITY * (positive + negative) ? 'negative' : null;
}

function negate(values: Float64Array): void {
  // Subtracting from zero never gives −0, and a blank keeps its bits.
  for (let day = 0; day < values.length; day++) if (!Number.isNaN(values[day])) values[day] = 0 - values[day];
}
