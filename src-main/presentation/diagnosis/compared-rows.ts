// A diagnosis as labelled cells, to set two runs side by side.
import { leadingDiagnosis, summariseDiagnosis } from '../../analysis/diagnosis/summary.ts';
import type { RunResult } from '../../analysis/result.ts';
import { count, fixed } from '../../words.ts';
import { tellingTrial } from './cause-sentences.ts';
import { boundsText, factorText, moneyText } from './figure-text.ts';
import { causeLabel, warningLabels } from './labels.ts';

/** Those that a reader looks at first. A dash is a figure that the run lacks. */
export function diagnosisRows(result: RunResult): [string, string][] {
  const summary = summariseDiagnosis(result);
  const { factor, missingVar, version, change } = summary ?? {};
  const cause = result.diagnosis?.fromWords
    ? result.verdict?.direction
    : summary?.grade && causeLabel(summary.causes, summary.tail);
  const rows: [string, string | false | null | undefined][] = [
    ['Diagnosis', cause],
    ['Model version', version && `${version.label}, since ${version.since}`],
    ['Factor on VaR', factor && `${factorText(factor.value)} (${boundsText(factor)})`],
    ['Missing VaR', typeof missingVar === 'number' && missingVar > 0 && moneyText(missingVar, result.currency)],
    ['Change found', change?.since],
    ['Warnings', summary && warningLabels(summary).join(', ')],
  ];
  return rows.map(([label, text]) => [label, text || '–']);
}

export function diagnosisFigures(result: RunResult): Map<string, string> {
  const diagnosis = leadingDiagnosis(result)?.diagnosis;
  const { factors, reactionWeight, changeEvidence } = diagnosis ?? {};
  const trial = diagnosis && tellingTrial(diagnosis);
  const figures: [string, number | null | undefined][] = [
    ['Factor over all days', factors?.overall.value],
    ['Its lower bound', factors?.overall.low],
    ['Its upper bound', factors?.overall.high],
    ['Factor today', factors?.now.value],
    ['Factor after volatile weeks', factors?.stormy.value],
    ['Factor in calm weeks', factors?.calm.value],
    ['Weight on recent volatility', reactionWeight],
    ['Evidence of a change', changeEvidence],
    ['Size of the last quarter', result.lastQuarter?.swing],
    ['Z of the last quarter', result.lastQuarter?.z],
  ];
  const tried = (['overlay', 'rescaling'] as const).flatMap((remedy): [string, string][] =>
    trial
      ? [
          [`Exceptions with ${remedy}`, count(trial[remedy].exceptions)],
          [`Mean VaR with ${remedy}`, factorText(trial[remedy].meanVar / trial.model.meanVar)],
          [`Tick loss with ${remedy}`, factorText(trial[remedy].tickLoss / trial.model.tickLoss)],
        ]
      : [],
  );
  return new Map([
    ...figures.map(([label, value]): [string, string] => [label, fixed(value ?? null, 2) || '–']),
    ...tried,
  ]);
}
