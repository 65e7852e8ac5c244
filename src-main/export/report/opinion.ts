// The answer with which both forms open: whether the firm's model holds, its figures, and our opening paragraph.
import { countedExceptions, multiplierOf, ruleSetOf } from '../../analysis/measures/measure.ts';
import type { Banner, RichCell } from '../../presentation/blocks.ts';
import { groupName } from '../../presentation/book/book-test-blocks.ts';
import { deskCells } from '../../presentation/book/desk-columns.ts';
import { plainDiagnosis, type PlainDiagnosis } from '../../presentation/diagnosis/plain-diagnosis.ts';
import { addOnPercent } from '../../presentation/measures/light-text.ts';
import { opinionCell } from '../../presentation/review/review-words.ts';
import { isUnreliable, neverGreen, statusSentences } from '../../presentation/run/status.ts';
import { capitalised, compareLabels, count, counted, listed, shortened } from '../../words.ts';
import { FITNESS_WORDS, FITNESSES } from '../../workspace/index.ts';
import type { Reported, ReportedBook } from './book.ts';
import {
  deskNoun,
  eligibleAnswer,
  isRejected,
  isSound,
  nameOf,
  openActionsOf,
  scopeText,
  tallySentence,
} from './counts.ts';
import type { KeyFigures } from './document.ts';

const LONGEST_CAUTION = 240;
const GREEN_YET_REJECTED =
  'The light only counts the last year’s exceptions. The tests weigh the losses of the whole period.';

/** A run that stored its diagnosis in words names tests in them, so only its few words for a list are given. */
export function plainWords({ run, outcome }: Reported): PlainDiagnosis {
  const { direction } = run.summary;
  const headline =
    outcome === 'rejected'
      ? `The model is rejected${direction && `: ${direction.toLowerCase()}`}.`
      : 'The model is not rejected.';
  return (
    plainDiagnosis(run.result) ?? {
      headline: outcome === 'untested' ? run.result.noVerdict : headline,
      sentences: [],
      warnings: [],
    }
  );
}

/** Why its result cannot be taken as it stands. */
export function cautionsOn({ run }: Reported): string[] {
  const doubts =
    run.doubts.length > 0 ? [`In doubt, as its data may have been misread: ${listed(run.doubts, 2)}.`] : [];
  return [...statusSentences(run), ...doubts].map((caution) => shortened(caution, LONGEST_CAUTION));
}

export function rulesOf(portfolios: Reported[]): string {
  return listed([...new Set(portfolios.map(({ run }) => ruleSetOf(run.result.regulatory).title))]);
}

/** Empty where no portfolio has dates. */
export function periodOf(portfolios: Reported[]): string {
  const dated = portfolios.map(({ run }) => run.summary).filter(({ from }) => /^\d/.test(from));
  const [starts, ends] = [
    dated.map(({ from }) => from).sort(compareLabels),
    dated.map(({ to }) => to).sort(compareLabels),
  ];
  return dated.length > 0 ? `${starts[0]} to ${ends.at(-1)}` : '';
}

function holdsSentence(main: Reported): string {
  const { run, outcome, diagnosis } = main;
  const model = run.role.isFirm ? 'the firm’s model' : `the model of ${nameOf(main)}`;
  if (isUnreliable(run))
    return `Whether ${model} holds cannot be said, since its data are ${run.withdrawn ? 'withdrawn' : 'in doubt'}.`;
  if (outcome === 'untested') return `Whether ${model} holds could not be tested.`;
  if (outcome === 'too-early') return `It is too early to say whether the new version of ${model} holds.`;
  const Model = capitalised(model);
  if (diagnosis?.grade === 'cautious') return `${Model} does not hold, but errs on the side of caution.`;
  const { zone, severeLosses, borderline } = run.summary;
  if (outcome === 'rejected') {
    const margin = borderline
      ? ', by a narrow margin'
      : diagnosis?.grade === 'mild'
        ? ', but its VaR is within a tenth of what it needs'
        : '';
    return `${Model} does not hold${margin || (zone === 'green' ? ', although its traffic light is green' : '')}.`;
  }
  const buts = [
    (zone === 'red' || zone === 'amber') && `its traffic light is ${zone}`,
    Boolean(severeLosses) && 'it had a severe loss',
    Boolean(diagnosis?.watch) && 'its last quarter puts it on watch',
    Boolean(diagnosis?.operation.length) && 'there is a fault in how it is run',
    borderline && 'only by a narrow margin',
  ].filter((words) => words !== false);
  return `${Model} holds in the tests${buts.length > 0 ? `, but ${listed(buts)}` : ''}.`;
}

/** Empty where too few desks could be tested together. */
export function jointSentence({ joint }: ReportedBook): string {
  if (!joint) return '';
  const failed = joint.groups.filter(({ rejected }) => rejected).map((group) => shortened(groupName(group), 40));
  if (joint.whole.rejected) return 'Taken together, the desks understate risk.';
  return `Taken together, the desks show no common understatement of risk${failed.length > 0 ? `, but those of ${listed(failed, 3)} do` : ''}.`;
}

