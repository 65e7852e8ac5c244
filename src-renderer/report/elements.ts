// Blocks as elements for paper. Made by hand, since a large book has 100,000 cells and none of them ever changes.
import type { KeyFigures, PaperBlock, Report, Section } from '../../src-main/export/report/document.ts';
import type { Banner, Cell, Chart, Table } from '../../src-main/presentation/blocks.ts';

/** The chart that each plot awaits. It is drawn once its page has settled its size. */
export const chartOf = new WeakMap<Element, Chart>();

export function element(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

/** A date must not break at its hyphens, and in a tabular face a ≤ or < would lose its meaning as text: see fonts.css. */
function intact(text: string): (Node | string)[] {
  if (!/\d-\d\d-|[≤<]/.test(text)) return [text];
  return text.split(/(\d{4}-\d\d-\d\d|[≤<])/).map((piece, i) => (i % 2 ? element('span', 'intact', piece) : piece));
}

function detailOf(detail: string, numeric: boolean): (Node | string)[] {
  if (numeric)
    return [element('span', /^\d\.\d{4}$/.test(detail) ? 'detail short' : 'detail', ...intact(` ${detail}`))];
  return [' ', element('span', detail.length <= 14 ? 'detail intact' : 'detail', ...intact(detail))];
}

function cellOf(cell: Cell, numeric = false): HTMLElement {
  const { text, status, detail, pageOf, strong, indent } = typeof cell === 'string' ? { text: cell } : cell;
  const made = element(
    'td',
    [numeric && 'numeric', strong && 'strong', status].filter(Boolean).join(' '),
    ...intact(text),
  );
  if (indent) made.style.paddingLeft = `${indent}em`;
  if (detail) made.append(...detailOf(detail, numeric));
  if (pageOf) made.append(Object.assign(element('a', ''), { href: `#${pageOf}` }));
  return made;
}

function tableOf({ title, columns, rows, note, small }: Table): HTMLElement[] {
  const total = columns.reduce((sum, { width = 1 }) => sum + width, 0);
  const widths = columns.map(({ width = 1 }) =>
    Object.assign(element('col', ''), { style: `width: ${(100 * width) / total}%` }),
  );
  const headed = columns.some(({ label }) => label);
  const labels = columns.map(({ label, numeric }) => element('th', numeric ? 'numeric' : '', label));
  const body = element('tbody', '');
  for (const row of rows) {
    const spans = row.length < columns.length;
    const heads = typeof row[0] !== 'string' && row[0].heads;
    if (spans && !heads) body.lastElementChild?.classList.add('continued');
    const cells = spans
      ? [Object.assign(cellOf(row[0]), { colSpan: columns.length })]
      : row.map((cell, i) => cellOf(cell, columns[i].numeric));
    body.append(element('tr', heads ? 'continued' : spans ? 'spanning' : '', ...cells));
  }
  const table = element(
    'table',
    small ? 'dense' : headed ? '' : 'facts',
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
    element('p', 'sentence', ...intact(sentence)),
    ...cautions.map((caution) => element('p', 'caution amber', caution)),
    ...details.map((detail) => element('p', '', ...intact(detail))),
  );
  banner.style.setProperty('--tone', `var(--${status ?? 'muted'})`);
  return banner;
}

function figureOf(chart: Chart): HTMLElement {
  const plot = Object.assign(element('div', 'plot'), {
    role: 'img',
    ariaLabel: chart.title || chart.series.map(({ name }) => name).join(', '),
  });
  if (chart.height) plot.style.setProperty('--height', `${chart.height}px`);
  chartOf.set(plot, chart);
  const title = chart.title ? [element('p', 'title', chart.title)] : [];
  return element('figure', '', ...title, plot, ...(chart.caption ? [element('figcaption', '', chart.caption)] : []));
}

function keyFigureOf({ label, value: { text, status, detail = '' } }: KeyFigures['items'][number]): HTMLElement {
  return element(
    'div',
    '',
    element('p', 'muted', label),
    element('p', `value ${status ?? ''}`, text),
    element('p', 'note', detail),
  );
}

function elementsOf(block: PaperBlock, headingTag: string): HTMLElement[] {
  switch (block.kind) {
    case 'heading':
      return [element(headingTag, '', block.text)];
    case 'paragraph':
      return [element('p', '', ...intact(block.text))];
    case 'list':
      return [element('ul', '', ...block.items.map((item) => element('li', '', ...intact(item))))];
    case 'table':
      return tableOf(block);
    case 'banner':
      return [bannerOf(block)];
    case 'charts':
      return [element('div', 'figures', ...block.charts.map(figureOf))];
    case 'key-figures':
      return [element('div', 'key-figures', ...block.items.map(keyFigureOf))];
    case 'sketch':
      return [element('div', 'sketch', bannerOf(block.banner), ...(block.chart ? [figureOf(block.chart)] : []))];
    case 'signatures': {
      const boxes = block.people.map(({ role, name, note = 'Signature and date' }) =>
        element('div', '', element('p', 'muted', role), element('p', 'name', name), element('p', 'note', note)),
      );
      return [element('div', 'signatures', ...boxes)];
    }
  }
}

export function sectionElements({ id, title, subtitle, minor, large, blocks }: Section): HTMLElement[] {
  const elements = [
    Object.assign(element(minor ? 'h2' : 'h1', minor ? 'minor' : '', title), { id }),
    ...(subtitle ? [element('p', 'subtitle', subtitle)] : []),
    ...blocks.flatMap((block) => elementsOf(block, minor ? 'h3' : 'h2')),
  ];
  if (large) for (const made of elements) made.classList.add('large');
  return elements;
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
