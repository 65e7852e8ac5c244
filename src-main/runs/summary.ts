import type { RunSummary } from '../workspace/index.ts';
import type { Configuration } from './configuration/configuration.ts';
import type { RunResult } from './result.ts';

/** A red zone first, then rejections (understated risk before caution), amber, doubts, and last the evidence itself. */
function attentionOf({ verdict, verdictWithAllDays, regulatory }: RunResult, warnings: number): number {
  const rejection = verdict?.rejected ? (verdict.direction === 'Overstates risk' ? 300 : 400) : 0;
  const doubt = !verdict?.rejected && (!verdict || verdict.borderline || verdictWithAllDays?.rejected) ? 100 : 0;
  const zone = { red: 1000, amber: 150, green: 0 }[regulatory.zone ?? 'green'];
  return zone + rejection + doubt + 10 * Math.min(warnings, 5) - Math.log10(verdict?.pValue.value ?? 1);
}

export function summarise(result: RunResult, configuration: Configuration): RunSummary {
  const { verdict, regulatory, tests } = result;
  const findings = result.findings.filter(({ severity }) => severity === 'warning').length;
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
    attention: attentionOf(result, findings),
    cells: tests
      .filter(({ key, cvt, test }) => cvt === 'none' || test === 'ZU' || family.has(key))
      .map(({ key, simulated, pValue }) => ({ key, pValue: simulated?.value ?? pValue })),
  };
}
