import type { Finding } from '../../import/series.ts';
import type { Exception, Measure, Regulatory, ReviewedDay, SampleStatistics } from '../../runs/result.ts';
import { amountText, capitalised, count, listed, pValueText, simulatedText } from '../../runs/words.ts';
import { numeric, table, type Cell, type Status, type Table } from './blocks.ts';
import { helpOn, TERMS } from './glossary.ts';

const STATUS_OF: Record<string, Status> = { green: 'green', amber: 'amber', red: 'red', pass: 'green', fail: 'red' };
const COUNTS = ['days', 'exceptions', 'basel_exceptions'];

export function measureValue({ measure, value }: Measure): Cell {
  if (value === null) return '–';
  if (typeof value === 'string') return { text: capitalised(value), status: STATUS_OF[value] };
  return COUNTS.includes(measure) ? count(value) : value.toFixed(measure.endsWith('multiplier') ? 2 : 4);
}

export function measuresTable({ measures }: Regulatory): Table {
  const rows = measures
    .filter(({ measure }) => measure !== 'level')
    .map((row): Cell[] => [
      { text: TERMS.get(row.measure)?.title ?? row.measure, help: helpOn(row.measure) },
      measureValue(row),
      simulatedText(row.finiteSample),
      pValueText(row.pValue),
      capitalised(row.note),
    ]);
  const finiteSample = numeric(
    'Exact or simulated p',
    'Exact for Kupiec and the binomial Z, and simulated for the others.',
  );
  return table(
    [
      { label: 'Measure', width: 2.5 },
      { ...numeric('Value'), width: 0.8 },
      finiteSample,
      numeric('Asymptotic p'),
      { label: 'Note', width: 4 },
    ],
    rows,
  );
}

const fixed = (value: number | null, digits: number): string => value?.toFixed(digits) ?? '';

/** Amounts are left out where no exception has them. */
export function exceptionsTable(exceptions: Exception[], comments: Map<string, string>): Table {
  const amounts = exceptions.some(({ loss }) => loss !== null);
  return table(
    [
      'Date',
      ...(amounts ? ['Loss', 'VaR', 'Excess'] : []).map((label) => numeric(label)),
      numeric('PIT', helpOn('PIT')),
      { label: 'Comment', width: 3.5 },
    ],
    exceptions.map(({ day, loss, valueAtRisk, excess, pit }) => [
      day,
      ...(amounts ? [loss, valueAtRisk, excess] : []).map(amountText),
      fixed(pit, 4),
      comments.get(day) ?? '',
    ]),
  );
}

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
