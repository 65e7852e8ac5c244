import type { Measure, Regulatory } from '../runs/measures/measure.ts';
import { DEFINITIONS } from '../runs/measures/table.ts';
import { capitalised, count, pValueText, simulatedText } from '../words.ts';
import { numeric, table, type Cell, type Status, type Table } from './blocks.ts';

const STATUS_OF: Record<string, Status> = { green: 'green', amber: 'amber', red: 'red', pass: 'green', fail: 'red' };

export function measureValue({ measure, value }: Measure): Cell {
  if (value === null) return '–';
  if (typeof value === 'string') return { text: capitalised(value), status: STATUS_OF[value] };
  const format = DEFINITIONS.get(measure)?.format;
  return format === 'count' ? count(value) : value.toFixed(format === 'factor' ? 2 : 4);
}

function measureName({ measure }: Measure): Cell {
  const { title = measure, explanation } = DEFINITIONS.get(measure) ?? {};
  return { text: title, help: explanation && `${title}. ${explanation}` };
}

export function measuresTable({ measures }: Regulatory): Table {
  const rows = measures
    .filter(({ measure }) => measure !== 'level')
    .map((row): Cell[] => [
      measureName(row),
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
