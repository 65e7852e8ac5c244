import { count, counted, percent } from '../../words.ts';
import { dayLabel, testedPnl, varAt, type Series } from '../series.ts';
import { doubted, PNL_HOLDS_LOSSES, VAR_BY_ORIGIN } from './doubts.ts';
import { dayBefore, daysWhere, finding, onDays, pnlColumns, type Finding } from './finding.ts';

/** The bank compared amounts before they were rounded, so a loss this near to VaR may fall either way. */
const ROUNDING = 0.01;

/** The file's own exception flag against the losses above its VaR. */
export function flagAgainstCount(series: Series): Finding[] {
  const tested = testedPnl(series);
  return (series.exceptionFlags ?? []).flatMap(({ level, values: flags }) => {
    const limit = varAt(series, level);
    if (!tested || !limit) return [];
    const disputed = (pnl: Float64Array, forecast: Float64Array): number[] =>
      daysWhere(series, (day) => {
        const excess = -pnl[day] - forecast[day];
        return Math.abs(excess) > ROUNDING * Math.abs(forecast[day]) && flags[day] === Number(excess < 0);
      });
    // A bank may flag any of its P&L columns, or the worse of two.
    const columns = pnlColumns(series).map(({ values }) => values);
    const worse = tested.map((pnl, day) => Math.min(pnl, series.actualPnl?.[day] ?? pnl, series.pnl?.[day] ?? pnl));
    const fewest = (change: (pnl: Float64Array) => number[]): number[] =>
      [tested, ...columns, worse].map(change).sort((a, b) => a.length - b.length)[0];
    const days = fewest((pnl) => disputed(pnl, limit));
    if (days.length === 0) return [];

    const remedies = [
      {
        remedy: PNL_HOLDS_LOSSES,
        left: fewest((pnl) =>
          disputed(
            pnl.map((value) => -value),
            limit,
          ),
        ),
      },
      { remedy: VAR_BY_ORIGIN, left: fewest((pnl) => disputed(pnl, dayBefore(limit))) },
    ].flatMap(({ remedy, left }) => (left.length <= days.length / 4 ? [remedy] : []));
    const [flagged, exceeded] = [
      daysWhere(series, (day) => flags[day] === 1),
      daysWhere(series, (day) => -tested[day] > limit[day]),
    ];
    const message =
      `The file flags ${counted(flagged.length, 'exception')} at ${percent(level)}, its P&L and VaR give ${count(exceeded.length)}, ` +
      `and they differ on ${counted(days.length, 'day')}.` +
      (remedies[0] === PNL_HOLDS_LOSSES ? ' They agree if the P&L column holds losses.' : '') +
      (remedies[0] === VAR_BY_ORIGIN ? ' They agree if each VaR is for the next day.' : '');
    const [found] = onDays(series, days, finding('flag-disagrees', 'warning', message));
    return [
      doubted(found, 'The file’s own exception flag disagrees', remedies, dayLabel(series, days[days.length - 1])),
    ];
  });
}
