import type { RunResult } from '../runs/result.ts';
import { capitalised, counted, pEquals, simulatedText } from '../words.ts';
import type { RunSummary } from '../workspace/index.ts';
import { numeric, table, type Banner, type Cell, type RichCell, type Status, type Table } from './blocks.ts';
import { helpOn } from './glossary.ts';

export function outcomeCell({ outcome, borderline }: Pick<RunSummary, 'outcome' | 'borderline'>): RichCell {
  if (outcome === 'untested') return { text: 'No verdict' };
  const text = outcome === 'rejected' ? 'Rejected' : 'Not rejected';
  if (borderline) return { text: `${text}, borderline`, status: 'amber' };
  return { text, status: outcome === 'rejected' ? 'red' : 'green' };
}

export function zoneCell(zone: Status | null, exceptions: number | null = null): RichCell {
  return zone ? { text: capitalised(zone), status: zone, detail: exceptions?.toString() } : { text: '' };
}

export function verdictPText({ pValue, pValueAtFloor }: RunSummary): string {
  return simulatedText(pValue === null ? null : { value: pValue, atFloor: pValueAtFloor });
}

export function allDaysSentence({ verdict, verdictWithAllDays: other, sample }: RunResult): string {
  if (!other) return '';
  const removed = sample.spurious + sample.excluded;
  const outcome = `${other.rejected ? 'rejected' : 'not rejected'} (${pEquals(other.pValue)})`;
  const ending =
    other.rejected === verdict?.rejected ? `also ${outcome}` : `${outcome}, so the verdict rests on their removal`;
  return `${counted(removed, 'day')} ${removed === 1 ? 'was' : 'were'} removed as spurious or excluded. With no day removed, the model is ${ending}.`;
}

export function verdictBanner(result: RunResult): Banner {
  const { verdict, noVerdict } = result;
  if (!verdict) return { kind: 'banner', status: null, label: 'No verdict', sentence: noVerdict, details: [] };
  const { text, status } = outcomeCell({
    outcome: verdict.rejected ? 'rejected' : 'not-rejected',
    borderline: verdict.borderline,
  });
  const details = [...verdict.diagnosis, allDaysSentence(result)].filter(Boolean);
  return { kind: 'banner', status: status ?? null, label: text, sentence: verdict.sentence, details };
}

export function testCell({ test, window, cvt }: { test: string; window: string; cvt: string }): RichCell {
  const help = [helpOn(test.replace(/[<>]$/, '')), cvt !== 'none' && helpOn(cvt)].filter(Boolean).join(' ');
  return { text: [test, window, cvt === 'none' ? '' : cvt].filter(Boolean).join(' '), help: help || undefined };
}

export function questionsTable({ verdict, tests }: RunResult): Table | null {
  if (!verdict) return null;
  const rows = verdict.members.map(({ key, question, answer, failed, doubtful, simulated, adjusted }): Cell[] => [
    question,
    { text: answer, status: adjusted ? (failed ? 'red' : doubtful ? 'amber' : 'green') : undefined },
    testCell(tests.find((test) => test.key === key) ?? { test: key, window: '', cvt: 'none' }),
    simulatedText(simulated),
    simulatedText(adjusted),
  ]);
  const columns = [
    { label: 'Question', width: 3 },
    { label: 'Answer', width: 2.6 },
    { label: 'Test', width: 1.2 },
  ];
  return table(
    [...columns, numeric('Simulated p', helpOn('Simulated p')), numeric('Adjusted p', helpOn('Adjusted p'))],
    rows,
    {
      note: `The verdict’s p-value has a simulation standard error of ${verdict.pValue.standardError.toPrecision(2)}.`,
    },
  );
}
