import {
  AlignmentType,
  BorderStyle,
  PageReference,
  Paragraph,
  Table,
  TableCell,
  TableLayoutType,
  TableRow,
  TextRun,
  WidthType,
} from 'docx';
import type { IRunOptions } from 'docx';
import { rich, type Cell, type Status, type Table as Cells } from '../presentation/blocks.ts';

export const INK = { accent: '1F4E8C', muted: '5B6470', rule: 'C9CED6' };
export const STATUS_LOOK: Record<Status, { shape: string; color: string }> = {
  red: { shape: '■', color: 'B3261E' },
  amber: { shape: '▲', color: '9A6200' },
  green: { shape: '●', color: '1B7340' },
};

const NO_LINE = { style: BorderStyle.NONE, size: 0, color: 'auto' };
const HAIRLINE = { style: BorderStyle.SINGLE, size: 2, color: INK.rule };
const BORDERLESS = {
  top: NO_LINE,
  bottom: NO_LINE,
  left: NO_LINE,
  right: NO_LINE,
  insideHorizontal: NO_LINE,
  insideVertical: NO_LINE,
};
/** A table this short is kept on one page. A longer one breaks between rows and repeats its header. */
const ROWS_KEPT_TOGETHER = 10;

/** Keeps line breaks, and drops the control characters that XML forbids and Word refuses. */
export function textRuns(text: string, look: IRunOptions = {}): TextRun[] {
  return text
    .split(/\r\n?|\n/)
    .map(
      (line, i) =>
        new TextRun({ ...look, text: line.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, ' '), break: i > 0 ? 1 : undefined }),
    );
}

export function statusRuns(status: Status | null | undefined): TextRun[] {
  return status ? [new TextRun({ text: `${STATUS_LOOK[status].shape}\u00A0`, color: STATUS_LOOK[status].color })] : [];
}

function grid(
  rows: Paragraph[][][],
  widths: number[],
  ruled: boolean,
  hasHeader: boolean,
  goesOn: boolean[] = [],
): Table {
  const whole = widths.reduce((sum, width) => sum + width);
  return new Table({
    layout: TableLayoutType.FIXED,
    width: { size: whole, type: WidthType.DXA },
    columnWidths: widths,
    borders: ruled ? { ...BORDERLESS, bottom: HAIRLINE, insideHorizontal: HAIRLINE } : BORDERLESS,
    margins: { top: 22, bottom: 22, left: 50, right: 50 },
    rows: rows.map(
      (cells, row) =>
        new TableRow({
          cantSplit: true,
          tableHeader: (hasHeader && row === 0) || undefined,
          children: cells.map((children, i) => {
            const spans = cells.length < widths.length;
            return new TableCell({
              children,
              width: { size: spans ? whole : widths[i], type: WidthType.DXA },
              columnSpan: spans ? widths.length : undefined,
              borders: { top: goesOn[row - 1] ? NO_LINE : undefined, bottom: goesOn[row] ? NO_LINE : undefined },
            });
          }),
        }),
    ),
  });
}

/** Paragraphs side by side, without rules. */
export function sideBySide(cells: Paragraph[][], pageWidth: number): Table {
  return grid(
    [cells],
    cells.map(() => Math.floor(pageWidth / cells.length)),
    false,
    false,
  );
}

/** Word allows no hyphen in a bookmark's name. */
export function bookmarkOf(sectionId: string): string {
  return sectionId.replaceAll('-', '_');
}

export function ruledTable({ columns, rows, small }: Cells, pageWidth: number, textSize?: number): Table {
  const hasHeader = columns.some(({ label }) => label);
  const total = columns.reduce((sum, { width = 1 }) => sum + width, 0);
  const all = hasHeader ? [columns.map(({ label }) => label), ...rows] : rows;
  const size = small ? 13 : textSize;
  const heads = ([first]: Cell[]): boolean => Boolean(rich(first).heads);
  const continues = (cells?: Cell[]): boolean => cells !== undefined && cells.length < columns.length && !heads(cells);
  const goesOn = all.map((cells, row) => heads(cells) || continues(all[row + 1]));
  const paragraphs = all.map((cells, row) =>
    cells.map((cell, i) => {
      const { text, status, detail, pageOf, strong, indent = 0 } = rich(cell);
      const label = hasHeader ? row === 0 : i === 0 && !textSize && !strong;
      const spans = cells.length < columns.length;
      const isSetIn = continues(cells) || (!columns[i].numeric && columns[i - 1]?.numeric);
      const leadsOn = goesOn[row] && !continues(cells);
      const paragraph = new Paragraph({
        style: 'TableText',
        alignment: columns[i].numeric && !spans ? AlignmentType.RIGHT : AlignmentType.LEFT,
        indent: isSetIn || indent ? { left: 150 * (indent || 1) } : undefined,
        keepNext: row < all.length - 1 && (rows.length <= ROWS_KEPT_TOGETHER || row < 2 || leadsOn),
        children: [
          ...statusRuns(status),
          ...textRuns(text, { size, bold: strong || (hasHeader && label), color: label ? INK.muted : undefined }),
          ...(detail ? textRuns(` ${detail}`, { color: INK.muted, size: 13 }) : []),
          ...(pageOf ? [new PageReference(bookmarkOf(pageOf))] : []),
        ],
      });
      return [paragraph];
    }),
  );
  return grid(
    paragraphs,
    columns.map(({ width = 1 }) => Math.floor((pageWidth * width) / total)),
    true,
    hasHeader,
    goesOn,
  );
}
