import { doubtsIn } from '../../portfolio/findings/doubts.ts';
import type { Doubt, Finding } from '../../portfolio/findings/finding.ts';
import { listed } from '../../words.ts';
import { table, type Cell, type Table } from '../blocks.ts';

export { doubtSentences } from '../../portfolio/findings/doubts.ts';

const DAYS_NAMED = 12;

export function daysText({ days, count: total }: Finding): string {
  return days.length > 0 ? listed(days, DAYS_NAMED, total) : '';
}

function kindCell({ doubt, severity }: Finding): Cell {
  return severity === 'note' ? 'Note' : { text: doubt ? 'Doubt' : 'Warning', status: 'amber' };
}

export function findingsTable(findings: Finding[]): Table {
  return table(
    ['Kind', { label: 'Finding', width: 5 }, { label: 'Days', width: 3 }],
    findings.map((found) => [kindCell(found), found.message, daysText(found)]),
  );
}

/** A doubt as a screen or a terminal offers it for settling. */
export interface ShownDoubt extends Doubt {
  message: string;
  days: string;
}

export function shownDoubts(findings: Finding[]): ShownDoubt[] {
  return doubtsIn(findings).map((found) => ({ ...found.doubt, message: found.message, days: daysText(found) }));
}
