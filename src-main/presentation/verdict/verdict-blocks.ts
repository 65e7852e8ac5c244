import { isDepthTest } from '../../engine/spectral/named-tests.ts';
import { doubtCauses, doubtSentences, doubtsIn } from '../../portfolio/findings/doubts.ts';
import type { Finding } from '../../portfolio/findings/finding.ts';
import type { FamilyMember, RunResult } from '../../analysis/result.ts';
import { worstLossText } from '../../analysis/verdict/losses.ts';
import { capitalised, count, counted, forReaders, pEqualsInFull, simulatedText } from '../../words.ts';
import type { RunSummary } from '../../workspace/index.ts';
import { numeric, table, type Banner, type Cell, type RichCell, type Status, type Table } from '../blocks.ts';
import { leadingVersion, summariseDiagnosis, todaysOutcome } from '../../analysis/diagnosis/summary.ts';
import { gradedVerdictCell } from '../diagnosis/labels.ts';
import { plainDiagnosis, type PlainDiagnosis } from '../diagnosis/plain-diagnosis.ts';
import { helpOn } from '../glossary.ts';

export function outcomeCell({ outcome, borderline }: Pick<RunSummary, 'outcome' | 'borderline'>): RichCell {
  if (outcome === 'untested') return { text: 'No verdict' };
  const text = outcome === 'rejected' ? 'Rejected' : 'Not rejected';
  if (borderline) return { text: `${text}, borderline`, status: 'amber' };
  return { text, status: outcome === 'rejected' ? 'red' : 'green' };
}

/** A list's verdict, before its status is allowed for. It is never green beside a severe loss. */
export function summaryVerdictCell(summary: RunSummary): RichCell {
  const cell = summary.diagnosis
    ? gradedVerdictCell(summary.diagnosis, summary.borderline, Boolean(summary.severeLosses))
    : outcomeCell(summary);
  return summary.severeLosses && cell.status !== 'red' ? { ...cell, status: 'amber' } : cell;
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
  const outcome = `${other.rejected ? 'rejected' : 'not rejected'} (${pEqualsInFull(other.pValue)})`;
  const ending =
    other.rejected === verdict?.rejected ? `also ${outcome}` : `${outcome}, so the verdict rests on their removal`;
  return `${counted(removed, 'day')} ${removed === 1 ? 'was' : 'were'} removed as spurious or excluded. With no day removed, the model is ${ending}.`;
}

function basisSentence({ basis }: RunResult): string {
  return basis ? `The verdict tests ${basis}.` : '';
}

const isCaveat = ({ kind }: Finding): boolean => kind.startsWith('caveat-');

/** Whether the banner states this finding. */
export function isInBanner(finding: Finding): boolean {
  return isCaveat(finding) || doubtsIn([finding]).length > 0;
}

/** Why the verdict cannot be taken as it stands: doubts, then what the reading had to assume. */
function readingCautions({ findings }: RunResult, worded = doubtCauses): string[] {
  const caveats = findings.filter(isCaveat).map(({ message }) => message);
  return [...worded(findings).map((sentence) => `In doubt: ${sentence}`), ...caveats];
}

/** The verdict on all of the period's days with its p-value, and what qualifies it. They stand one level below the banner. */
export function evidenceSentences(result: RunResult): string[] {
  const { verdict } = result;
  if (!verdict || !plainDiagnosis(result)) return [];
  const inBanner = new Set([...verdictBanner(result).details, hasSevereLoss(result) && worstLossText(result)]);
  return [verdict.sentence, ...verdict.diagnosis, allDaysSentence(result), basisSentence(result), worstLossText(result)]
    .map(forReaders)
    .filter((sentence) => sentence && !inBanner.has(sentence));
}

/** The verdict on all of the period's days, and then all that the banner says, as one text. */
export function verdictNote(result: RunResult): string {
  const { verdict, noVerdict } = result;
  const plain = plainDiagnosis(result);
  return [
    verdict?.sentence ?? noVerdict,
    leadingVersion(result) && plain?.headline,
    ...(plain ? [...plain.sentences, ...plain.warnings] : []),
    ...(verdict?.diagnosis ?? []),
    allDaysSentence(result),
    worstLossText(result),
    basisSentence(result),
    ...readingCautions(result, doubtSentences),
  ]
    .filter(Boolean)
    .join(' ');
}

const hasSevereLoss = ({ losses }: RunResult): boolean => (losses?.severe.length ?? 0) > 0;

