import type { ReviewedDay, SampleStatistics } from '../../analysis/result.ts';
import { count, fixed } from '../../words.ts';
import { numeric, table, type Table } from '../blocks.ts';

export function sampleTable({ days, missing, spurious, excluded, bins }: SampleStatistics): Table {
  const labels = ['Days', 'Missing', 'Spurious', 'Excluded'].map((label) => ({ ...numeric(label), width: 0.85 }));
  const observed = [
    'Observed',
    ...[days, missing, spurious, excluded].map(count),
    ...bins.map(({ share }) => share.toFixed(4)),
  ];
  const expected = ['Expected', '', '', '', '', ...bins.map(({ expectedShare }) => expectedShare.toFixed(4))];
  return table(
    [
      'Sample',
      ...labels,
      ...bins.map(({ label }) => numeric(label, 'The share of tested days with a PIT in this range.')),
    ],
    bins.length > 0 ? [observed, expected] : [observed],
  );
}

export function reviewedTable(days: ReviewedDay[]): Table {
  return table(
    [
      'Date',
      numeric('PIT'),
      numeric('Implied PIT', 'What the fitted curve gives for the day’s loss and VaR.'),
      numeric('Loss ÷ VaR'),
      { label: 'Treatment', width: 1.7 },
      { label: 'Reason', width: 3 },
    ],
    days.map(({ day, pit, imputed, lossOverVar, flagged, removed, reason }) => [
      day,
      fixed(pit, 4),
      fixed(imputed, 4),
      fixed(lossOverVar, 2),
      flagged ? `Flagged and ${removed ? 'removed' : 'kept'}` : removed ? 'Excluded' : pit === null ? 'Blank' : 'Kept',
      reason,
    ]),
  );
}
