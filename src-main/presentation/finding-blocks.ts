import { doubtsIn } from '../portfolio/findings/doubts.ts';
import type { Finding } from '../portfolio/findings/finding.ts';
import { count, listed } from '../words.ts';
import { table, type Table } from './blocks.ts';

const DAYS_NAMED = 12;

export function findingsTable(findings: Finding[]): Table {
  return table(
    ['Kind', { label: 'Finding', width: 5 }, { label: 'Days', width: 3 }],
    findings.map(({ severity, message, days, count: total }) => {
      const named = days.slice(0, DAYS_NAMED);
      return [
        severity === 'warning' ? { text: 'Warning', status: 'amber' } : 'Note',
        message,
        listed(
          named.length > 0 && total > named.length ? [...named, `${count(total - named.length)} more`] : named,
          Infinity,
        ),
      ];
    }),
  );
}

/** For the verdict's banner: each open doubt with its cause, and the choices that settle it. */
export function doubtSentences(findings: Finding[]): string[] {
  return doubtsIn(findings).map(({ message, doubt: { title, remedies } }) => {
    const ways = remedies.map(({ label, flags }) => `${label} (${flags}).`);
    return [`${title}.`, message, ...ways].join(' ');
  });
}
