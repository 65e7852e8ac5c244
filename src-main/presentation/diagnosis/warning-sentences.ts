// What stands beside a verdict whatever it is: the watch on the last quarter, and how the model is run.
import { QUARTER_DAYS } from '../../engine/diagnosis/last-quarter.ts';
import type { OperationFinding } from '../../analysis/diagnosis/diagnosis.ts';
import type { RunResult } from '../../analysis/result.ts';
import { counted } from '../../words.ts';
import { moneyText, percentOff } from './figure-text.ts';

export function watchSentence({ lastQuarter, diagnosis }: RunResult): string {
  if (!lastQuarter?.watch) return '';
  const against = diagnosis?.factors ? 'VaR' : 'the forecast';
  return `On watch: in the last ${QUARTER_DAYS} days P&L was ${percentOff(lastQuarter.swing)} larger against ${against} than before.`;
}

function hiddenText(hidden: number | null): string {
  if (hidden === null) return '';
  if (hidden === 0) return ' It has hidden no exception so far.';
  return ` That may hide ${counted(hidden, 'exception')}, seen on hypothetical P&L and not on actual.`;
}

export function operationSentence(finding: OperationFinding, currency?: string): string {
  const { since, days } = finding;
  switch (finding.kind) {
    case 'stale-var': {
      const often = finding.rhythm === 'weekly' ? 'once a week' : 'once a month';
      return `VaR seems to be recomputed only ${often}: since ${since} it has changed ${counted(finding.changes, 'time')} in ${counted(days, 'day')}, by the calendar.`;
    }
    case 'frozen-var':
      return `VaR used to move daily, but has stood still for the ${counted(days, 'day')} since ${since}.`;
    case 'fees':
      return (
        `Actual P&L was above hypothetical on ${Math.floor(100 * finding.share + 1e-9)}% of the ${counted(days, 'day')} since ${since}, ` +
        `by ${moneyText(finding.meanExcess, currency)} on average, as when it includes fees.${hiddenText(finding.hiddenExceptions)}`
      );
  }
}

export function warningSentences(result: RunResult): string[] {
  const operation = result.operation?.map((finding) => operationSentence(finding, result.currency)) ?? [];
  return [watchSentence(result), ...operation].filter(Boolean);
}
