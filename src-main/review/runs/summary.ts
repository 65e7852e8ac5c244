import type { RunSummary } from '../../workspace/index.ts';
import type { Configuration } from '../../analysis/configuration/configuration.ts';
import { countedExceptions } from '../../analysis/measures/measure.ts';
import { summariseDoubts } from '../data/open-doubts.ts';
import type { RunResult } from '../../analysis/result.ts';
import { summariseRules } from '../rules/summary.ts';
import { summariseDiagnosis } from '../../analysis/diagnosis/summary.ts';

/** Orders the portfolios that harm does not: severe losses, doubts, amber lights, unsure verdicts, warnings, the evidence. */
function attentionOf(
  { verdict, verdictWithAllDays, regulatory, losses }: RunResult,
  warnings: number,
  doubted: boolean,
): number {
  const zone = { red: 1000, amber: 150, green: 0 }[regulatory.zone ?? 'green'];
  const worst = losses?.severe.at(0);
  const severity = worst ? 200 + 40 * Math.min(2, Math.log10(worst.multiple)) : 0;
  const unsure = !verdict?.rejected && (!verdict || verdict.borderline || verdictWithAllDays?.rejected) ? 100 : 0;
  const data = (doubted ? 160 : 0) + 10 * Math.min(warnings, 5);
  return zone + (verdict?.rejected ? 400 : 0) + severity + unsure + data - Math.log10(verdict?.pValue.value ?? 1);
}

export function summarise(result: RunResult, configuration: Configuration): RunSummary {
  const { verdict, regulatory, tests, losses } = result;
  const findings = result.findings.filter(({ severity }) => severity === 'warning').length;
  const doubts = summariseDoubts(result.findings);
  const diagnosis = summariseDiagnosis(result);
  const family = new Set(verdict?.members.map(({ key }) => key));
  return {
    outcome: verdict ? (verdict.rejected ? 'rejected' : 'not-rejected') : 'untested',
    borderline: verdict?.borderline ?? false,
    pValue: verdict?.pValue.value ?? null,
    pValueAtFloor: verdict?.pValue.atFloor ?? false,
    significance: configuration.significance,
    direction: verdict?.direction ?? '',
    zone: regulatory.zone,
    baselExceptions: regulatory.measures.find(({ measure }) => measure === 'basel_exceptions')?.value as number | null,
    findings,
    days: result.sample.days,
    ...result.period,
    configurationName: configuration.name,
    attention: attentionOf(result, findings, doubts.length > 0),
    cells: tests
      .filter(({ key, cvt, test }) => cvt === 'none' || test === 'ZU' || family.has(key))
      .map(({ key, simulated, pValue }) => ({ key, pValue: simulated?.value ?? pValue })),
    worstLoss: losses?.worst ? { day: losses.worst.day, multiple: losses.worst.multiple } : null,
    countedExceptions: countedExceptions(regulatory),
    severeLosses: losses?.severe.length ?? 0,
    doubts,
    rules: summariseRules(result),
    ...(diagnosis && { diagnosis }),
    ...(result.currency && { currency: result.currency }),
  };
}
