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
