import { varDatedByOrigin, varFollowsProfits } from '../../portfolio/findings/var-timing.ts';
import { median } from '../../portfolio/ranks.ts';
import type { Witness } from '../series/draft.ts';
import { quoted } from '../wording.ts';
import { later, type Tested, type Testimony } from './testimony.ts';

/** What is left of VaR's usual move, once it is divided by the position, is rounding if it is under this share. */
const ROUNDING_SHARE = 0.1;
const SMALLEST_STEP = 1e-4;
/** These show whether the column is the position, and most columns are not. */
const TELLING_DAYS = 100;

const movesOf = (values: Float64Array): Float64Array =>
  values.map((value, day) => Math.abs(Math.log(value / values[day - 1])));

/** A position that changes daily hides the rare steps of a historical simulation. VaR over the position has them. */
export function positionTestimony({ column, values }: Witness, { series, pnl, forecast }: Tested): Testimony {
  const recent = forecast.values.subarray(-TELLING_DAYS);
  const ownMove = median(movesOf(recent));
  if (!(ownMove > 0)) return {};
  // The position may stand on the row of the VaR that it gave, or on a row beside it.
  for (const shift of [0, -1, 1]) {
    const over = (limits: Float64Array): Float64Array =>
      later(values.subarray(-limits.length), shift).map((position, day) => limits[day] / Math.abs(position));
    if (!(median(movesOf(over(recent))) < ROUNDING_SHARE * ownMove)) continue;

    const perUnit = over(forecast.values);
    const moves = movesOf(perUnit);
    const rounding = median(moves);
    const steps = perUnit.slice();
    for (let day = 1; day < steps.length; day++)
      if (moves[day] < Math.max(SMALLEST_STEP, 6 * rounding)) steps[day] = steps[day - 1];
    const fixedPosition = {
      ...series,
      pit: null,
      hypotheticalPnl: pnl.map((profit, day) => (profit * steps[day]) / forecast.values[day]),
      valueAtRisk: [{ level: forecast.level, values: steps }],
    };
    const doubts = [...varDatedByOrigin(fixedPosition), ...varFollowsProfits(fixedPosition)];
    const opening = `This is seen once VaR is divided by ${quoted(column.key)}.`;
    return { doubts: doubts.map((found) => ({ ...found, message: `${found.message} ${opening}` })) };
  }
  return {};
}
