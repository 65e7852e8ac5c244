// What weighs most in a book, and what follows from it for a committee.
import { multipleText } from '../../analysis/verdict/losses.ts';
import { heading, paragraph, type Block } from '../../presentation/blocks.ts';
import { moneyText, factorText } from '../../presentation/diagnosis/figure-text.ts';
import { causePhrase } from '../../presentation/diagnosis/labels.ts';
import { eligibilityIn, reasonText } from '../../presentation/measures/eligibility-blocks.ts';
import { lightText } from '../../presentation/measures/light-text.ts';
import { isUnreliable } from '../../presentation/run/status.ts';
import { count, counted, listed, shortened } from '../../words.ts';
import type { Reported, ReportedBook } from './book.ts';
import { eligibleAnswer, isRejected, nameOf, namesOf, openActionsOf, unexplainedOf } from './counts.ts';
import { labelled } from './on-paper.ts';
import { opinionsText, plainWords } from './opinion.ts';

interface Matter {
  title: string;
  text: string;
}

const MATTERS_NAMED = 3;

/** No conclusion is drawn from data that are withdrawn or in doubt. */
const reliable = (portfolios: Reported[]): Reported[] => portfolios.filter(({ run }) => !isUnreliable(run));
const isHarmful = (one: Reported): boolean => isRejected(one) && one.diagnosis?.grade !== 'cautious';
const barredIn = ({ portfolios }: ReportedBook): Reported[] =>
  reliable(portfolios).filter((one) => eligibleAnswer(one) === 'no');
const firmIn = ({ tree: { firm } }: ReportedBook): Reported | null => (firm && !isUnreliable(firm.run) ? firm : null);
const verb = (some: unknown[], one: string, several: string): string => (some.length === 1 ? one : several);

function needText(desk: Reported): string {
  if (!desk.diagnosis) return nameOf(desk);
  const { factor, missingVar, causes, tail, remedy } = desk.diagnosis;
  if (!remedy || !factor || !missingVar || missingVar < 0) return `${nameOf(desk)} (${causePhrase(causes, tail)})`;
  const when = causes.includes('slow') ? ' after volatile weeks' : '';
  return `${nameOf(desk)} (${factorText(factor.value)} times its VaR${when}, or ${moneyText(missingVar, desk.run.summary.currency)} more)`;
}

function matterOn(some: Reported[], title: string, text: (first: Reported) => string): Matter | null {
  return some.length > 0 ? { title, text: text(some[0]) } : null;
}

function alsoText([, ...others]: Reported[]): string {
  return others.length > 0 ? ` ${verb(others, 'The other is', 'The others are')} ${namesOf(others)}.` : '';
}

