// Turns reports into files, by way of the shell's hidden page.
import type { Report } from '../export/report/document.ts';
import { share, type Control } from '../control.ts';
import type { Context } from './context.ts';
import { citing, type Printed, type ReportFormat } from './report-delivery.ts';
import type { ReportPage } from './shell.ts';

/** Tags treble the time that a browser takes to print, and the file's size. */
const MOST_SECTIONS_TAGGED = 70;

/** The library takes long to load, and most commands never need it. */
export async function writeDocx(report: Report, pictures: string[]): Promise<Uint8Array> {
  return (await import('../export/docx.ts')).docxFile(report, pictures);
}

/** The page works in short steps, which keeps progress moving and lets the validator cancel. */
async function printOn(page: ReportPage, report: Report, format: ReportFormat, control: Control): Promise<Uint8Array> {
  const tagged = report.sections.length <= MOST_SECTIONS_TAGGED;
  await page.evaluate(
    `window.printer.start(JSON.parse(${JSON.stringify(JSON.stringify(report))}), ${JSON.stringify(format)}, ${tagged})`,
  );
  for (;;) {
    control.signal?.throwIfAborted();
    const step = (await page.evaluate('window.printer.step()')) as number | string[];
    if (typeof step !== 'number') return format === 'pdf' ? page.pdf(tagged) : writeDocx(report, step);
    control.onProgress?.(0.7 * step);
  }
}

export async function printReports(
  context: Context,
  builders: ((control: Control) => Promise<Report>)[],
  format: ReportFormat,
  control: Control,
): Promise<Printed[]> {
  const partOf = (i: number, from: number, to: number): Control =>
    share(control, (i + from) / builders.length, (i + to) / builders.length);
  const build = (i: number): Promise<Report> => builders[i](partOf(i, 0, 0.2));
  const abandon = new AbortController();
  // The first is built while the browser starts.
  const signal = control.signal ? AbortSignal.any([control.signal, abandon.signal]) : abandon.signal;
  const first = builders[0]({ ...partOf(0, 0, 0.2), signal });
  first.catch(() => {});
  try {
    return await context.shell.withPage('/print.html', context.handler, async (page) => {
      const printed: Printed[] = [];
      for (const i of builders.keys()) {
        const report = citing(await (i === 0 ? first : build(i)), printed.at(-1));
        const bytes = await printOn(page, report, format, partOf(i, 0.2, 1));
        control.signal?.throwIfAborted();
        printed.push({ report, bytes });
      }
      return printed;
    });
  } finally {
    abandon.abort();
  }
}
