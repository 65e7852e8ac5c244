// A report's way to paper, in the printer's hidden page or, where no such page may be opened, in the window itself.
import type { Report } from '../../src-main/export/report/document.ts';
import { fontsReady, pngOf } from '../charts/still.ts';
import { element } from './elements.ts';

export type Work<Result> = Generator<number, Result>;

/** The pictures of the report's charts, in order, for Word. */
export function* picturesOf({ sections }: Report): Work<string[]> {
  const rows = sections.flatMap(({ blocks }) =>
    blocks.flatMap((block) => (block.kind === 'charts' ? [block.charts] : [])),
  );
  const pictures: string[] = [];
  for (const [done, row] of rows.entries()) {
    for (const chart of row)
      pictures.push(pngOf(chart, { width: row.length > 1 ? 400 : 820, height: chart.height ?? 210 }));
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
  const press = element('div', 'press', element('style', '', `@page { size: ${paper}; margin: 0; }`), sheets);
  document.body.append(press);
  document.title = header;
  return () => {
    press.remove();
    document.title = title;
  };
}
