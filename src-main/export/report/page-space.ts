// About how much of a page a block takes, in pixels, to decide what fits on a desk's two pages.
import { rich, type Block, type Chart, type Table } from '../../presentation/blocks.ts';
import { chartRows, onPaper, PAGE_WIDTH, type PaperBlock, type Report } from './document.ts';

export const PAGE_HEIGHT: Record<Report['paper'], number> = { a4: 990, letter: 923 };
const GAP = 9;
/** With its title and caption, at its least height. */
const CHART_ROW = 190;
const CHART_HEIGHT = { least: 165, most: 280 };

/** A letter is about half as wide as its font is large, and words that wrap leave some of each line unused. */
function textHeight(text: string, fontSize: number, width = PAGE_WIDTH): number {
  const lines = text.split('\n').map(({ length }) => Math.max(1, Math.ceil((0.52 * fontSize * length) / width)));
  return 1.37 * fontSize * lines.reduce((sum, count) => sum + count);
}

const sum = (heights: number[]): number => heights.reduce((total, height) => total + height, 0);

function tableHeight({ title, columns, rows, note }: Table): number {
  const unit = PAGE_WIDTH / sum(columns.map(({ width = 1 }) => width));
  const header = columns.some(({ label }) => label) ? [columns.map(({ label }) => label)] : [];
  const heights = [...header, ...rows].map((row) => {
    const cells = row.map((cell, i) => textHeight(rich(cell).text, 10.4, unit * (columns[i].width ?? 1) - 6));
    return 5 + Math.max(...cells);
  });
  return sum(heights) + (title ? 20 : 0) + (note ? textHeight(note, 10) : 0);
}

function blockHeight(block: PaperBlock): number {
  switch (block.kind) {
    case 'table':
      return tableHeight(block);
    case 'banner': {
      const lines = [block.label, ...(block.cautions ?? []), ...block.details].map((line) => 3 + textHeight(line, 12));
      return textHeight(block.sentence, 16) + sum(lines);
    }
    case 'list':
      return sum(block.items.map((item) => 2 + textHeight(item, 12)));
    case 'heading':
    case 'paragraph':
      return textHeight(block.text, block.kind === 'heading' ? 15 : 12);
    default:
      return 0;
  }
}

function heightOf(blocks: Block[]): number {
  const rowsOfCharts = blocks.flatMap((block) => (block.kind === 'charts' ? chartRows(block.charts) : [])).length;
  const others = onPaper(blocks.filter(({ kind }) => kind !== 'charts'));
  return rowsOfCharts * CHART_ROW + sum(others.map((block) => GAP + blockHeight(block)));
}

export class PageSpace {
  private left: number;

  constructor(pixels: number) {
    this.left = pixels;
  }

  take(blocks: Block[]): void {
    this.left -= heightOf(blocks);
  }

  takeIfFree(blocks: Block[]): boolean {
    const isFree = heightOf(blocks) <= this.left;
    if (isFree) this.take(blocks);
    return isFree;
  }

  /** The height at which these charts use up most of what is left. */
  chartHeight(charts: Chart[]): number {
    const each = Math.max(0, this.left) / Math.max(1, chartRows(charts).length);
    return Math.min(CHART_HEIGHT.most, Math.floor(CHART_HEIGHT.least + 0.8 * each));
  }
}
