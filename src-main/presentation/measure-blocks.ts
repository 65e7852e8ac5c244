import type { Measure, Regulatory } from '../runs/measures/measure.ts';
import { capitalised, count, pValueText, simulatedText } from '../words.ts';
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
