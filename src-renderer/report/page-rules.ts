import type { Report } from '../../src-main/export/report/report.ts';

/** Paper size, running header and page numbers. The cover has none of the last two. */
export function pageRules({ paper, header, marking, sections }: Report): string {
  const quoted = (text: string): string => `"${CSS.escape(text)}"`;
  const margin = (box: string, content: string): string =>
    `@${box} { content: ${content}; color: #5b6470; font: 7.5pt Inter, 'Inter Full', sans-serif; }`;
  return `
    @page {
      size: ${paper};
      margin: 20mm 17mm 18mm;
      ${margin('top-left', quoted(header))}
      ${margin('top-right', quoted(marking))}
      ${margin('bottom-left', '"Spectral Backtest"')}
      ${margin('bottom-right', '"Page " counter(page) " of " counter(pages)')}
    }
    ${sections.map((section, i) => `@page section-${i} { ${margin('top-left', quoted(section.header ?? header))} }`).join('\n')}
    @page :first {
      ${['top-left', 'top-right', 'bottom-left', 'bottom-right'].map((box) => margin(box, 'none')).join('\n')}
    }`;
}
