// The firm's P&L against VaR, and each of its exceptions with its cause and the desks that made the loss.
import { exceptionsOf, lossMultiple } from '../../../analysis/measures/exception-list.ts';
import { numeric, paragraph, table, type Block, type Cell, type Chart } from '../../../presentation/blocks.ts';
import { driversSentence, lossMakersText } from '../../../presentation/book/loss-maker-blocks.ts';
import { lightText } from '../../../presentation/measures/light-text.ts';
import { lossText, multipleCell, rulesCell } from '../../../presentation/review/exception-blocks.ts';
import type { ExplainedLoss } from '../../../review/book/loss-makers.ts';
import { CAUSE_NAMES, NO_EXPLANATION } from '../../../review/exceptions/causes.ts';
import type { Reported } from '../book.ts';
import { exceptionsSentence } from '../counts.ts';
import { abridged } from '../on-paper.ts';
import { plainWords } from '../opinion.ts';
import { withoutShortfall } from '../plain-chart.ts';
import { clipped, leftOutText } from './abridge.ts';
import type { Detail } from './detail.ts';

const CHART_HEIGHT = 240;
const LONGEST_NAME = 44;

function exceptionsTable({ run, explanations }: Reported, losses: ExplainedLoss[], detail: Detail): Block {
  const makers = new Map(losses.map((loss) => [loss.exception.day, loss]));
  const all = exceptionsOf(run.result).toReversed();
  // A severe loss is never among those that are left out.
  const kept = new Set(
    all.toSorted((a, b) => Number(Boolean(b.severe)) - Number(Boolean(a.severe))).slice(0, detail.exceptions),
  );
  const rows = all
    .filter((exception) => kept.has(exception))
    .map((exception): Cell[] => {
      const { cause, text } = explanations.get(exception.day) ?? NO_EXPLANATION;
      const loss = makers.get(exception.day);
      return [
        exception.day,
        lossText(exception),
        multipleCell(lossMultiple(exception), exception.severe),
        { text: cause ? CAUSE_NAMES[cause] : text ? 'No cause given' : 'Unexplained' },
        loss ? lossMakersText(loss) : '',
        [rulesCell(exception).text, clipped(text, detail.letters)].filter(Boolean).join('. '),
      ];
    });
  const { currency } = run.summary;
  const notes = [
    all.some(({ onActual }) => onActual) && '“Actual” marks an exception on actual P&L alone.',
    losses.some(({ desks }) => desks.length > 0) &&
      'A desk’s share of the loss can pass 100% where others made a profit.',
    leftOutText(all.length, rows.length, 'exception'),
  ];
  return table(
    [
      { label: 'Date', width: 1.1 },
      { ...numeric(currency ? `Loss, ${currency}` : 'Loss'), width: 1.3 },
      numeric('Loss / VaR'),
      { label: 'Cause', width: 1.7 },
      { label: 'Desks that made the loss', width: 5.6 },
      { label: 'Explanation', width: 4.6, beneath: losses.length > 0 },
    ],
    rows,
    { title: 'Exceptions, the latest first', note: notes.filter(Boolean).join(' ') },
  );
}

/** `found` is empty where no desk lies under the portfolio. */
export function firmBlocks(main: Reported, chart: Chart | null, found: ExplainedLoss[], detail: Detail): Block[] {
  const losses = found.map(({ exception, desks }) => ({
    exception,
    desks: desks.map((desk) => ({ ...desk, name: abridged(desk.name, Math.min(LONGEST_NAME, detail.nameLetters)) })),
  }));
  const { headline, sentences, warnings } = plainWords(main);
  const { nextStep, oldest, cautions } = lightText(main.run.result.regulatory, main.run.role.isFirm);
  // An amber or red light's steps are among the matters that weigh most.
  const steps = main.run.summary.zone === 'green' && nextStep ? [nextStep, oldest] : [];
  return [
    paragraph([headline, ...sentences, ...warnings].join(' ')),
    { kind: 'charts', charts: chart ? [{ ...withoutShortfall(chart), height: CHART_HEIGHT }] : [] },
    paragraph([exceptionsSentence(main), ...cautions, ...steps].filter(Boolean).join(' ')),
    paragraph(losses.length > 0 ? driversSentence(losses) : ''),
    exceptionsTable(main, losses, detail),
  ];
}
