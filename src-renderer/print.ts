// The page that a shell prints. The main process steps through the work, to show progress and to be able to stop.
import type { Report } from '../src-main/export/report/document.ts';
import { fontsReady } from './charts/still.ts';
import './styles/fonts.css';
import './styles/base.css';
import { advance, picturesOf, showForPrinting, type Work } from './report/printing.ts';
import { typeset } from './report/typeset.ts';

const STEP_MILLISECONDS = 300;

let work: Work<string[]>;
let clearPrintout: (() => void) | undefined;

const printer = {
  async start(report: Report, format: 'pdf' | 'docx', tagged: boolean): Promise<void> {
    await fontsReady();
    function* pages(): Work<string[]> {
      clearPrintout?.();
      const sheets = yield* typeset(report);
      sheets.inert = !tagged;
      clearPrintout = showForPrinting(sheets, report);
      return [];
    }
    work = format === 'pdf' ? pages() : picturesOf(report);
  },
  /** The share done, or at the end the pictures, if any were asked for. */
  step: (): number | string[] => advance(work, STEP_MILLISECONDS).value,
};

Object.assign(window, { printer });
