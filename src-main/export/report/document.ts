// A report as the PDF and the DOCX both take it. Where its pages break is left to whatever lays it out.
import type { Banner, Block, Chart, Facts, Group, RichCell, Table } from '../../presentation/blocks.ts';
import type { ReviewIssue } from '../../workspace/index.ts';

/** A few headline figures in a row. */
export interface KeyFigures {
  kind: 'key-figures';
  items: { label: string; value: RichCell }[];
}

/** A few sentences with a small chart beside them. */
export interface Sketch {
  kind: 'sketch';
  banner: Banner;
  chart: Chart | null;
}

export type ReportBlock = Block | KeyFigures | Sketch;

/** Its charts stand side by side in one row. A table's row of one cell spans it. */
export type PaperBlock = Exclude<ReportBlock, Group | Facts>;

export interface Section {
  id: string;
  title: string;
  subtitle?: string;
  /** For the pages that open with it, in place of the report's. */
  header?: string;
  /** It goes on where the section before it ends. Any other starts a page. */
  flows?: boolean;
  /** It is a part of the section before it. */
  minor?: boolean;
  /** It is short, and is better moved to the next page than split. */
  together?: boolean;
  /** In larger print, for the page that everyone reads. */
  large?: boolean;
  blocks: PaperBlock[];
}

export const REPORT_FORMS = ['committee', 'evidence'] as const;
export type ReportForm = (typeof REPORT_FORMS)[number];

export interface Report {
  form: ReportForm;
  title: string;
  subject: string;
  marking: string;
  paper: 'a4' | 'letter';
  /** For the running header. */
  header: string;
  cover: Facts;
  contents: Table;
  sections: Section[];
  /** Where `sections` take more than `pages`, the first of the `shorter` versions that fits is printed. */
  limit?: { pages: number; shorter: Section[][] };
  /** A preview, which lacks some desks' pages. */
  cutShort: boolean;
  /** The file's name, without its ending. */
  fileStem: string;
  /** Which issue of a review it would be. Null for a report on no review. */
  issue: ReviewIssue | null;
  /** Each run's doubts, staleness and withdrawal as the report shows them, to notice a change before it is issued. */
  statuses: string[];
  /** What it was made from: its runs, and the head of the audit log. */
  runIds: number[];
  head: { sequence: number; hash: string };
}

export function chartsIn(block: PaperBlock): Chart[] {
  return block.kind === 'charts' ? block.charts : block.kind === 'sketch' && block.chart ? [block.chart] : [];
}

export function chartsOf(sections: Section[]): Chart[] {
  return sections.flatMap(({ blocks }) => blocks.flatMap(chartsIn));
}
