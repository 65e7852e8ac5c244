import { isWrittenDate } from '../cells/date.ts';
import { isNumber } from '../cells/number.ts';
import { isPnlRole, isProbabilityRole } from '../roles.ts';
import { Cells, type Cell } from '../grid/cells.ts';
import { checkSize } from '../grid/grid.ts';
import { mostly, titlesOf, type Column, type Table } from '../table/table.ts';
import { spaced } from './terms.ts';
import { PORTFOLIO, SCENARIO } from './vocabulary.ts';
import { FEWEST_SCENARIOS } from '../../portfolio/resolution.ts';

/** Without the word, fewer numbered columns beside a P&L could be its desks or its risk factors. */
const FEWEST_UNNAMED = { alone: 50, besideForecast: 100 };

/** Scenario P&L is a long run of columns whose headers differ only by a number or a date, or a list in one cell. */
export function findScenarios(table: Table): void {
  const { grid, header, columns } = table;
  const open = columns.filter(({ role }) => role === 'ignore' || role === 'scenario' || isPnlRole(role));
  for (const column of open) {
    if (!column.isChosen && mostly(column, header, (cell) => vectorIn(cell).length >= FEWEST_SCENARIOS))
      column.role = 'scenario';
  }

  const runs = [...Map.groupBy(open, stemOf)].filter(([, run]) => run.length >= FEWEST_SCENARIOS);
  for (const [stem, run] of runs) {
    const members = new Set(run);
    const others = columns.filter((column) => !members.has(column));
    const hasForecast = others.some(({ role }) => role === 'var' || isProbabilityRole(role));
    const hasPnl = others.some(({ role }) => isPnlRole(role));
    const isNamed = [stem, grid.sheet ?? '', ...titlesOf(table)].some((text) => spaced(text).search(SCENARIO) >= 0);
    const isLong = run.length >= FEWEST_UNNAMED[hasForecast ? 'besideForecast' : 'alone'];
    const isEvident = (isNamed || (hasPnl && isLong && runs.length === 1)) && spaced(stem).search(PORTFOLIO) < 0;
    // Giving one column of the run this role gives it to all.
    if (!run.some(({ role }) => role === 'scenario') && !(isEvident && mostly(run[0], header, isNumber))) continue;
    for (const column of run.filter(({ isChosen, role }) => !isChosen && role !== 'scenario')) {
      Object.assign(column, { role: 'scenario', level: null, horizon: null, unit: run[0].unit });
    }
  }
}

function stemOf({ header }: Column): string {
  return isWrittenDate(header) ? '#' : header.replace(/\d+(?:[-/.]\d+)*/g, '#');
}

function vectorIn(cell: Cell): string[] {
  if (typeof cell === 'number' || cell.length < 2 * FEWEST_SCENARIOS - 1) return [];
  const text = cell.replace(/^(?:c?\(|[[{])\s*|\s*[)\]}]$/g, '');
  const parts = text.split(/[;|]/.test(text) ? /\s*[;|]\s*/ : /,\s|\d,\S+,/.test(text) ? /\s*,\s*/ : /\s+/);
  return parts.slice(0, FEWEST_SCENARIOS).filter(isNumber).length >= FEWEST_SCENARIOS / 2 ? parts : [];
}

/** Replaces a column of lists by a column for each place in them. */
export function splitVectors(table: Table): void {
  const { header, columns } = table;
  const lists = columns.filter(
    (column) => column.role === 'scenario' && mostly(column, header, (cell) => vectorIn(cell).length > 0),
  );
  for (const list of lists) {
    const rows = list.rows ?? Array.from({ length: list.cells.length - header.row }, (_, at) => header.row + at);
    const parts: Cells[] = [];
    for (const row of rows) {
      const vector = vectorIn(list.cells.at(row));
      checkSize(list.cells.length, vector.length);
      // A cell that is no list stays whole, and is reported as no number.
      (vector.length > 0 ? vector : [list.cells.at(row)]).forEach((part, place) => {
        (parts[place] ??= new Cells()).set(row, part);
      });
    }
    columns.push(...parts.map((cells, place) => ({ ...list, key: `${list.key} ${place + 1}`, cells, rows })));
    list.isIndirect = true;
  }
}
