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
}

export type Cell = string | RichCell;

export interface TableColumn {
  label: string;
  numeric?: boolean;
  help?: string;
  /** Its share of the width in print, 1 by default. */
  width?: number;
}

export interface Table {
  kind: 'table';
  title?: string;
  columns: TableColumn[];
  rows: Cell[][];
  note?: string;
}

export interface Banner {
  kind: 'banner';
  status: Status | null;
  label: string;
  sentence: string;
  details: string[];
}

export interface Facts {
  kind: 'facts';
  items: [label: string, value: string][];
}

export interface ChartSeries {
  name: string;
  /** A band fills the space between `y` and `upper`. `linked` is a line with a marker at each point. */
  style: 'line' | 'hairline' | 'dashed' | 'linked' | 'step' | 'bars' | 'dots' | 'marks' | 'band';
  tone: 'accent' | 'ink' | 'muted' | 'alert';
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
}

export interface Chart {
  id: string;
  title: string;
  caption: string;
  /** Takes the full width. */
  wide?: boolean;
  x: Axis;
  y: Axis;
  /** Where x counts days, their names. */
  days?: string[];
  series: ChartSeries[];
  zones?: { from: number; to: number; status: Status; label: string }[];
}

export type Block =
  | Table
  | Banner
  | Facts
  | { kind: 'heading'; text: string }
  | { kind: 'paragraph'; text: string }
  | { kind: 'list'; items: string[] }
  | { kind: 'charts'; charts: Chart[] }
  | { kind: 'signatures'; people: { role: string; name: string }[] };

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

export function rich(cell: Cell): RichCell {
  return typeof cell === 'string' ? { text: cell } : cell;
}
