// What the window, the PDF and the DOCX all show. Every figure is already text, so the three cannot disagree.

export type Status = 'red' | 'amber' | 'green';

export interface RichCell {
  text: string;
  /** Smaller, beside or under the text. */
  detail?: string;
  /** Drawn with a shape as well as a colour. */
  status?: Status;
  /** Explains an abbreviation. */
  help?: string;
  /** In a report, the id of a section, whose page number follows the text. */
  pageOf?: string;
  /** On paper, for a total's line among its parts. */
  strong?: boolean;
  /** On paper, its depth in a tree. */
  indent?: number;
  /** On paper, alone in its row, it heads the row below and does not continue the one above. */
  heads?: boolean;
}

export type Cell = string | RichCell;

export interface TableColumn {
  label: string;
  numeric?: boolean;
  help?: string;
  /** Its share of the width in print, 1 by default. */
  width?: number;
  /** On paper, its texts stand under their rows at the page's width, as any column's do if they are long. */
  beneath?: boolean;
}

export interface Table {
  kind: 'table';
  title?: string;
  columns: TableColumn[];
  rows: Cell[][];
  note?: string;
  /** On paper, in smaller print, as a table of more than ten columns always is. */
  small?: boolean;
}

export interface Banner {
  kind: 'banner';
  status: Status | null;
  label: string;
  sentence: string;
  details: string[];
  /** Why the answer cannot be taken as it stands, such as doubt about the data. They stand out under the sentence. */
  cautions?: string[];
}

/** One line that answers a question, with its evidence folded beneath. */
export interface Group {
  kind: 'group';
  title: string;
  lead: Cell;
  blocks: Block[];
}

export interface Facts {
  kind: 'facts';
  items: [label: string, value: string][];
}

/** For lines of equal standing, such as several models' VaRs. None is a status colour. */
export const PEER_TONES = ['accent', 'teal', 'violet', 'ink', 'rose', 'sky'] as const;

export interface ChartSeries {
  name: string;
  /**
   * A band fills the space between `y` and `upper`. `linked` is a line with a marker at each point. `ticks` are short
   * upright strokes, for events on named rows.
   */
  style: 'line' | 'hairline' | 'dashed' | 'linked' | 'step' | 'bars' | 'dots' | 'marks' | 'ticks' | 'band';
  tone: (typeof PEER_TONES)[number] | 'muted' | 'alert';
  x: number[];
  y: (number | null)[];
  upper?: number[];
  /** Names each point under the pointer. */
  names?: string[];
}

export interface Axis {
  label: string;
  min?: number;
  max?: number;
  whole?: boolean;
  logarithmic?: boolean;
  /** On y, makes it rows: row 0 has the first name, and is at the top. A row named '' has no label. */
  names?: string[];
}

/** A labelled line across the chart, at a value of one axis. */
export interface Marker {
  axis: 'x' | 'y';
  /** Shades the stretch of the x axis within which the marked day is uncertain. */
  range?: [from: number, to: number];
  at: number;
  label: string;
}

/** A point beyond an axis's end, which is drawn at that end and labelled. */
export interface Outlier {
  x: number;
  y: number;
  label: string;
}

export interface Chart {
  id: string;
  title: string;
  caption: string;
  /** Takes the full width. */
  wide?: boolean;
  /** In pixels, where the usual 200 or so will not do. A page holds 900. */
  height?: number;
  x: Axis;
  y: Axis;
  /** Where x counts days, their names. */
  days?: string[];
  series: ChartSeries[];
  zones?: { from: number; to: number; status: Status; label: string }[];
  markers?: Marker[];
  outliers?: Outlier[];
}

export type Block =
  | Table
  | Banner
  | Facts
  | Group
  | { kind: 'heading'; text: string }
  | { kind: 'paragraph'; text: string }
  | { kind: 'list'; items: string[] }
  | { kind: 'charts'; charts: Chart[] }
  | { kind: 'signatures'; people: { role: string; name: string; note?: string }[] };

export function table(columns: (string | TableColumn)[], rows: Cell[][], rest: Partial<Table> = {}): Table {
  return { kind: 'table', columns: columns.map((c) => (typeof c === 'string' ? { label: c } : c)), rows, ...rest };
}

export function numeric(label: string, help?: string): TableColumn {
  return { label, numeric: true, help };
}

export const heading = (text: string): Block => ({ kind: 'heading', text });
export const paragraph = (text: string): Block => ({ kind: 'paragraph', text });
export const list = (items: string[]): Block => ({ kind: 'list', items });
export const facts = (items: Facts['items']): Facts => ({ kind: 'facts', items });
export const group = (title: string, lead: Cell, blocks: Block[]): Group => ({ kind: 'group', title, lead, blocks });

export function rich(cell: Cell): RichCell {
  return typeof cell === 'string' ? { text: cell } : cell;
}

/** Each group with its leading line alone. */
export function leadsOnly(blocks: Block[]): Block[] {
  return blocks.map((block) => (block.kind === 'group' ? { ...block, blocks: [] } : block));
}
