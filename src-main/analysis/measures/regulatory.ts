import { trafficLight } from '../../engine/regulatory/traffic-light.ts';
import type { Finding } from '../../portfolio/findings/finding.ts';
import { testedPnl, varAt } from '../../portfolio/series.ts';
import { RUN_LIMITS } from '../configuration/limits.ts';
import { periodOf, type Period, type RunInputs } from '../inputs.ts';
import { chooseResolution } from '../configuration/resolution.ts';
import { finite } from '../result.ts';
import { MissingData, type Subject } from './definition.ts';
import { evaluateAll } from './evaluate.ts';
import { hitsAt, usableLevel } from './exceptions.ts';
import type { Exception, Regulatory } from './measure.ts';
import { actualPnlOf, YEAR_COUNTS } from './rules/year-count.ts';
import { MEASURES } from './table.ts';
import { isLevelGiven } from '../configuration/configuration.ts';
import { findFindings } from '../../portfolio/findings/find-findings.ts';

export const USUAL_SHORTFALL_LEVEL = 0.975;

function listExceptions({ series, labels }: Period, level: number): Exception[] {
  const [hits, pnl, valueAtRisk] = [hitsAt(series, level), testedPnl(series), varAt(series, level)];
  return labels.flatMap((day, index) => {
    if (hits?.values[index] !== 1) return [];
    const [loss, forecast] = [0 - (pnl?.[index] ?? NaN), valueAtRisk?.[index] ?? NaN];
    const pit = finite(series.pit?.[index]);
    return [{ day, loss: finite(loss), valueAtRisk: finite(forecast), excess: finite(loss - forecast), pit }];
  });
}

function onlyOnActualPnl(period: Period, level: number, tested: Exception[]): Exception[] {
  const { series } = period;
  const actual = { ...series, pit: null, exceptionFlags: [], hypotheticalPnl: actualPnlOf(series) };
  if (!actual.hypotheticalPnl) return [];
  const listed = new Set(tested.map(({ day }) => day));
  return listExceptions({ ...period, series: actual }, level).filter(({ day }) => !listed.has(day));
}

/**
 * On every day of the period: the screen and the validator's exclusions never touch these. A level that is given
 * holds for the shortfall tests too; otherwise they take 97.5%, and a lone VaR at another level gives its own.
 */
export function regulatoryMeasures(inputs: RunInputs, levelIsGiven: boolean, findings: Finding[] = []): Regulatory {
  const { configuration } = inputs;
  const period = periodOf(inputs);
  const { series } = period;
  const level = levelIsGiven ? configuration.level : usableLevel(series, configuration.level);
  const subject: Subject = {
    ...period,
    level,
    tailLevel: levelIsGiven ? level : USUAL_SHORTFALL_LEVEL,
    resolution: chooseResolution(configuration.resolution, series.pit).resolution,
    findings,
  };
  const simulated = configuration.simulations > 0 && series.days <= RUN_LIMITS.simulatedDays;
  const measures = evaluateAll(MEASURES, subject, simulated ? configuration : null);
  const { rules } = configuration;
  const year = YEAR_COUNTS[rules](subject);
  const zone = year instanceof MissingData ? null : trafficLight(year.total, year.judged, level);
  const exceptions = listExceptions(period, level);
  const actualOnly = rules === 'us' ? [] : onlyOnActualPnl(period, level, exceptions);
  return {
    level,
    tailLevel: subject.tailLevel,
    rules,
    zone,
    measures,
    exceptions,
    ...(actualOnly.length > 0 && { actualOnly }),
  };
}

/** The measures alone, without the spectral tests. */
export function measure(inputs: RunInputs): { regulatory: Regulatory; findings: Finding[] } {
  const findings = findFindings(periodOf(inputs).series, { known: inputs.findings, whole: inputs.series });
  return { regulatory: regulatoryMeasures(inputs, isLevelGiven(inputs.configuration), findings), findings };
}
