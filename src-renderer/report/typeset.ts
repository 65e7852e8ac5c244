// Lays a report out on sheets. A browser that breaks the pages itself does not tell where, so it could print no contents.
import type { Report, Section } from '../../src-main/export/report/document.ts';
import { svgOf } from '../charts/still.ts';
import { chartOf, coverElements, element, sectionElements } from './elements.ts';
import { breakIntoPages, stretchOf, type Page, type Piece } from './page-breaks.ts';
import './paper.css';

interface Placed extends Piece {
  node: HTMLElement;
  /** The table or list that it is a row of, or else the node itself. */
  block: HTMLElement;
  section?: Section;
  plots: { plot: HTMLElement; width: number; height: number }[];
}

/** A chart is drawn this much larger than it is printed, which makes its lettering as small as a table's. */
const CHART_SCALE = 1.23;
const MOST_STRETCH = { wide: 70, pair: 40, sketch: 20 };
const WORTH = { section: 250, heading: 110 };
const ROWS_KEPT_TOGETHER = 10;
/** How much more a gap between parts may take, on a page that its charts cannot fill. */
const MOST_SPREAD = 20;

function keepsWithNext(block: HTMLElement, row: number, rows: number): boolean {
  if (row < rows - 1) return (block.tagName === 'TABLE' && rows <= ROWS_KEPT_TOGETHER) || row === 0 || row === rows - 2;
  const next = block.nextElementSibling;
  const introduces = block.matches(':is(h1, h2, h3) + p') && !!next && !next.matches('h1, h2, h3');
  return introduces || block.matches('h1, h2, h3, .title, .subtitle') || !!next?.matches('.note, .banner + .figures');
}

function measured(blocks: HTMLElement[], section?: Section): Placed[] {
  let above = blocks[0].getBoundingClientRect().top;
  return blocks.flatMap((block) => {
    const rows = [...block.querySelectorAll<HTMLElement>(':scope > tbody > tr, :scope > li')];
    const { top } = block.getBoundingClientRect();
    const header = rows.length > 0 ? rows[0].getBoundingClientRect().top - top : 0;
    const plots = [...block.querySelectorAll<HTMLElement>('.plot')].map((plot) => ({
      plot,
      width: plot.offsetWidth,
      height: plot.offsetHeight,
    }));
    const stretch = block.matches('.figures')
      ? MOST_STRETCH[plots.length > 1 ? 'pair' : 'wide']
      : block.matches('.sketch:has(.plot)')
        ? MOST_STRETCH.sketch
        : 0;
    const worth = block.id ? WORTH.section : block.matches('h2, h3, .title, .figures, .sketch') ? WORTH.heading : 0;
    return (rows.length > 0 ? rows : [block]).map((node, row, { length }) => {
      const box = node.getBoundingClientRect();
      const gap = box.top - above;
      above = box.bottom;
      const isLast = block === blocks.at(-1) && row === length - 1;
      const keepWithNext =
        (section?.together && !isLast) ||
        keepsWithNext(block, row, length) ||
        node.matches('.continued:not(.spanning)');
      return { node, block, section, plots, height: box.height, gap, repeated: header, keepWithNext, worth, stretch };
    });
  });
}

/** A page's blocks. A table or list that began on an earlier page gets a new frame, with its header again. */
function blocksOn({ pieces }: Page<Placed>): HTMLElement[] {
  return [...Map.groupBy(pieces, ({ block }) => block)].map(([block, rows]) => {
    if (rows[0].node === block || !rows[0].node.previousElementSibling) return block;
    const frame = block.cloneNode() as HTMLElement;
    frame.append(...[...block.querySelectorAll(':scope > :is(colgroup, thead)')].map((part) => part.cloneNode(true)));
    (block.tagName === 'TABLE' ? frame.appendChild(element('tbody', '')) : frame).append(
      ...rows.map(({ node }) => node),
    );
    return frame;
  });
}

