import type { Session } from 'electron';
import type { ReportPage } from '../../api/shell.ts';
import { UserError } from '../../user-error.ts';
import { hardenedWindow, ORIGIN } from './hardening.ts';

/** Draws a report in a window that nobody sees. */
export async function withHiddenPage<Result>(
  partition: Session,
  path: string,
  use: (page: ReportPage) => Promise<Result>,
): Promise<Result> {
  const hidden = hardenedWindow(partition, { show: false });
  const { webContents } = hidden;
  // A call into a page that has gone never settles, and quitting waits for the report.
  const gone = new Promise<never>((_, reject) => {
    const stop = (): void => reject(new UserError('The report’s page closed before it was finished.', 'cancelled'));
    hidden.once('closed', stop);
    webContents.once('render-process-gone', stop);
  });
  const whileOpen = <Value>(call: Promise<Value>): Promise<Value> => Promise.race([call, gone]);
  try {
    await whileOpen(hidden.loadURL(ORIGIN + path));
    return await use({
      evaluate: (expression) => whileOpen(webContents.executeJavaScript(expression)),
      pdf: (tagged) =>
        whileOpen(
          webContents.printToPDF({
            printBackground: true,
            preferCSSPageSize: true,
            generateTaggedPDF: tagged,
            generateDocumentOutline: tagged,
          }),
        ),
    });
  } finally {
    if (!hidden.isDestroyed()) hidden.destroy();
  }
}