/** The banner's cell, headline, sentences and warnings. A run that stored its diagnosis in words shows those. */
function answerOf(result: RunResult): PlainDiagnosis & { cell: RichCell } {
  const { verdict, noVerdict } = result;
  const [plain, summary, borderline] = [
    plainDiagnosis(result),
    summariseDiagnosis(result),
    verdict?.borderline ?? false,
  ];
  if (plain && summary) {
    // Without a factor's bounds, only the power says how little a pass may mean.
    const unsized = summary.outcome === 'not-rejected' && !summary.factor && !summary.version?.leads;
    const sentences = [...plain.sentences, ...(unsized ? (verdict?.diagnosis ?? []) : [])];
    return { ...plain, sentences, cell: gradedVerdictCell(summary, borderline, hasSevereLoss(result)) };
  }
  return {
    cell: outcomeCell({ outcome: todaysOutcome(result) as RunSummary['outcome'], borderline }),
    headline: verdict?.sentence ?? noVerdict,
    sentences: verdict ? [...verdict.diagnosis, basisSentence(result)] : [],
    warnings: [],
  };
}

/** It is never green beside a severe loss. Show it through `runBanner`, which allows for doubts. */
export function verdictBanner(result: RunResult): Banner {
  const { cell, headline, sentences, warnings } = answerOf(result);
  const severe = hasSevereLoss(result);
  const isStored = !plainDiagnosis(result);
  const turnsOnRemoval = result.verdictWithAllDays?.rejected !== result.verdict?.rejected;
  const details = [
    ...sentences,
    (isStored || turnsOnRemoval) && allDaysSentence(result),
    isStored && !severe && worstLossText(result),
  ];
  return {
    kind: 'banner',
    status: severe && cell.status !== 'red' && result.verdict ? 'amber' : (cell.status ?? null),
    label: [cell.text, result.lastQuarter?.watch && 'on watch', severe && 'severe loss'].filter(Boolean).join(', '),
    sentence: forReaders(headline),
    cautions: [...readingCautions(result), ...(severe ? [worstLossText(result)] : []), ...warnings],
    details: details
      .filter((detail) => typeof detail === 'string')
      .filter(Boolean)
      .map(forReaders),
  };
}

/** For a terminal, where a doubt is settled by a flag and not by a button. */
export function withRemedyFlags(banner: Banner, result: RunResult): Banner {
  const [plain, withFlags] = [readingCautions(result), readingCautions(result, doubtSentences)];
  return { ...banner, cautions: banner.cautions?.map((caution) => withFlags[plain.indexOf(caution)] ?? caution) };
}

export function testCell({ test, window, cvt }: { test: string; window: string; cvt: string }): RichCell {
  const help = [helpOn(test.replace(/[<>]$/, '')), cvt !== 'none' && helpOn(cvt)].filter(Boolean).join(' ');
  return { text: [test, window, cvt === 'none' ? '' : cvt].filter(Boolean).join(' '), help: help || undefined };
}

function answerCell(
  { key, answer, failed, doubtful, adjusted, isExplained }: FamilyMember,
  result: RunResult,
): RichCell {
  if (!adjusted || isExplained) return { text: answer };
  if (failed || doubtful) return { text: answer, status: failed ? 'red' : 'amber' };
  // A PIT stops at 1, so DEPTH can pass beside a loss of any size.
  const test = result.tests.find((one) => one.key === key)?.definition;
  if (test && isDepthTest(test) && hasSevereLoss(result)) {
    return { text: 'The test passes, but see the severe loss', status: 'amber' };
  }
  return { text: answer, status: 'green' };
}

export function questionsTable(result: RunResult): Table | null {
  const { verdict, tests } = result;
  if (!verdict) return null;
  const { standardError, samples } = verdict.pValue;
  const rows = verdict.members.map((member): Cell[] => [
    member.question,
    answerCell(member, result),
    testCell(tests.find(({ key }) => key === member.key) ?? { test: member.key, window: '', cvt: 'none' }),
    simulatedText(member.simulated),
    simulatedText(member.adjusted),
  ]);
  const columns = [
    { label: 'Question', width: 4 },
    { label: 'Answer', width: 3 },
    { label: 'Test', width: 1.9 },
    ...['Simulated p', 'Adjusted p'].map((label) => ({ ...numeric(label, helpOn(label)), width: 1.15 })),
  ];
  return table(columns, rows, {
    note: `The verdict’s p-value has a simulation standard error of ${standardError.toPrecision(2)}${samples ? `, from ${count(samples)} samples` : ''}.`,
  });
}
