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
const SHARES = { fraction: 1, percent: 1e-2, 'basis points': 1e-4 };

const isPlausible = (ratio: number): boolean => ratio > PLAUSIBLE.least && ratio < PLAUSIBLE.most;

/** Brings both to money, by the value at the start of the day. Call it before forecasts are moved. */
export function fromSharesOfValue(draft: Draft, log: ReadingLog): void {
  const [outcomes, forecasts] = [pnlFields(draft), fieldsWith(draft, 'var', 'es')];
  const [[pnl], [forecast]] = [outcomes, fieldsWith(draft, 'var')];
  if (!pnl || !forecast) return;
  const isNamedShare = /\b(?:nav|aum|fund|assets)\b|\bof (?:\w+ )?value/i.test(forecast.column.meaning.rest);
  const sizes = draft.witnesses.filter(({ kind }) => kind === 'value' || kind === 'position');
  if (sizes.length === 0 && !isNamedShare) return;
  const inUnits = ({ column }: Field | Witness): number =>
    10 ** Math.max(0, UNIT_EXPONENTS[chosenUnit(column, log.choices) ?? column.unit ?? 'units']);
  const written = usualSize(pnl.values.map((value, day) => value / forecast.values[day]));
  const ratio = (written * inUnits(pnl)) / inUnits(forecast);
  const saysShare = ({ column }: Field): boolean => UNIT_EXPONENTS[column.unit ?? 'units'] < 0;
  const isStated = saysShare(forecast) !== saysShare(pnl);
  if (isPlausible(ratio) || (isPlausible(written) && !isStated)) return;

  const isVarShare = ratio > 1;
  for (const size of sizes.toSorted((a, b) => Number(b.kind === 'value') - Number(a.kind === 'value'))) {
    const scale = 10 ** UNIT_EXPONENTS[size.column.unit ?? 'units'];
    const base = usualSize(size.values) * scale;
    const share = Object.entries(SHARES).find(([, factor]) =>
      isPlausible(isVarShare ? ratio / (base * factor) : ratio * base * factor),
    );
    // Only a header or a small number tells a share from an amount in thousands or millions.
    const relative = isVarShare ? forecasts : outcomes;
    if (
      !share ||
      usualSize(relative[0].values) * share[1] > 0.5 ||
      (relative[0].column.meaning.currency && !saysShare(relative[0]))
    )
      continue;

    const isByOrigin =
      isVarShare && (log.choices.varDated ?? (forecast.column.meaning.day === 'next' ? 'origin' : '')) === 'origin';
    const isClosing = valueFit(size.values, pnl.values)?.isOpening === false;
    const opening = size.values.map((value, day) => {
      if (!isClosing || isByOrigin) return scale * Math.abs(value);
      const before = scale * size.values[day - 1];
      if (!Number.isNaN(before)) return Math.abs(before);
      return Math.abs(
        isVarShare
          ? scale * value - pnl.values[day] * inUnits(pnl)
          : (scale * value) / (1 + pnl.values[day] * share[1]),
      );
    });
    for (const field of relative) {
      field.values = field.values.map((value, day) => value * share[1] * opening[day]);
      field.isInMoney = true;
      const when = isClosing && !isByOrigin ? 'at the close before' : 'on its row';
      log.say(
        `${quoted(field.column.key)} is ${share[0] === 'fraction' ? 'a fraction' : `in ${share[0]}`} of ${quoted(size.column.key)}, and is brought to money by that value ${when}.`,
      );
    }
    return;
  }
  if (!isNamedShare || !isVarShare) return;
  const message = `${quoted(forecast.column.key)} is a share of the portfolio’s value, and P&L is an amount. Ask the bank for a column with that value.`;
  log.flag(
    draft.name,
    doubted(finding('var-relative', 'warning', message), 'VaR is relative, and P&L is in money', []),
  );
}
