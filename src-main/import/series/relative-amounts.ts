// VaR as a share of a fund's value beside P&L in money, or the other way round.
import { doubted } from '../../portfolio/findings/doubts.ts';
import { finding } from '../../portfolio/findings/finding.ts';
import { valueFit } from '../checks/value.ts';
import type { ReadingLog } from '../log.ts';
import { UNIT_EXPONENTS } from '../roles.ts';
import { chosenUnit } from '../table/table.ts';
import { quoted } from '../wording.ts';
import { fieldsWith, pnlFields, usualSize, type Draft, type Field, type Witness } from './draft.ts';

/** An ordinary day's P&L as a share of VaR, with room for a poor model but not for a factor of 100. */
const PLAUSIBLE = { least: 0.04, most: 2 };
const SHARES = { 'a fraction': 1, 'in percent': 1e-2, 'in basis points': 1e-4 };
const LARGEST_SHARE = 0.5;
const NAMES_VALUE = /\b(?:nav|aum|fund|assets)\b|\bof (?:\w+ )?value/i;

const isPlausible = (ratio: number): boolean => ratio > PLAUSIBLE.least && ratio < PLAUSIBLE.most;

/** Brings both to money, by the value at the start of the day. Call it before forecasts are moved. */
export function fromSharesOfValue(draft: Draft, log: ReadingLog): void {
  const [[pnl], [forecast]] = [pnlFields(draft), fieldsWith(draft, 'var')];
  const sizes = draft.witnesses.filter(({ kind }) => kind === 'value' || kind === 'position');
  const { relativeAmounts, varDated } = log.choices;
  if (!pnl || !forecast || relativeAmounts === 'none') return;
  const namesValue = NAMES_VALUE.test(forecast.column.meaning.rest);
  if (sizes.length === 0 && !namesValue) return;

  const exponentOf = ({ column }: Field): number =>
    UNIT_EXPONENTS[chosenUnit(column, log.choices) ?? column.unit ?? 'units'];
  const scaleOf = (field: Field): number => 10 ** Math.max(0, exponentOf(field));
  const isCalledShare = (field: Field): boolean =>
    exponentOf(field) < 0 ||
    (field === forecast && namesValue) ||
    field.column.cells.slice(0, 200).filter((cell) => /^[-\d.,]+ ?%$/.test(String(cell))).length > 1;
  const written = usualSize(pnl.values.map((value, day) => value / forecast.values[day]));
  const ratio = (written * scaleOf(pnl)) / scaleOf(forecast);
  if (isPlausible(ratio) || (isPlausible(written) && isCalledShare(pnl) === isCalledShare(forecast))) return;

  const isVarShare = ratio > 1;
  const relative = isVarShare ? fieldsWith(draft, 'var', 'es') : pnlFields(draft);
  const [main] = relative;
  const key = quoted(main.column.key);
  for (const size of sizes.toSorted((a, b) => Number(b.kind === 'value') - Number(a.kind === 'value'))) {
    const base = usualSize(size.values) * unitOf(size);
    const [form, factor] =
      Object.entries(SHARES).find(([, share]) =>
        isPlausible(isVarShare ? ratio / (base * share) : ratio * base * share),
      ) ?? [];
    if (!factor || usualSize(main.values) * factor > LARGEST_SHARE) continue;
    if (!isCalledShare(main) && !relativeAmounts) {
      // An amount in thousands or millions can have the same size.
      if (main.column.meaning.currency || exponentOf(main) > 0) return;
      const message = `${key} is far too small for the other amounts, unless it is ${form} of ${quoted(size.column.key)}. Is it?`;
      return log.askWhich('relativeAmounts', message, {
        'of-value': `Yes, it is ${form} of that value`,
        none: 'No, it is in another unit',
      });
    }

    const isByOrigin = isVarShare && (varDated ? varDated === 'origin' : forecast.column.meaning.day === 'next');
    const isRowBefore = !isByOrigin && valueFit(size.values, pnl.values)?.isOpening === false;
    const values = size.values.map((value) => value * unitOf(size));
    const before = (day: number): number =>
      values[day - 1] ||
      (isVarShare ? values[day] - pnl.values[day] * scaleOf(pnl) : values[day] / (1 + pnl.values[day] * factor));
    const opening = values.map((value, day) => Math.abs(isRowBefore ? before(day) : value));
    for (const field of relative) {
      field.values = field.values.map((value, day) => value * factor * opening[day]);
      field.isInMoney = true;
      log.say(
        `${quoted(field.column.key)} is ${form} of ${quoted(size.column.key)}, and is brought to money by that value ${isRowBefore ? 'at the close before' : 'on its row'}.`,
      );
    }
    return;
  }
  if (!namesValue || !isVarShare) return;
  const message = `${key} is a share of the portfolio’s value, and P&L is an amount. Ask the bank for a column with that value.`;
  log.flag(
    draft.name,
    doubted(finding('var-relative', 'warning', message), 'VaR is relative, and P&L is in money', []),
  );
}

function unitOf({ column }: Witness): number {
  return 10 ** UNIT_EXPONENTS[column.unit ?? 'units'];
}
