// The page that a shell prints. The main process calls `window.printer` one chart at a time.
import { flushSync, mount } from 'svelte';
import { fontsReady, pngOf, svgOf } from './charts/still.ts';
import { call } from './lib/api.ts';
import { pageRules } from './report/page-rules.ts';
import ReportDocument from './report/ReportDocument.svelte';
import './styles/fonts.css';
import './styles/base.css';

interface Printer {
  draw(index: number): void;
  picture(index: number): { base64: string; aspect: number };
  finish(): Promise<void>;
}

async function prepare(): Promise<Printer> {
  const report = await call('reports.held', { id: new URLSearchParams(location.search).get('report') ?? '' });
  const charts = report.sections.flatMap(({ blocks }) =>
    blocks.flatMap((block) => (block.kind === 'charts' ? block.charts : [])),
  );
  await fontsReady();
  // Drawings join the page together at the end: each one added sooner would have it laid out again.
  const drawings: SVGSVGElement[] = [];
  return {
    draw: (index) => void (drawings[index] = svgOf(charts[index])),
    picture: (index) => pngOf(charts[index]),
    async finish() {
      document.title = report.header;
      document.documentElement.classList.add('paper');
      document.head.append(Object.assign(document.createElement('style'), { textContent: pageRules(report) }));
      mount(ReportDocument, { target: document.body, props: { report, medium: 'print' } });
      flushSync();
      document.querySelectorAll('.still').forEach((place, index) => place.append(drawings[index]));
      await document.fonts.ready;
    },
  };
}

Object.assign(window, { printer: prepare() });
