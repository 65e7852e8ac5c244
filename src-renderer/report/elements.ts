// Blocks as elements for paper. Made by hand, since a large book has 100,000 cells and none of them ever changes.
import type { PaperBlock, Report, Section } from '../../src-main/export/report/document.ts';
import type { Banner, Cell, Chart, Table } from '../../src-main/presentation/blocks.ts';

/** The chart that each plot awaits. It is drawn once its page has settled its size. */
export const chartOf = new WeakMap<Element, Chart>();

export function element(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

/** A date must not break at its hyphens, and in a tabular face a ≤ would lose its meaning as text: see fonts.css. */
function intact(text: string): (Node | string)[] {
  if (!/\d-\d\d-|≤/.test(text)) return [text];
  return text.split(/(\d{4}-\d\d-\d\d|≤)/).map((piece, i) => (i % 2 ? element('span', 'intact', piece) : piece));
}

function detailOf(detail: string, numeric: boolean): (Node | string)[] {
  if (numeric) return [element('span', /^\d\.\d{4}$/.test(detail) ? 'detail short' : 'detail', ` ${detail}`)];
  return [' ', element('span', detail.length <= 14 ? 'detail intact' : 'detail', detail)];
}

function cellOf(cell: Cell, numeric = false): HTMLElement {
  const { text, status = '', detail, pageOf } = typeof cell === 'string' ? { text: cell } : cell;
  const made = element('td', `${numeric ? 'numeric ' : ''}${status}`, ...intact(text));
  if (detail) made.append(...detailOf(detail, numeric));
  if (pageOf) made.append(Object.assign(element('a', ''), { href: `#${pageOf}` }));
  return made;
}

function tableOf({ title, columns, rows, note }: Table): HTMLElement[] {
  const total = columns.reduce((sum, { width = 1 }) => sum + width, 0);
  const widths = columns.map(({ width = 1 }) =>
    Object.assign(element('col', ''), { style: `width: ${(100 * width) / total}%` }),
  );
  const headed = columns.some(({ label }) => label);
  const labels = columns.map(({ label, numeric }) => element('th', numeric ? 'numeric' : '', label));
  const body = element('tbody', '');
  for (const row of rows) body.append(element('tr', '', ...row.map((cell, i) => cellOf(cell, columns[i].numeric))));
  const table = element(
    'table',
    !headed ? 'facts' : columns.length > 10 ? 'dense' : '',
    element('colgroup', '', ...widths),
    ...(headed ? [element('thead', '', element('tr', '', ...labels))] : []),
    body,
  );
  return [...(title ? [element('p', 'title', title)] : []), table, ...(note ? [element('p', 'note', note)] : [])];
}

function bannerOf({ status, label, sentence, cautions = [], details }: Banner): HTMLElement {
  const banner = element(
    'div',
    'banner',
    element('p', `label ${status ?? ''}`, label),
    element('p', 'sentence', sentence),
    ...cautions.map((caution) => element('p', 'caution amber', caution)),
    ...details.map((detail) => element('p', '', detail)),
  );
  banner.style.setProperty('--tone', `var(--${status ?? 'muted'})`);
  return banner;
}

function figureOf(chart: Chart): HTMLElement {
  const plot = Object.assign(element('div', 'plot'), { role: 'img', ariaLabel: chart.title });
  if (chart.height) plot.style.setProperty('--height', `${chart.height}px`);
  chartOf.set(plot, chart);
  return element('figure', '', element('p', 'title', chart.title), plot, element('figcaption', '', chart.caption));
}

function elementsOf(block: PaperBlock, headingTag: string): HTMLElement[] {
  switch (block.kind) {
    case 'heading':
      return [element(headingTag, '', block.text)];
    case 'paragraph':
      return [element('p', '', block.text)];
    case 'list':
      return [element('ul', '', ...block.items.map((item) => element('li', '', item)))];
    case 'table':
      return tableOf(block);
    case 'banner':
      return [bannerOf(block)];
    case 'charts':
      return [element('div', 'figures', ...block.charts.map(figureOf))];
    case 'signatures': {
      const boxes = block.people.map(({ role, name }) =>
        element(
          'div',
          '',
          element('p', 'muted', role),
          element('p', 'name', name),
          element('p', 'note', 'Signature and date'),
        ),
      );
      return [element('div', 'signatures', ...boxes)];
    }
  }
}

export function sectionElements({ id, title, subtitle, minor, blocks }: Section): HTMLElement[] {
  return [
    Object.assign(element(minor ? 'h2' : 'h1', minor ? 'minor' : '', title), { id }),
    ...(subtitle ? [element('p', 'subtitle', subtitle)] : []),
    ...blocks.flatMap((block) => elementsOf(block, minor ? 'h3' : 'h2')),
  ];
}

export function coverElements({ marking, title, subject, cover, contents }: Report): HTMLElement[] {
  const facts = cover.items.map(([label, value]) =>
    element('p', '', element('span', 'muted', label), element('span', '', value)),
  );
  const [caption, table] = tableOf(contents);
  caption.classList.add('contents');
  table.className = 'contents';
  return [
    element(
      'div',
      'cover',
      element('p', 'marking', marking),
      element('p', 'name', title),
      element('p', 'subject', subject),
      ...facts,
    ),
    caption,
    table,
  ];
}