export function noFirmSentence({ hasFirm }: ReportedBook): string {
  return hasFirm
    ? 'This report leaves out the firm’s own model, and so gives no multiplier.'
    : 'The data have no firm-wide row, so there is no traffic light or multiplier for the firm. Desks’ VaRs cannot be added up.';
}

export function opinionBanner(book: ReportedBook): Banner {
  const { main, joint } = book;
  if (!main) {
    return {
      kind: 'banner',
      status: joint?.whole.rejected ? 'red' : book.portfolios.every(isSound) ? null : 'amber',
      label: joint ? 'The joint test of the desks' : 'Desk by desk',
      sentence: jointSentence(book) || tallySentence(book) || 'The report has only totals of desks.',
      details: [noFirmSentence(book)],
    };
  }
  const { verdict } = deskCells(main, ['verdict']);
  const opinion = neverGreen(main.run, opinionCell(main.opinion));
  const statuses = [
    verdict.status,
    opinion.status,
    main.run.role.isFirm && main.run.summary.zone !== 'green' && main.run.summary.zone,
  ];
  return {
    kind: 'banner',
    status: (['red', 'amber'] as const).find((worst) => statuses.includes(worst)) ?? verdict.status ?? null,
    label: [opinion.text && `Our opinion: ${opinion.text.toLowerCase()}`, `The tests: ${verdict.text.toLowerCase()}`]
      .filter(Boolean)
      .join(' · '),
    sentence: holdsSentence(main),
    cautions: cautionsOn(main),
    details: isRejected(main) && main.run.summary.zone === 'green' ? [GREEN_YET_REJECTED] : [],
  };
}

function lightFigures(main: Reported): KeyFigures['items'] {
  const { regulatory } = main.run.result;
  const { zone, light } = regulatory;
  if (!zone) return [];
  const exceptions = counted(countedExceptions(regulatory) ?? 0, 'exception');
  const detail = `${exceptions}${light?.pnl ? ` on ${light.pnl} P&L` : ''} in the last ${counted(light?.days ?? 250, 'day')}`;
  const value = { ...deskCells(main, ['zone']).zone, detail };
  if (!main.run.role.isFirm) {
    const eligibility = { ...deskCells(main, ['eligibility']).eligibility, detail: undefined };
    const stay = eligibility.text ? [{ label: 'May stay on its model', value: eligibility }] : [];
    return [{ label: 'Traffic light, as a guide', value }, ...stay];
  }
  const [multiplier, cost] = [multiplierOf(regulatory), addOnPercent(regulatory)];
  const factor: RichCell =
    multiplier === null
      ? { text: 'None', detail: 'It needs 250 daily forecasts at 99%' }
      : { text: multiplier.toFixed(2), detail: cost ? `${cost}% more modelled capital than at the base` : 'No add-on' };
  return [
    { label: 'The firm’s traffic light', value },
    { label: 'Capital multiplier', value: factor },
  ];
}

export function keyFigures(book: ReportedBook): KeyFigures {
  const { main, desks } = book;
  const { open, overdue } = openActionsOf(book);
  const barred = desks.filter((desk) => eligibleAnswer(desk) === 'no').length;
  const ofDesks = {
    label: `${capitalised(deskNoun(book))}s rejected`,
    value: {
      text: `${count(desks.filter(isRejected).length)} of ${count(desks.length)}`,
      detail:
        barred > 0 ? `Under the rules, ${count(barred)} may not stay on ${barred === 1 ? 'its' : 'their'} model` : '',
    },
  };
  const ofActions = {
    label: 'Open actions',
    value: {
      text: count(open.length),
      detail: open.length > 0 ? `${overdue.length > 0 ? count(overdue.length) : 'None'} overdue` : '',
    },
  };
  return {
    kind: 'key-figures',
    items: [...(main ? lightFigures(main) : []), ...(desks.length > 0 ? [ofDesks] : []), ofActions],
  };
}

/** Such as "12 fit for use and 3 not fit". Empty where none is given. */
export function opinionsText({ portfolios }: ReportedBook): string {
  const tallies = FITNESSES.map((fitness) => ({
    words: FITNESS_WORDS[fitness],
    number: portfolios.filter(({ opinion }) => opinion?.opinion === fitness).length,
  }));
  return listed(tallies.filter(({ number }) => number > 0).map(({ words, number }) => `${count(number)} ${words}`));
}

/** The paragraph that a validator may replace. */
export function ourOpening(book: ReportedBook): string {
  const { main, portfolios, tree } = book;
  const period = periodOf(portfolios);
  const subject = `${scopeText(book)}${tree.institution && ` at ${shortened(tree.institution)}`}`;
  const words = main && !isUnreliable(main.run) && plainWords(main);
  const headline = words && (main.run.role.isFirm ? words.headline.replace(/^The /, 'The firm’s ') : words.headline);
  return [
    `We compared value-at-risk (VaR) with each day’s profit and loss (P&L) for ${subject}${period && `, from ${period}`}, under ${rulesOf(portfolios)}.`,
    headline,
    tallySentence(book),
    main && jointSentence(book),
  ]
    .filter(Boolean)
    .join(' ');
}
