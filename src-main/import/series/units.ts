import { doubted, remedy } from '../../portfolio/findings/doubts.ts';
import { finding } from '../../portfolio/findings/finding.ts';
import { isAmountRole, UNIT_EXPONENTS, type Unit } from '../roles.ts';
import type { ReadingLog } from '../log.ts';
import { chosenUnit } from '../table/table.ts';
import { quoted } from '../wording.ts';
import { fieldsWith, pnlFields, usualSize, type Draft, type Field } from './draft.ts';

/** An ordinary day's P&L is about this share of VaR. */
const USUAL_SHARE = 0.3;
/** In powers of ten: amounts further from their usual proportions than this are in different units. */
const MOST_MISFIT = 1.2;

/** Brings amounts to one unit. Where all share theirs, they stay as written. */
export function unifyUnits(draft: Draft, log: ReadingLog): void {
  const amounts = draft.fields.filter(({ role }) => isAmountRole(role));
  const chosen = amounts.map(({ column, isInMoney }) =>
    isInMoney ? 'units' : (chosenUnit(column, log.choices) ?? null),
  );
  const stated = amounts.map(({ column }, index) => chosen[index] ?? column.unit);
  const units = statedUnitsApply(draft, amounts, stated, chosen, log) ? stated : chosen;

  amounts.forEach(({ column, role, values }, index) => {
    const unit = units[index];
    if (unit === null || unit === 'units') return;
    const factor = 10 ** UNIT_EXPONENTS[unit];
    // Rounding keeps 0.325 thousand exactly 325.
    values.forEach((value, day) => Number.isNaN(value) || (values[day] = Number((value * factor).toPrecision(15))));
    const name = role === 'scenario' ? 'Scenario P&L' : `Column ${quoted(column.key)}`;
    const action =
      factor > 1
        ? `multiplied by ${factor.toLocaleString('en-US')}`
        : `divided by ${Math.round(1 / factor).toLocaleString('en-US')}`;
    log.say(`${name} is in ${unit.replace('-', ' ')}${chosen[index] ? ', as chosen' : ''}, and is ${action}.`);
  });
  doubtCurrencies(draft, log);

  // Amounts that stay as written keep their scale, and returns have no currency.
  const written = stated.find((unit, index) => unit !== null && unit !== 'units' && units[index] === null);
  if ([written, ...units].some((unit) => unit && UNIT_EXPONENTS[unit] < 0)) draft.currency = null;
  else if (written && draft.currency) draft.currency += ` ${written}`;
  if (draft.currency) log.sayOf(draft.name, `Amounts are in ${draft.currency}.`);
}

/** A column that states no unit may share its neighbour's, so the sizes must bear the headers out. */
function statedUnitsApply(
  draft: Draft,
  amounts: Field[],
  stated: (Unit | null)[],
  chosen: (Unit | null)[],
  log: ReadingLog,
): boolean {
  const exponents = (units: (Unit | null)[]): number[] => units.map((unit) => UNIT_EXPONENTS[unit ?? 'units']);
  if (new Set(exponents(stated)).size === 1 && chosen.every((unit) => unit === null)) return false;
  const isComplete = !stated.includes(null);
  // Returns are written in percent as often as not, with no word of it.
  if (!isComplete && stated.some((unit, index) => unit === 'percent' && !chosen[index])) return false;

  const sizes = amounts.map(({ role, values }) =>
    Math.log10(usualSize(values) * (role === 'var' || role === 'es' ? USUAL_SHARE : 1)),
  );
  const misfit = (units: (Unit | null)[]): number => {
    const scaled = exponents(units)
      .map((exponent, index) => exponent + sizes[index])
      .filter(Number.isFinite);
    return Math.max(...scaled) - Math.min(...scaled);
  };
  const [asStated, asWritten] = [misfit(stated), misfit(chosen)];
  if (!isComplete) return asStated < Math.min(asWritten, MOST_MISFIT);
  if (asStated <= Math.max(asWritten, MOST_MISFIT) || chosen.some(Boolean))
    return asStated <= asWritten || asStated <= MOST_MISFIT;

  const message =
    'The headers give the amounts different units, but the numbers look as if they share one, and are read so.';
  const remedies = [remedy('They share one unit', { pnlUnit: 'units', varUnit: 'units' })];
  log.flag(
    draft.name,
    doubted(finding('stated-units', 'warning', message), 'The stated units do not fit the numbers', remedies),
  );
  return false;
}

function doubtCurrencies(draft: Draft, log: ReadingLog): void {
  const codes = (fields: Field[]): string[] =>
    fields.flatMap(({ column }) => column.meaning.currency?.match(/^[A-Z]{3}$/) ?? []);
  const [[pnl], [forecast]] = [codes(pnlFields(draft)), codes(fieldsWith(draft, 'var'))];
  if (!pnl || !forecast || pnl === forecast) return;
  const message = `P&L is in ${pnl} and VaR in ${forecast}, and they are compared as they stand. Ask the bank for both in one currency.`;
  log.flag(
    draft.name,
    doubted(finding('currencies', 'warning', message), 'P&L and VaR are in different currencies', []),
  );
}
