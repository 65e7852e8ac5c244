import { appendFileSync, writeFileSync } from 'node:fs';
import { weekdays } from '../../src-main/portfolio/trading-days.ts';
import { rowsOf, simulatedDesk } from '../import/fixtures.ts';
import { deskOf, type BookShape } from './desks.ts';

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

/** The same for desks of any shape. */
export function writeShapedBook(path: string, desks: number, shape: BookShape): string {
  const calendar = weekdays(shape.days);
  writeFileSync(path, `portfolio,date,pnl,var_99${shape.pit ? ',pit' : ''}\n`);
  for (let desk = 1; desk <= desks; desk++) {
    const { dates, pnl, valueAtRisk, pit } = deskOf(desk, shape, calendar).series;
    const columns = [pnl, valueAtRisk[0].values, pit].filter((column) => column !== null);
    const cellsOn = (day: number) => columns.map((column) => (Number.isNaN(column[day]) ? '' : column[day]));
    appendFileSync(path, (dates ?? []).map((date, day) => `Desk ${desk},${date},${cellsOn(day).join()}\n`).join(''));
  }
  return path;
}
