import { appendFileSync, writeFileSync } from 'node:fs';
import { weekdays } from '../../src-main/portfolio/trading-days.ts';
import { rowsOf, simulatedDesk } from '../import/fixtures.ts';

/** A CSV file of desks whose models are right. Returns its path. */
export function writeBook(path: string, desks: number, days: number): string {
  const dates = weekdays(days, '2014-01-02');
  writeFileSync(path, 'portfolio,date,pnl,var_99,pit\n');
  for (let desk = 1; desk <= desks; desk++) {
    const lines = rowsOf(simulatedDesk(desk, days, dates)).map((row) => `Desk ${desk},${row.join()}\n`);
    appendFileSync(path, lines.join(''));
  }
  return path;
}
