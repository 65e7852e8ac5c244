import { evidenceAgainstShortfall, evidenceAgainstVar } from '../../../engine/classical/e-process.ts';
import { count, percent } from '../../../words.ts';
import { defineMeasure, MissingData, notes, type Statistic, type Subject } from '../definition.ts';
import { exceptionsAt, pick, shortfallAboveVar, shortfallForecasts } from '../needs.ts';

/** A correct model's evidence ever reaches this with a chance of at most 1 in 20. */
export const ALARM = 20;

export interface Evidence {
  level: number;
  /** The period's days that bear on it, with their names and the evidence after each. */
  days: number[];
  labels: string[];
  path: Float64Array;
}

export function varEvidence(subject: Pick<Subject, 'series' | 'labels' | 'level'>): Evidence | MissingData {
  const found = exceptionsAt(subject);
  if (found instanceof MissingData) return found;
  const { amounts, hits, judged, level } = found;
  // Without amounts, an exception is a loss of 1 against a VaR of 0.
  const { loss, valueAtRisk } = amounts ?? {
    loss: pick(hits.values, judged),
    valueAtRisk: new Float64Array(judged.length),
  };
  const labels = judged.map((day) => subject.labels[day]);
  return { level, days: judged, labels, path: evidenceAgainstVar(loss, valueAtRisk, level) };
}

export function shortfallEvidence(subject: Pick<Subject, 'series' | 'labels' | 'tailLevel'>): Evidence | MissingData {
  const found = shortfallForecasts(subject);
  if (found instanceof MissingData) return found;
  const { loss, forecasts, judged, impossible } = found;
  if (impossible) return shortfallAboveVar(impossible);
  const labels = judged.map((day) => subject.labels[day]);
  return { level: forecasts.level, days: judged, labels, path: evidenceAgainstShortfall(loss, forecasts) };
}

export function evidenceText(value: number): string {
  if (value >= 1e6) return 'over a million';
  return value >= 100 ? count(value) : value.toFixed(value >= 1 ? 1 : 2);
}

function statistic({ level, labels, path }: Evidence): Statistic {
  const highest = path.reduce((most, value) => Math.max(most, value), 1);
  const alarmOn: string | undefined = labels[path.findIndex((value) => value >= ALARM)];
  const note = notes(
    `at ${percent(level)}`,
    `highest ${evidenceText(highest)}`,
    alarmOn ? `first passed ${ALARM} on ${alarmOn}` : `never passed ${ALARM}`,
    'its p-value holds however often one looks',
  );
  return { value: path[path.length - 1], pValue: 1 / highest, note, extra: alarmOn ? { alarmOn } : {} };
}

export const eVar = defineMeasure({
  name: 'e_var',
  title: 'Evidence against VaR',
  explanation:
    'What a stake of 1 has grown to by betting each day, at the model’s own odds, that VaR is too low. Against a correct model it ever reaches 20 with a chance of at most 5%, so it can be checked every quarter.',
  question: 'monitoring',
  format: 'evidence',
  needs: varEvidence,
  statistic,
});

export const eEs = defineMeasure({
  name: 'e_es',
  title: 'Evidence against ES',
  explanation:
    'The same for a bet that pays by how far a loss goes beyond VaR, at the odds that ES implies. It grows if ES is too low.',
  question: 'monitoring',
  format: 'evidence',
  needs: shortfallEvidence,
  statistic,
});
