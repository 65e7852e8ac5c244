import { doubtSentences } from '../../../portfolio/findings/doubts.ts';
import type { Finding } from '../../../portfolio/findings/finding.ts';
import { defineMeasure } from '../definition.ts';
import type { Regulatory } from '../measure.ts';

function statusOf(findings: Finding[]): { value: string; note: string } {
  const causes = doubtSentences(findings);
  return { value: causes.length > 0 ? 'doubtful' : 'sound', note: causes.join(' ') };
}

export const dataStatus = defineMeasure({
  name: 'data_status',
  title: 'Data status',
  explanation:
    'Doubtful while a finding suggests that the file was misread, and nobody has settled it. Sound means only that no such finding is open.',
  question: 'rules',
  needs: (subject) => subject.findings,
  statistic: statusOf,
});

/** For showing a stored run with the doubts that are open today. A run stored without the measure gains it only if in doubt. */
export function withDataStatus(regulatory: Regulatory, findings: Finding[]): Regulatory {
  const row = { measure: dataStatus.name, pValue: null, finiteSample: null, ...statusOf(findings) };
  const stored = regulatory.measures.findIndex(({ measure }) => measure === row.measure);
  if (stored >= 0) return { ...regulatory, measures: regulatory.measures.with(stored, row) };
  return row.value === 'sound' ? regulatory : { ...regulatory, measures: [...regulatory.measures, row] };
}
