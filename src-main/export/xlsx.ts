import { inOnePart, joinPieces, MOST_ROWS, type LongSheet } from './long-sheet.ts';
import type { Sheet, Value } from './sheets.ts';
import {
  otherParts,
  rowsXml,
  SharedStrings,
  worksheetEnd,
  worksheetPath,
  worksheetStart,
  type WrittenSheet,
} from './xlsx-parts.ts';
import { ZipPieces } from './zip-pieces.ts';

interface Worksheet {
  hasRoomFor(rows: Value[][]): boolean;
  add(rows: Value[][]): void;
  end(): void;
}

/** The parts in lengths that fit a worksheet. There is at least one, for the header's sake. */
function* fitting(parts: LongSheet['parts'], mostRows: number): Generator<Value[][]> {
  let any = false;
  for (const rows of parts) {
    for (let first = 0; first < rows.length; first += mostRows, any = true) yield rows.slice(first, first + mostRows);
  }
  if (!any) yield [];
}

/** A sheet that passes the last row goes on in "NAME 2", and so on. A part begins a new one sooner than be split. */
export function* xlsxPieces(sheets: LongSheet[], mostRows = MOST_ROWS): Generator<Uint8Array> {
  const [zip, strings, written] = [new ZipPieces(), new SharedStrings(), [] as WrittenSheet[]];
  const begin = (name: string, columns: string[], firstRows: Value[][]): Worksheet => {
    const [write, sheet] = [zip.add(`xl/${worksheetPath(written.length)}`), { name, columns: columns.length, rows: 1 }];
    written.push(sheet);
    write(worksheetStart(columns, firstRows) + rowsXml([columns], 0, strings));
    return {
      hasRoomFor: (rows) => sheet.rows - 1 + rows.length <= mostRows,
      add(rows) {
        write(rowsXml(rows, sheet.rows, strings));
        sheet.rows += rows.length;
      },
      end: () => write(worksheetEnd(sheet), true),
    };
  };
  for (const { name, columns, parts } of sheets) {
    let [open, number] = [null as Worksheet | null, 0];
    for (const rows of fitting(parts, mostRows)) {
      if (!open?.hasRoomFor(rows)) {
        open?.end();
        open = begin(++number === 1 ? name : `${name} ${number}`, columns, rows);
      }
      open.add(rows);
      yield* zip.take();
    }
    open?.end();
  }
  for (const [path, xml] of Object.entries(otherParts(written, strings))) zip.add(path)(xml, true);
  zip.end();
  yield* zip.take();
}

export function xlsxFile(sheets: Sheet[]): Uint8Array {
  return joinPieces([...xlsxPieces(sheets.map(inOnePart))]);
}