/** In the order of their weight: what stops a conclusion on the firm, the firm itself, what the rules impose on desks, then missing VaR. */
const MATTERS: ((book: ReportedBook) => Matter | null)[] = [
  ({ main }) =>
    main && isUnreliable(main.run)
      ? {
          title: 'The data must be settled first',
          text: `The result of ${nameOf(main)} rests on data that are ${main.run.withdrawn ? 'withdrawn' : 'in doubt'}.`,
        }
      : null,
  (book) => {
    const firm = firmIn(book);
    if (!firm?.run.summary.zone || firm.run.summary.zone === 'green') return null;
    const { headline, cost, nextStep, oldest } = lightText(firm.run.result.regulatory, true);
    return {
      title: `The firm’s traffic light is ${firm.run.summary.zone}`,
      text: [cost || headline.text, nextStep, oldest].filter(Boolean).join(' '),
    };
  },
  ({ main }) =>
    matterOn(
      reliable(main ? [main] : []).filter(isHarmful),
      `${main?.run.role.isFirm ? 'The firm’s' : 'The'} model is rejected`,
      (first) => {
        const { headline, sentences } = plainWords(first);
        const [size] = sentences;
        // Where more VaR is no remedy, the factor alone would not say what is wrong.
        return size && first.diagnosis?.remedy ? size : [headline, size].filter(Boolean).join(' ');
      },
    ),
  (book) => {
    const barred = barredIn(book);
    return matterOn(
      barred,
      verb(barred, 'A desk may not stay on its model', 'Desks may not stay on their models'),
      (first) => {
        const eligibility = eligibilityIn(first.run.result.regulatory);
        return `${nameOf(first)}: ${eligibility && reasonText({ ...eligibility, reasons: eligibility.reasons.slice(0, 1) })}.${alsoText(barred)}`;
      },
    );
  },
  (book) => {
    const harmful = reliable(book.desks).filter(isHarmful);
    return matterOn(
      harmful,
      'Desks’ models must be mended',
      () => `${harmful.length > 3 ? 'The worst are ' : ''}${listed(harmful.slice(0, 3).map(needText))}.`,
    );
  },
  ({ portfolios }) => {
    const severe = reliable(portfolios).filter(({ run }) => run.summary.severeLosses);
    return matterOn(severe, 'Losses far beyond VaR', (first) => {
      const { multiple = 0, day = '' } = first.run.summary.worstLoss ?? {};
      return `${nameOf(first)} lost ${multipleText(multiple)} times its VaR on ${day}.${alsoText(severe)}`;
    });
  },
  ({ joint }) =>
    joint?.whole.rejected
      ? {
          title: 'The desks share a fault',
          text: 'Together they understate risk, so their models may share data or a method that is wrong.',
        }
      : null,
  (book) => {
    const { overdue } = openActionsOf(book);
    if (overdue.length === 0) return null;
    const title = verb(overdue, 'An action is overdue', 'Actions are overdue');
    return {
      title,
      text: `${verb(overdue, 'It', `The oldest of ${count(overdue.length)}`)} was due on ${overdue[0].due}: “${shortened(overdue[0].text.replace(/\s+/g, ' '), 140)}”`,
    };
  },
  ({ desks }) => {
    const doubted = desks.filter(({ run }) => isUnreliable(run));
    return matterOn(doubted, 'Data that cannot be relied on', () => `Withdrawn or in doubt: ${namesOf(doubted)}.`);
  },
  ({ portfolios }) => {
    const warned = reliable(portfolios).filter((one) => plainWords(one).warnings.length > 0);
    return matterOn(
      warned,
      'Early warnings',
      (first) => `${nameOf(first)}. ${plainWords(first).warnings[0]}${alsoText(warned)}`,
    );
  },
  ({ main }) => {
    const unexplained = main ? unexplainedOf(main) : 0;
    return unexplained > 0 && main
      ? {
          title: 'Exceptions without an explanation',
          text: `The bank has yet to explain ${count(unexplained)} of ${main.run.role.isFirm ? 'the firm’s' : 'the model’s'} exceptions.`,
        }
      : null;
  },
];

export function mattersBlocks(book: ReportedBook): Block[] {
  const matters = MATTERS.flatMap((matterIn) => matterIn(book) ?? []).slice(0, MATTERS_NAMED);
  const rows = matters.map(({ title, text }, i) => [{ text: `${i + 1}. ${title}`, strong: true }, text]);
  return [
    heading('What weighs most'),
    rows.length > 0 ? labelled(rows, 0.3) : paragraph('The tests found nothing of weight.'),
  ];
}

/** Each follows "The committee is asked to". */
export function requestsOf(book: ReportedBook): string[] {
  const { portfolios, main, desks } = book;
  const { open, overdue } = openActionsOf(book);
  const [firm, barred, opinions] = [firmIn(book), barredIn(book), opinionsText(book)];
  const given = portfolios.filter(({ opinion }) => opinion).length;
  const unattended = reliable([...(main ? [main] : []), ...desks]).filter(
    (one) => isHarmful(one) && !open.some(({ portfolioId }) => portfolioId === one.id),
  );
  const doubted = portfolios.filter(({ run }) => isUnreliable(run));
  const zone = firm?.run.summary.zone;
  const requests = [
    given === 1 && portfolios.length === 1 && `Accept our opinion that the model is ${opinions.replace(/^1 /, '')}.`,
    given > 0 && portfolios.length > 1 && `Accept our opinions on ${counted(given, 'model')}: ${opinions}.`,
    zone === 'red' &&
      'Require a plan to bring the firm’s model out of the red zone, and see that the supervisor has been told.',
    zone === 'amber' && 'Note the firm’s amber light, and see that the supervisor has been told.',
    barred.length > 0 &&
      `Require a plan for the capital of ${namesOf(barred)}, which may not stay on ${verb(barred, 'its model', 'their models')}.`,
    unattended.length > 0 &&
      `Require ${verb(unattended, 'this rejected model', 'these rejected models')} to be mended, as no action is yet open: ${namesOf(unattended)}.`,
    overdue.length > 0 &&
      `Hold the owners to the ${overdue.length > 1 ? `${count(overdue.length)} overdue actions` : 'overdue action'}.`,
    doubted.length > 0 && `Draw no conclusion on ${namesOf(doubted)} until the data are settled.`,
  ].filter((request) => request !== false);
  return requests.length > 0 ? requests : ['Note these results. They call for no decision.'];
}
