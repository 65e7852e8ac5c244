// A report's way to paper, in the printer's hidden page or, where no such page may be opened, in the window itself.
import type { Report } from '../../src-main/export/report/document.ts';
import { fontsReady, pngOf } from '../charts/still.ts';
import { element } from './elements.ts';

export type Work<Result> = Generator<number, Result>;

/** The pictures of the report's charts, in order, for Word. Its shorter versions have no other charts. */
export function* picturesOf({ sections }: Report): Work<string[]> {
  const rows = sections.flatMap(({ blocks }) =>
    blocks.filter((block) => block.kind === 'charts' || block.kind === 'sketch'),
  );
  const pictures: string[] = [];
  for (const [done, row] of rows.entries()) {
    const charts = row.kind === 'charts' ? row.charts : row.chart ? [row.chart] : [];
    const width = row.kind === 'charts' && charts.length === 1 ? 820 : 400;
    for (const chart of charts) pictures.push(pngOf(chart, { width, height: chart.height ?? 190 }));
    yield done / rows.length;
  }
  return pictures;
}

/** Works for about that long, or to the end. */
export function advance<Result>(work: Work<Result>, milliseconds: number): IteratorResult<number, Result> {
  const until = performance.now() + milliseconds;
  for (;;) {
    const step = work.next();
    if (step.done || performance.now() > until) return step;
  }
}

/** Works to the end, and lets the window answer meanwhile. */
export async function complete<Result>(work: Work<Result>, signal?: AbortSignal): Promise<Result> {
  await fontsReady();
  for (;;) {
    if (signal?.aborted) work.throw(signal.reason);
    const step = advance(work, 40);
    if (step.done) return step.value;
    await new Promise((resolve) => setTimeout(resolve));
  }
}

/** Makes the sheets all that this page prints. Returns the way back. */
export function showForPrinting(sheets: HTMLElement, { paper, header }: Report): () => void {
  const { title } = document;
  const printout = element('div', 'printout', element('style', '', `@page { size: ${paper}; margin: 0; }`), sheets);
  document.body.append(printout);
  document.title = header;
  return () => {
    printout.remove();
    document.title = title;
  };
}
