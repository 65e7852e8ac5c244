// Three models of one simulated desk, with the results of other packages' tests.
import path from 'node:path';
import { KEPT, recordsIn } from '../../helpers.ts';

export const PEERS = ['right', 'normal-tails', 'historical'];

export const expectedOf = (name: string) => recordsIn(path.join(KEPT, 'peers', `${name}.expected.csv`));
export const rowsOf = (name: string) => recordsIn(path.join(KEPT, 'peers', `${name}.csv`));

export function peer(name: string) {
  const rows = rowsOf(name);
  const column = (header: string) => Float64Array.from(rows, (row) => Number(row[header]));
  return {
    days: rows.length,
    dates: rows.map(({ date }) => date),
    pit: column('pit'),
    pnl: column('pnl'),
    actualPnl: null,
    hypotheticalPnl: null,
    riskTheoreticalPnl: null,
    valueAtRisk: [
      { level: 0.975, values: column('var_975') },
      { level: 0.99, values: column('var_99') },
    ],
    expectedShortfall: [{ level: 0.975, values: column('es_975') }],
  };
}
