// P&L and VaR that change their unit together keep their ratio, so only the days beside them can show it.
import { doubted, remedy, type OpenDoubt } from '../../portfolio/findings/doubts.ts';
import { daysWhere, finding, onDays, type Remedy } from '../../portfolio/findings/finding.ts';
import { median } from '../../portfolio/ranks.ts';
import { dayLabel, mainVar, testedPnl, type Series } from '../../portfolio/series.ts';
import { amountText, counted } from '../../words.ts';

/** No desk's VaR moves by this factor overnight, and stays. */
const LEAST_STEP = 30;
/** A few days' P&L is a rougher measure of size. */
const LEAST_PNL_STEP = 5;
const DAYS_COMPARED = 20;
/** How far a step may be from a unit's factor, since the desk's risk moves too. */
const MOST_MISFIT = 3;
const UNITS = { percent: 1e-2, 'basis-points': 1e-4, thousands: 1e3, millions: 1e6, billions: 1e9 };

const isBeyond = (factor: number, least: number): boolean => factor > least || factor < 1 / least;

/** For each day, the size of its amounts against those of the first. Null where they never step. */
function scalesOf(series: Series): Float64Array | null {
  const [limit, pnl] = [mainVar(series)?.values, testedPnl(series)];
  if (!limit || !pnl) return null;
  const days = daysWhere(series, (day) => limit[day] > 0);
  const steps = days.filter((day, at) => at > 0 && isBeyond(limit[day] / limit[days[at - 1]], LEAST_STEP));
  if (steps.length === 0) return null;
  const scales = new Float64Array(series.days).fill(1);
  for (const [at, day] of steps.entries()) {
    const start = Math.max(steps[at - 1] ?? 0, day - DAYS_COMPARED);
    const end = Math.min(steps[at + 1] ?? series.days, day + DAYS_COMPARED);
    const size = (values: Float64Array): number => median(values.map((value) => Math.abs(value) || NaN));
    const [factor, pnlFactor] = [limit, pnl].map(
      (all) => size(all.subarray(day, end)) / size(all.subarray(start, day)),
    );
    if (isBeyond(pnlFactor, LEAST_PNL_STEP) && factor > 1 === pnlFactor > 1) scales.fill(scales[day - 1] * factor, day);
  }
  return scales;
}

/** Some of a series' days, and what they are called in a remedy. */
export interface Part {
  dates: string[];
  importId?: number;
}

/** `partsOf` gives the days of each file, oldest first. The first sets the unit. */
export function unitChange(series: Series, partsOf: () => Part[]): OpenDoubt[] {
  const scales = series.dates && scalesOf(series);
  if (!scales) return [];
  const parts = partsOf().filter(({ dates }) => dates.length > 0);
  const usual = scales[series.dates?.indexOf(parts[0]?.dates[0]) ?? 0] ?? 1;
  const days = daysWhere(series, (day) => isBeyond(scales[day] / usual, LEAST_STEP));
  const last = days.findLast((day, at) => days[at - 1] !== day - 1);
  if (last === undefined) return [];
  const factor = scales[last] / usual;
  const odd = new Set(days.map((day) => dayLabel(series, day)));
  const message =
    `On ${counted(days.length, 'day')} P&L and VaR are both about ${amountText(Number(Math.max(factor, 1 / factor).toPrecision(1)))} times ` +
    `${factor < 1 ? 'smaller' : 'larger'} than on the others. The files may be in different units, which would make amounts and the tests of VaR’s moves wrong.`;
  const [found] = onDays(series, days, finding('unit-change', 'warning', message));

  const mend = (need: number, isOdd: boolean, whose: string): { remedies: Remedy[]; files: Part[] } => {
    const [unit] = Object.entries(UNITS).find(([, size]) => !isBeyond(size / need, MOST_MISFIT)) ?? [];
    const files = parts.filter(({ dates }) => dates.every((day) => odd.has(day) === isOdd));
    const choices = { pnlUnit: unit ?? '', varUnit: unit ?? '' };
    return {
      files,
      remedies: unit && files.length > 0 ? [remedy(`Read ${whose} in ${unit.replace('-', ' ')}`, choices)] : [],
    };
  };
  const own = mend(1 / factor, true, 'those days');
  const { remedies, files } = own.remedies.length > 0 ? own : mend(factor, false, 'the other days');
  const { doubt, ...rest } = doubted(found, 'The units change between files', remedies, dayLabel(series, last));
  return [{ ...rest, doubt: { ...doubt, importIds: files.flatMap(({ importId }) => importId ?? []) } }];
}
