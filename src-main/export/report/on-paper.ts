// Blocks made fit for paper: nothing folded, no empty column, no long text in a narrow one, and nothing taller than a page.
import { rich, table, type Cell, type Chart, type ChartSeries, type Table } from '../../presentation/blocks.ts';
import { shortened } from '../../words.ts';
import type { PaperBlock, ReportBlock, Section } from './document.ts';

/** In pixels, between the margins. */
const PAGE_WIDTH = 665;
const PIXELS_PER_LETTER = 5.5;
const SMALL_PRINT = 0.86;
const HEADER_LENGTH = 80;
const LINES_IN_PIECE = 12;
const LINES_IN_CELL = 2.5;

/** In pieces of a few lines at that width, broken between words where there are any. Pages break only between pieces. */
function inPieces(text: string, width = PAGE_WIDTH): string[] {
  if (text.length <= LINES_IN_PIECE) return [text];
  const most = text
    .slice(0, (LINES_IN_PIECE * Math.max(80, width)) / PIXELS_PER_LETTER)
    .split('\n', LINES_IN_PIECE)
    .join('\n');
  if (most.length === text.length) return [text];
  const atSpace = text[most.length] === '\n' ? most.length : most.lastIndexOf(' ');
  const end = atSpace > 0 ? atSpace : most.replace(/\p{Cs}$/u, '').length;
  return [text.slice(0, end), ...inPieces(text.slice(end).trimStart(), width)];
}

/** A row with a long text goes on in further rows. */
function continued(row: Cell[], widths: number[]): Cell[][] {
  const columns = row.map((cell, i): Cell[] => {
    const { text, detail = '' } = rich(cell);
    const [texts, details] = [inPieces(text, widths[i]), inPieces(detail, widths[i])];
    if (texts.length + details.length === 2) return [cell];
    const rest = [...texts.slice(1), ...details.filter(Boolean).map((piece) => ({ text: '', detail: piece }))];
    return [{ ...rich(cell), text: texts[0], detail: undefined }, ...rest];
  });
  const length = Math.max(...columns.map((pieces) => pieces.length));
  return length === 1 ? [row] : Array.from({ length }, (_, i) => columns.map((pieces) => pieces[i] ?? ''));
}

/** Pixels that a cell needs for what may not wrap: a figure, a date, or an ordinary word with a count beside it. */
function unbroken(cell: Cell, numeric = false): number {
  const { text, status, detail = '' } = rich(cell);
  const mark = status ? 11 : 0;
  if (numeric) return 8 + 6.1 * text.length + 5.2 * detail.length + mark;
  const words = text.match(/\d{4}-\d\d-\d\d|\p{L}{3,13}/gu) ?? [];
  const beside = /^\d+$/.test(detail) ? 16 : 0;
  return words.reduce((most, { length }) => Math.max(most, 18 + 5.6 * length + mark + beside), 0);
}

/** Words that follow a figure are set in from it. */
function neededWidths({ columns, rows, small }: Table): number[] {
  return columns.map(({ label, numeric }, i) => {
    const heading = 8 + 5.8 * Math.max(...label.split(' ').map(({ length }) => length));
    const inset = !numeric && columns[i - 1]?.numeric ? 12 : 0;
    const most = rows.reduce(
      (widest, row) => Math.max(widest, row.length > 1 ? unbroken(row[i], numeric) : 0),
      heading,
    );
    return (small ? SMALL_PRINT : 1) * (inset + most);
  });
}

export function fitsPage(whole: Table): boolean {
  return neededWidths(whole).reduce((sum, width) => sum + width, 0) <= PAGE_WIDTH;
}

/** In pixels. Columns that need it take width from the others. */
function widthsOf(whole: Table): number[] {
  const needed = neededWidths(whole);
  let widths = whole.columns.map(({ width = 1 }) => width);
  for (let round = 0; round < 8; round++) {
    const scale = PAGE_WIDTH / widths.reduce((sum, width) => sum + width);
    widths = widths.map((width, i) => Math.max(scale * width, needed[i]));
  }
  return widths.map(Math.round);
}

const isBlank = (cell: Cell = ''): boolean => !rich(cell).text && !rich(cell).detail && !rich(cell).pageOf;

function keepingColumns(whole: Table, isKept: (column: number) => boolean): Table {
  const kept = <Item>(items: Item[]): Item[] => items.filter((_, i) => isKept(i));
  return { ...whole, columns: kept(whole.columns), rows: whole.rows.map((row) => (row.length > 1 ? kept(row) : row)) };
}

export function withoutEmptyColumns(whole: Table): Table {
  return keepingColumns(whole, (i) => i === 0 || whole.rows.some((row) => !isBlank(row[i])));
}

const lettersOf = (cell: Cell = ''): number => rich(cell).text.length + (rich(cell).detail?.length ?? 0);

const isTooLong = (cell: Cell, width: number): boolean => lettersOf(cell) * PIXELS_PER_LETTER > LINES_IN_CELL * width;

/** A name that is too long for its column stands above its row. */
function headed(row: Cell[], { columns, small }: Table, widths: number[]): Cell[][] {
  const name = columns[0].numeric ? 1 : 0;
  if (small || columns.length < 3 || !isTooLong(row[name], widths[name])) return continued(row, widths);
  return [[{ ...rich(row[name]), heads: true }], ...continued(row.with(name, ''), widths)];
}

