import type { Exception } from '../runs/measures/measure.ts';
import { amountText, fixed } from '../words.ts';
import { numeric, table, type Table } from './blocks.ts';
import { helpOn } from './glossary.ts';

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
