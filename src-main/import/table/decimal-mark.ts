import { readNumber, type DecimalMark } from '../cells/number.ts';
import { isProbabilityRole } from '../roles.ts';
import type { ReadingLog } from '../log.ts';
import { quoted } from '../wording.ts';
import type { Column, Table } from './table.ts';

/** Once this many cells have spoken, a cell that disagrees is a bad cell. */
const ENOUGH_EVIDENCE = 200;

interface Evidence {
  mark: DecimalMark | null;
  /** A cell such as 1,234, which has a different value under each mark. */
  ambiguous: string | null;
}

/** Each column's decimal mark: from its own cells, or else from those of the other columns. */
export function decideDecimalMarks(
  table: Table,
  columns: Column[],
  rowsOf: (column: Column) => number[],
  log: ReadingLog,
): DecimalMark[] {
  const chosen = log.choices.decimalMark;
  if (chosen) {
    log.say(`Numbers have a decimal ${chosen}, as chosen.`);
    return columns.map(() => chosen);
  }
  const evidence = columns.map((column) => evidenceIn(column, rowsOf(column)));
  const seen = new Set(evidence.flatMap(({ mark }) => mark ?? []));

  return evidence.map(({ mark: own, ambiguous }, index) => {
    if (!own && ambiguous === null) return 'point';
    const isPointInCommaFile = table.grid.delimiter === ',' && seen.size === 0 && ambiguous?.includes('.');
    const mark = own ?? (seen.size === 1 ? [...seen][0] : isPointInCommaFile ? 'point' : null);
    if (mark) {
      log.decide('decimalMark', mark);
      log.say(
        seen.size > 1
          ? `Column ${quoted(columns[index].key)} has a decimal ${mark}.`
          : `Numbers have a decimal ${mark}.`,
      );
      return mark;
    }
    const example = ambiguous ?? '';
    const message = `Column ${quoted(columns[index].key)} holds numbers such as ${example}. Is the decimal mark a point or a comma?`;
    log.askWhich('decimalMark', message, {
      point: `Point: ${example} is ${readNumber(example, 'point')}`,
      comma: `Comma: ${example} is ${readNumber(example, 'comma')}`,
    });
    return 'point';
  });
}

function evidenceIn({ cells, role }: Column, rows: number[]): Evidence {
  const votes = { point: 0, comma: 0 };
  let ambiguous: string | null = null;
  let ambiguousCount = 0;
  for (const row of rows) {
    // A whole number reads the same under both marks.
    if (cells.plainNumberAt(row, 'point') === cells.plainNumberAt(row, 'comma')) continue;
    const cell = cells.at(row);
    if (typeof cell === 'number' || !/[.,]/.test(cell)) continue;
    const [point, comma] = [readNumber(cell, 'point'), readNumber(cell, 'comma')];
    if (Number.isNaN(point) !== Number.isNaN(comma)) votes[Number.isNaN(comma) ? 'point' : 'comma']++;
    else if (!Number.isNaN(point) && point !== comma) {
      // No probability is in the thousands.
      if (isProbabilityRole(role)) votes[point < comma ? 'point' : 'comma']++;
      else ambiguousCount++;
      ambiguous ??= cell;
    }
    if (votes.point + votes.comma >= ENOUGH_EVIDENCE) break;
  }
  // One mistyped cell must not rescale a whole column a thousandfold.
  const isOutweighed = votes.point + votes.comma < Math.min(3, ambiguousCount / 20);
  if (isOutweighed || votes.point + votes.comma === 0) return { mark: null, ambiguous };
  return { mark: votes.point >= votes.comma ? 'point' : 'comma', ambiguous };
}