/**
 * A text that is too long for the widest column stands under its row, at the page's width. Where most of the column's
 * texts are, they all do, and the column goes.
 */
function tableOnPaper(given: Table): Table {
  const filled = withoutEmptyColumns(given);
  const full = { ...filled, small: filled.small || filled.columns.length > 10 };
  const [{ columns, rows }, usual] = [full, widthsOf(full)];
  const asked = columns.findIndex(({ beneath }) => beneath);
  const prose = asked >= 0 ? asked : usual.indexOf(Math.max(...usual.slice(1)), 1);
  const mayMove = !full.small && columns.length > 2 && !columns[prose].numeric;
  const isLong = (row: Cell[]): boolean => mayMove && isTooLong(row[prose], usual[prose]);
  const movesAll = asked >= 0 || 2 * rows.filter(isLong).length > rows.filter((row) => !isBlank(row[prose])).length;
  const moves = (row: Cell[]): boolean => row.length > 1 && (movesAll || isLong(row));
  const emptied = { ...full, rows: rows.map((row) => (moves(row) ? row.with(prose, '') : row)) };
  const rest = keepingColumns(emptied, (i) => !movesAll || i !== prose);
  const widths = widthsOf(rest);
  const spanning = (cell: Cell): Cell[][] => (isBlank(cell) ? [] : continued([cell], [PAGE_WIDTH]));
  return {
    ...rest,
    columns: rest.columns.map((column, i) => ({ ...column, width: widths[i] })),
    rows: rest.rows.flatMap((row, i) =>
      rows[i].length === 1
        ? spanning(row[0])
        : [...headed(row, rest, widths), ...(moves(rows[i]) ? spanning(rows[i][prose]) : [])],
    ),
  };
}

/** A long name keeps both its ends, since names that begin alike often differ only at the end. */
export function abridged(name: string, most: number): string {
  const letters = [...name];
  if (letters.length <= most) return name;
  const tail = letters.slice(-Math.floor(most / 3) - 1).join('');
  const end = (tail.includes(' ') ? tail.slice(tail.indexOf(' ')) : tail).trim();
  return `${shortened(name, most - [...end].length - 1)} ${end}`;
}

/** Labels beside their values, with no header. */
export function labelled(rows: Cell[][], labelWidth = 0.21): Table {
  return table(
    [
      { label: '', width: labelWidth },
      { label: '', width: 1 - labelWidth },
    ],
    rows,
  );
}

/** Each wide chart has a row, and the others follow in pairs. */
function chartRows(charts: Chart[]): Chart[][] {
  const halves = charts.filter(({ wide }) => !wide);
  return [
    ...charts.filter(({ wide }) => wide).map((chart) => [chart]),
    ...halves.flatMap((_, i) => (i % 2 === 0 ? [halves.slice(i, i + 2)] : [])),
  ];
}

/** With only the digits and the points that paper can show, since a large book has a thousand charts. */
function lightened(chart: Chart): Chart {
  const series = chart.series.map((one): ChartSeries => {
    if (one.style !== 'step' && one.style !== 'line' && one.style !== 'hairline') return { ...one, names: undefined };
    const kept = [...one.x.keys()].filter((i) => one.y[i] !== one.y[i - 1] || one.y[i] !== one.y[i + 1]);
    return { ...one, x: kept.map((i) => one.x[i]), y: kept.map((i) => one.y[i] && Number(one.y[i].toPrecision(6))) };
  });
  return { ...chart, series };
}

function onPaper(blocks: ReportBlock[], printed: (chart: Chart) => Chart): PaperBlock[] {
  return blocks.flatMap((block): PaperBlock[] => {
    switch (block.kind) {
      case 'group':
        return onPaper(
          [{ kind: 'paragraph', text: `${block.title} ${rich(block.lead).text}` }, ...block.blocks],
          printed,
        );
      case 'facts':
        return onPaper([labelled(block.items)], printed);
      case 'table':
        return block.rows.length > 0 ? [tableOnPaper(block)] : [];
      case 'paragraph':
        return block.text ? inPieces(block.text).map((text) => ({ ...block, text })) : [];
      case 'list':
        return block.items.length > 0 ? [{ ...block, items: block.items.flatMap((item) => inPieces(item)) }] : [];
      case 'charts':
        return chartRows(block.charts).map((charts) => ({ ...block, charts: charts.map(printed) }));
      case 'sketch':
        return [{ ...block, chart: block.chart && printed(block.chart) }];
      default:
        return [block];
    }
  });
}

/** Its charts' ids begin with its own, so that no two in a report are the same. */
export function section(id: string, title: string, blocks: ReportBlock[], rest: Partial<Section> = {}): Section {
  const placed = (chart: Chart): Chart => ({ ...chart, id: `${id} ${chart.id}` });
  return { id, title, blocks: onPaper(blocks, (chart) => lightened(placed(chart))), ...rest };
}

export function headerOf(title: string, subject: string): string {
  return shortened(`${shortened(title, HEADER_LENGTH / 2)} · ${subject}`, HEADER_LENGTH);
}