/** Spare height goes to the charts, and then to the gaps between parts. */
function bodyOf(page: Page<Placed>, limit: number, isLast: boolean): HTMLElement {
  const spare = Math.max(0, limit - page.height);
  const share = Math.min(1, spare / (stretchOf(page) || 1));
  for (const { plots, stretch } of page.pieces) {
    for (const { plot, width, height } of plots) {
      const chart = chartOf.get(plot);
      const stretched = Math.floor(height + share * stretch);
      plot.style.height = `${stretched}px`;
      if (chart)
        plot.append(
          svgOf(chart, { width: Math.round(CHART_SCALE * width), height: Math.round(CHART_SCALE * stretched) }),
        );
    }
  }
  const body = element('div', 'body', ...blocksOn(page));
  const gaps = body.querySelectorAll(':scope > :is(h1, h2, .figures)').length;
  const spread = isLast ? 0 : Math.min(MOST_SPREAD, (spare - share * stretchOf(page)) / (gaps || 1));
  body.style.setProperty('--spread', `${Math.floor(spread)}px`);
  body.style.setProperty('--spare', `${spare}px`);
  // One piece that is taller than a page is made smaller, so that none of it is lost.
  if (page.height > limit) body.style.zoom = String(limit / page.height);
  return body;
}

function margin(place: string, left: string, right: string): HTMLElement {
  const made = element('div', `margin ${place}`, element('span', '', left), element('span', '', right));
  return Object.assign(made, { ariaHidden: 'true' });
}

/** Each starts a page. */
function partsOf(sections: Section[]): Section[][] {
  const parts: Section[][] = [];
  for (const section of sections) {
    if (section.flows && parts.length > 0) parts[parts.length - 1].push(section);
    else parts.push([section]);
  }
  return parts;
}

/** Measures the report in `body`, an empty page, and says what goes on each page. That is half of the work. */
function* paginate(report: Report, body: HTMLElement): Generator<number, Page<Placed>[]> {
  const measure = (blocks: HTMLElement[], section?: Section): Placed[] => {
    // Each section is measured alone, after a stand-in for what precedes it, which gives its title its gap.
    const standIn = element('div', '', '·');
    body.replaceChildren(standIn, ...blocks);
    const pieces = measured([standIn, ...blocks], section).slice(1);
    body.replaceChildren();
    return pieces;
  };
  const pages = breakIntoPages(measure(coverElements(report)), body.clientHeight);
  let done = 0;
  for (const sections of partsOf(report.sections)) {
    const pieces: Placed[] = [];
    for (const section of sections) {
      pieces.push(...measure(sectionElements(section), section));
      yield ++done / report.sections.length / 2;
    }
    pages.push(...breakIntoPages(pieces, body.clientHeight));
  }
  return pages;
}

/** The fullest version that keeps to the report's limit, with the height that a page holds. */
function* fitted(report: Report): Generator<number, { pages: Page<Placed>[]; height: number }> {
  const body = element('div', 'body');
  const sheets = element('div', `sheets paper measuring ${report.paper}`, element('div', 'sheet', body));
  document.body.append(sheets);
  try {
    let pages: Page<Placed>[] = [];
    for (const sections of [report.sections, ...(report.limit?.shorter ?? [])]) {
      pages = yield* paginate({ ...report, sections }, body);
      if (pages.length <= (report.limit?.pages ?? Infinity)) break;
    }
    return { pages, height: body.clientHeight };
  } finally {
    sheets.remove();
  }
}

/** Yields the share done, often enough for a window to stay alive, and returns the sheets. Fonts must be loaded. */
export function* typeset(report: Report): Generator<number, HTMLElement> {
  const { pages, height } = yield* fitted(report);
  const sheets = element('article', `sheets paper ${report.paper}`);
  const pageOf = new Map<string, number>();
  for (const [i, page] of pages.entries()) {
    const margins = [
      margin('top', page.pieces[0].section?.header ?? report.header, report.marking),
      margin('bottom', 'Spectral Backtest', `Page ${i + 1} of ${pages.length}`),
    ];
    sheets.append(element('section', 'sheet', bodyOf(page, height, i === pages.length - 1), ...(i > 0 ? margins : [])));
    for (const { node } of page.pieces) if (node.id) pageOf.set(`#${node.id}`, i + 1);
    yield (1 + i / pages.length) / 2;
  }
  for (const link of sheets.querySelectorAll('a')) link.textContent = String(pageOf.get(link.hash) ?? '–');
  return sheets;
}
