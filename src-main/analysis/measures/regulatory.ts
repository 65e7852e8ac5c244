import type { Finding } from '../../portfolio/findings/finding.ts';
import { RUN_LIMITS } from '../configuration/limits.ts';
import { periodOf, type RunInputs } from '../inputs.ts';
import { chooseResolution } from '../configuration/resolution.ts';
import type { Subject } from './definition.ts';
import { evaluateAll } from './evaluate.ts';
import { usableLevel } from './exceptions.ts';
import type { Measure, Regulatory } from './measure.ts';
import { listedDays } from './listed-days.ts';
import { eligibilityOf } from './rules/eligibility.ts';
import { historyOf } from './rules/history.ts';
import { lightOf, risesOf } from './rules/light.ts';
import { DEFINITIONS, MEASURES } from './table.ts';
import { isLevelGiven } from '../configuration/configuration.ts';
import { findFindings } from '../../portfolio/findings/find-findings.ts';

export const USUAL_SHORTFALL_LEVEL = 0.975;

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
    history: historyOf(inputs, period),
  };
  const simulated = configuration.simulations > 0 && series.days <= RUN_LIMITS.simulatedDays;
  const measures = evaluateAll(MEASURES, subject, simulated ? { ...configuration, earlier: inputs.earlier } : null);
  const { history } = subject;
  const light = lightOf(history, level);
  const rises = light?.multiplier ? risesOf(history, level) : [];
  return {
    level,
    tailLevel: subject.tailLevel,
    rules: configuration.rules,
    zone: light?.zone ?? null,
    measures,
    ...listedDays(history, level),
    ...(rises.length > 0 && { rises }),
    ...(light && { light }),
    eligibility: eligibilityOf(history),
  };
}

/** The rules' counts reach before the period, so they have values even where no day of it can be judged. */
export function measuresOfPeriod({ measures }: Regulatory): Measure[] {
  return measures.filter(({ measure: name }) => {
    const question = DEFINITIONS.get(name)?.question;
    return question !== null && (question !== 'rules' || name.startsWith('pla_'));
  });
}

/** The measures alone, without the spectral tests. */
export function measure(inputs: RunInputs): { regulatory: Regulatory; findings: Finding[] } {
  const findings = findFindings(periodOf(inputs).series, { known: inputs.findings, whole: inputs.series });
  return { regulatory: regulatoryMeasures(inputs, isLevelGiven(inputs.configuration), findings), findings };
}
