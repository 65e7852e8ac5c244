import { count, counted, percent } from '../../words.ts';
import { dayLabel, testedPnl, varAt, type Series } from '../series.ts';
import { doubted, PNL_HOLDS_LOSSES, scaling, VAR_BY_ORIGIN } from './doubts.ts';
import { dayBefore, daysWhere, finding, onDays, pnlColumns, type Finding } from './finding.ts';

/** The bank compared amounts before they were rounded, so a loss this near to VaR may fall either way. */
const ROUNDING = 0.01;

/** The file's own exception flag against the losses above its VaR. */
export function flagAgainstCount(series: Series, source = 'The file'): Finding[] {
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

    const [flagged, exceeded] = [
      daysWhere(series, (day) => flags[day] === 1),
      daysWhere(series, (day) => -tested[day] > limit[day]),
    ];
    const isMendedBy = (sign: number, forecast: Float64Array): boolean =>
      fewest((pnl) =>
        disputed(
          pnl.map((value) => sign * value),
          forecast,
        ),
      ).length <=
      Math.min(days.length, flagged.length) / 4;
    const others = [
      { remedy: PNL_HOLDS_LOSSES, reading: 'the P&L column holds losses', fits: isMendedBy(-1, limit) },
      { remedy: VAR_BY_ORIGIN, reading: 'each VaR is for the next day', fits: isMendedBy(1, dayBefore(limit)) },
      {
        remedy: scaling(10),
        reading: 'VaR is for ten days',
        fits: isMendedBy(
          1,
          limit.map((value) => value / Math.sqrt(10)),
        ),
      },
    ].filter(({ fits }) => fits);
    const message =
      `${source} flags ${counted(flagged.length, 'exception')} at ${percent(level)}, P&L and VaR give ${count(exceeded.length)}, ` +
      `and they differ on ${counted(days.length, 'day')}.` +
      (others.length > 0 ? ` They agree if ${others[0].reading}.` : '');
    const remedies = others.map(({ remedy }) => remedy);
    const [found] = onDays(series, days, finding('flag-disagrees', 'warning', message));
    return [
      doubted(found, 'The file’s own exception flag disagrees', remedies, dayLabel(series, days[days.length - 1])),
    ];
  });
}
