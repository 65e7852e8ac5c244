import type { Zone } from '../../engine/regulatory/basel.ts';
import { testedPnl, varAt, type Series } from '../../portfolio/series.ts';
import { attributionMeasures, deskLimitMeasures, exceptionNeed, trafficLightMeasures } from './basel-measures.ts';
import {
  COVERAGE_MEASURES,
  coverageMeasures,
  shortfallMeasures,
  type ClassicalSettings,
} from './classical-measures.ts';
import type { Configuration } from '../configuration/configuration.ts';
import { hitsAt, tally, usableLevel, type Hits } from './exceptions.ts';
import { RUN_LIMITS } from '../configuration/limits.ts';
import { lacking, measure, notes, type Exception, type Measure, type Regulatory } from './measure.ts';
import { selectPeriod, type Period } from '../configuration/period.ts';
import { chooseResolution } from '../configuration/resolution.ts';
import { finite } from '../result.ts';
import { counted, percent } from '../../words.ts';

const USUAL_SHORTFALL_LEVEL = 0.975;

function countMeasures(hits: Hits, level: number): Measure[] {
  const { days, exceptions, blank } = tally(hits.values);
  const rule = hits.source === 'pnl' ? 'losses above VaR' : 'PIT values at or above the level, for lack of P&L and VaR';
  return [
    measure('days', days, blank > 0 ? `${counted(blank, 'blank day')} left out` : ''),
    measure(
      'exceptions',
      exceptions,
      notes(`at ${percent(level)}: ${rule}`, `${(days * (1 - level)).toFixed(1)} expected`),
    ),
  ];
}

function listExceptions({ series, labels }: Period, level: number): Exception[] {
  const [hits, pnl, valueAtRisk] = [hitsAt(series, level), testedPnl(series), varAt(series, level)];
  return labels.flatMap((day, index) => {
    if (hits?.values[index] !== 1) return [];
    const [loss, forecast] = [0 - (pnl?.[index] ?? NaN), valueAtRisk?.[index] ?? NaN];
    const pit = finite(series.pit?.[index]);
    return [{ day, loss: finite(loss), valueAtRisk: finite(forecast), excess: finite(loss - forecast), pit }];
  });
}

/**
 * On every day of the period: the screen and the validator's exclusions never touch these. A level that is given
 * holds for the shortfall tests too; otherwise they take 97.5%, and a lone VaR at another level gives its own.
 */
export function regulatoryMeasures(whole: Series, configuration: Configuration, levelIsGiven: boolean): Regulatory {
  const period = selectPeriod(whole, configuration.period);
  const { series } = period;
  const level = levelIsGiven ? configuration.level : usableLevel(series, configuration.level);
  const simulated = configuration.simulations > 0 && series.days <= RUN_LIMITS.simulatedDays;
  const settings: ClassicalSettings = {
    seed: simulated ? configuration.seed : null,
    resolution: chooseResolution(configuration.resolution, series.pit).resolution,
  };
  const found = hitsAt(series, level);
  const hits = found && tally(found.values).days > 0 ? found : null;
  const measures = [
    measure('level', level, `the VaR level, ${percent(level)}`),
    ...(hits ? countMeasures(hits, level) : lacking(['days', 'exceptions'], exceptionNeed(level))),
    ...trafficLightMeasures(series, level),
    ...deskLimitMeasures(series),
    ...attributionMeasures(series),
    ...(hits ? coverageMeasures(hits.values, level, settings) : lacking(COVERAGE_MEASURES, exceptionNeed(level))),
    ...shortfallMeasures(series.pit, levelIsGiven ? level : USUAL_SHORTFALL_LEVEL, settings),
  ];
  const zone = measures.find(({ measure }) => measure === 'zone')?.value as Zone | null;
  return { level, zone, measures, exceptions: listExceptions(period, level) };
}
