// A report as the PDF and the DOCX both take it: nothing folded, and nothing too long for one page.
import {
  rich,
  table,
  type Block,
  type Cell,
  type Chart,
  type ChartSeries,
  type Facts,
  type Group,
  type Table,
} from '../../presentation/blocks.ts';
import { shortened } from '../../words.ts';

/** Its charts stand side by side in one row. */
export type PaperBlock = Exclude<Block, Group | Facts>;

export interface Section {
  id: string;
  title: string;
  subtitle?: string;
  /** In a book, a desk's pages each carry its name. */
  header?: string;
  /** It goes on where the section before it ends. Any other starts a page. */
  flows?: boolean;
  /** It is a part of the section before it. */
  minor?: boolean;
  blocks: PaperBlock[];
}

export interface Report {
  title: string;
  subject: string;
  marking: string;
  paper: 'a4' | 'letter';
  /** For the running header. */
  header: string;
  cover: Facts;
  contents: Table;
  sections: Section[];
  /** A preview, which lacks some desks' pages. */
  cutShort: boolean;
  /** What it was made from: its runs, and the head of the audit log. */
  runIds: number[];
  head: { sequence: number; hash: string };
}

/** In pixels, between the margins. */
export const PAGE_WIDTH = 665;
const HEADER_LENGTH = 80;
const MOST_LINES = 15;
const PIXELS_PER_LETTER = 6;

/** In pieces of a few lines at that width, broken between words where there are any. */
function inPieces(text: string, width = PAGE_WIDTH): string[] {
  if (text.length <= MOST_LINES) return [text];
  const most = text
    .slice(0, (MOST_LINES * Math.max(80, width)) / PIXELS_PER_LETTER)
    .split('\n', MOST_LINES)
    .join('\n');
  if (most.length === text.length) return [text];
  const atSpace = text[most.length] === '\n' ? most.length : most.lastIndexOf(' ');
  const end = atSpace > 0 ? atSpace : most.replace(/\p{Cs}$/u, '').length;
  return [text.slice(0, end), ...inPieces(text.slice(end).trimStart(), width)];
}

/** A row with a long text goes on in further rows, since pages break only between rows. */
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

/** Pixels that a cell needs for what may not wrap: a figure, a date or an ordinary word. */
function unbroken(cell: Cell, numeric = false): number {
  const { text, status, detail = '' } = rich(cell);
  if (numeric) return 10 + 6 * text.length + 5.5 * detail.length + (status ? 11 : 0);
  const words = text.match(/\d{4}-\d\d-\d\d|\p{L}{5,13}/gu) ?? [];
  return words.reduce((most, { length }) => Math.max(most, 20 + 5.6 * length + (status ? 11 : 0)), 0);
}

/** In pixels. Columns that need it take width from the others, but not in a dense table, whose print is smaller. */
function widthsOf({ columns, rows }: Table): number[] {
  const needed = columns.map(({ numeric }, i) =>
    rows.reduce((most, row) => Math.max(most, columns.length > 10 ? 0 : unbroken(row[i], numeric)), 0),
  );
  let widths = columns.map(({ width = 1 }) => width);
  for (let round = 0; round < 4; round++) {
    const scale = PAGE_WIDTH / widths.reduce((sum, width) => sum + width);
    widths = widths.map((width, i) => Math.max(scale * width, needed[i]));
  }
  return widths.map(Math.round);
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
export function chartRows(charts: Chart[]): Chart[][] {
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

export function onPaper(blocks: Block[]): PaperBlock[] {
  return blocks.flatMap((block): PaperBlock[] => {
    switch (block.kind) {
      case 'group':
        return onPaper([{ kind: 'paragraph', text: `${block.title} ${rich(block.lead).text}` }, ...block.blocks]);
      case 'facts':
        return onPaper([labelled(block.items)]);
      case 'table': {
        const widths = widthsOf(block);
        const columns = block.columns.map((column, i) => ({ ...column, width: widths[i] }));
        const rows = block.rows.flatMap((row) => continued(row, widths));
        return rows.length > 0 ? [{ ...block, columns, rows }] : [];
      }
      case 'paragraph':
        return block.text ? inPieces(block.text).map((text) => ({ ...block, text })) : [];
      case 'list':
        return block.items.length > 0 ? [{ ...block, items: block.items.flatMap((item) => inPieces(item)) }] : [];
      case 'charts':
        return chartRows(block.charts).map((charts) => ({ ...block, charts: charts.map(lightened) }));
      default:
        return [block];
    }
  });
}

export function section(id: string, title: string, blocks: Block[], rest: Partial<Section> = {}): Section {
  return { id, title, blocks: onPaper(blocks), ...rest };
}

export function headerOf(title: string, subject: string): string {
  return shortened(`${shortened(title, HEADER_LENGTH / 2)} · ${subject}`, HEADER_LENGTH);
}

export function chartsOf({ sections }: Report): Chart[] {
  return sections.flatMap(({ blocks }) => blocks.flatMap((block) => (block.kind === 'charts' ? block.charts : [])));
}
