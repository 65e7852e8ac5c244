// The comparison with the review before, in words.
import { lossMultiple, type RunException } from '../../analysis/measures/exception-list.ts';
import type { ActionEvent } from '../../review/actions/action-events.ts';
import { storedConfiguration } from '../../review/legacy/configuration.ts';
import type { ModelChange, ReviewChanges } from '../../review/reviews/changes.ts';
import { capitalised, count, counted, listed } from '../../words.ts';
import type { Review } from '../../workspace/index.ts';
import { list, paragraph, table, type Block, type RichCell } from '../blocks.ts';
import { settingsOf } from '../run/settings-text.ts';
import { neverGreen, summaryCells } from '../run/status.ts';
import { subjectOf } from './action-blocks.ts';
import { multipleCell } from './exception-blocks.ts';
import { opinionCell } from './review-words.ts';

const NAMES = 4;
const DAYS = 5;

interface Move {
  subject: 'Verdict' | 'Traffic light' | 'Opinion';
  then: RichCell;
  now: RichCell;
}

/** Which of a model's verdict, light and opinion are no longer those of the review before. */
export function movesOf({ run, runBefore, opinion, opinionBefore }: ModelChange): Move[] {
  if (!runBefore) return [];
  const [then, now] = [summaryCells({ ...runBefore, newer: null }), summaryCells(run)];
  const moves: (Move | false)[] = [
    then.verdict.text !== now.verdict.text && { subject: 'Verdict', then: then.verdict, now: now.verdict },
    runBefore.summary.zone !== run.summary.zone && { subject: 'Traffic light', then: then.zone, now: now.zone },
    opinion !== null &&
      opinionBefore !== null &&
      opinion.opinion !== opinionBefore.opinion && {
        subject: 'Opinion',
        then: neverGreen(runBefore, opinionCell(opinionBefore)),
        now: neverGreen(run, opinionCell(opinion)),
      },
  ];
  return moves.filter((move) => move !== false);
}

/** A few words on one model, such as "Amber to red; 3 new exceptions". Empty where nothing has changed. */
export function changeText(change: ModelChange): string {
  const { runBefore, newExceptions, restatedDays, removedExceptions } = change;
  if (!runBefore) return 'New in this review';
  const word = ({ text }: RichCell): string => text.toLowerCase() || 'none';
  const removed = removedExceptions.length > 0 ? `, removing ${counted(removedExceptions.length, 'exception')}` : '';
  const parts = [
    ...movesOf(change).flatMap(({ subject, then, now }) =>
      subject === 'Opinion' ? [] : [`${word(then)} to ${word(now)}`],
    ),
    newExceptions.length > 0 && counted(newExceptions.length, 'new exception'),
    restatedDays.length > 0 && `${counted(restatedDays.length, 'day')} restated${removed}`,
  ];
  return capitalised(parts.filter(Boolean).join('; '));
}

function exceptionText(exception: RunException): string {
  const multiple = multipleCell(lossMultiple(exception)).text;
  return multiple ? `${exception.day} (${multiple} VaR)` : exception.day;
}

function restatedTable(models: ModelChange[]): Block[] {
  const rows = models
    .filter(({ restatedDays }) => restatedDays.length > 0)
    .map(({ portfolio, restatedDays, removedExceptions, restatedExceptions }) => [
      portfolio.name,
      listed(restatedDays, DAYS),
      listed(removedExceptions.map(exceptionText), Infinity) || 'None',
      listed(restatedExceptions.map(exceptionText), DAYS) || 'None',
    ]);
  const columns = ['Desk', 'Days restated', 'Exceptions removed', 'Exceptions added'].map((label, i) => ({
    label,
    width: i === 0 ? 2 : 3,
  }));
  return rows.length > 0 ? [table(columns, rows, { title: 'Restated since that review' })] : [];
}

function eventText({ kind, at, dueBefore, due }: ActionEvent): string {
  if (kind !== 'extended') return `${capitalised(kind)} on ${at.slice(0, 10)}`;
  return `Extended from ${dueBefore} ${due ? `to ${due}` : 'without a new date'}`;
}

function eventsTable(events: ActionEvent[]): Block[] {
  const columns = [
    { label: 'No.', numeric: true, width: 0.5 },
    { label: 'Desk', width: 1.8 },
    { label: 'Action', width: 3.2 },
    { label: 'What became of it', width: 2 },
    { label: 'Note', width: 3 },
  ];
  const rows = events.map((event) => [
    String(event.action.id),
    subjectOf(event.action),
    event.action.text,
    eventText(event),
    event.note,
  ]);
  return rows.length > 0 ? [table(columns, rows, { title: 'Actions closed, dropped or extended' })] : [];
}

/** The period moves on by itself, and is no change of method. */
function changedSettings(...reviews: Review[]): string[] {
  const [then, now] = reviews.map(({ configuration }) => {
    const stored = storedConfiguration(configuration);
    return new Map(settingsOf({ ...stored, name: 'Policy', period: { ...stored.period, to: undefined } }));
  });
  return [...new Set([...then.keys(), ...now.keys()])]
    .filter((label) => then.get(label) !== now.get(label))
    .map((label) => `${label}: ${now.get(label) ?? 'none'}, and before ${then.get(label) ?? 'none'}`);
}

/** One sentence, which can stand alone. */
export function changesSentence({ before, models }: ReviewChanges): string {
  const moved = models.filter((model) => movesOf(model).length > 0);
  const subjects = [...new Set(moved.flatMap(movesOf).map(({ subject }) => subject.toLowerCase()))];
  const since = `Since the review to ${before.lastDay}`;
  if (moved.length === 0) return `${since}, no verdict, traffic light or opinion has changed.`;
  const what = listed(subjects).replace(' and ', moved.length > 1 ? ' or ' : ' and ');
  const verb = moved.length === 1 && subjects.length > 1 ? 'have' : 'has';
  return `${since}, the ${what} of ${moved.length > 1 ? counted(moved.length, 'model') : moved[0].portfolio.name} ${verb} changed.`;
}

/** The short statements between the tables. A policy's settings name tests, which a committee is spared. */
export function changeLines(changes: ReviewChanges, { namesSettings = true } = {}): string[] {
  const { review, before, models, gone, actionEvents, actionsRaised, actionsCarried } = changes;
  const names = (applies: (model: ModelChange) => unknown): string =>
    listed(
      models.filter(applies).map(({ portfolio }) => portfolio.name),
      NAMES,
    );
  const total = (lists: unknown[][]): number => lists.reduce((sum, { length }) => sum + length, 0);
  const [restated, removed] = [
    total(models.map((one) => one.restatedDays)),
    total(models.map((one) => one.removedExceptions)),
  ];
  const [severe, added] = [
    names(({ newExceptions }) => newExceptions.some((one) => one.severe)),
    names(({ runBefore }) => !runBefore),
  ];
  const withdrawn = names(({ runBefore }) => runBefore?.withdrawn);
  const settings = changedSettings(before, review);
  const events = (kind: ActionEvent['kind']): number =>
    new Set(actionEvents.filter((one) => one.kind === kind).map(({ action }) => action.id)).size;
  const actions = Object.entries({
    'carried over and still open': actionsCarried.length,
    closed: events('closed'),
    dropped: events('dropped'),
    extended: events('extended'),
    reopened: events('reopened'),
    new: actionsRaised.length,
  }).flatMap(([words, number]) => (number > 0 ? [`${count(number)} ${words}`] : []));
  return [
    models.some(({ runBefore }) => runBefore) &&
      `The later days have ${counted(total(models.map((one) => one.newExceptions)), 'new exception')}.`,
    severe && `There is a new severe loss: ${severe}.`,
    restated > 0 &&
      `The bank has restated ${counted(restated, 'day')}, which removed ${counted(removed, 'exception')}: ${names((one) => one.restatedDays.length)}.`,
    withdrawn && `Data behind the earlier result have been withdrawn: ${withdrawn}.`,
    settings.length > 0 && `${['The policy differs', ...(namesSettings ? settings : [])].join('. ')}.`,
    added && `Reviewed for the first time: ${added}.`,
    gone.length > 0 && `In that review and not in this one: ${listed(gone, NAMES)}.`,
    actions.length > 0 && `Actions: ${actions.join(', ')}.`,
  ].filter((line) => typeof line === 'string' && line !== '') as string[];
}

/** Null is an institution's first review. */
export function changeBlocks(changes: ReviewChanges | null): Block[] {
  if (!changes)
    return [paragraph('This is the first review of this institution, so there is none to compare it with.')];
  const moves = changes.models.flatMap((model) =>
    movesOf(model).map(({ subject, then, now }, i) => [i === 0 ? model.portfolio.name : '', subject, then, now]),
  );
  return [
    paragraph(changesSentence(changes)),
    ...(moves.length > 0 ? [table([{ label: 'Desk', width: 1.5 }, 'What changed', 'Then', 'Now'], moves)] : []),
    list(changeLines(changes)),
    ...restatedTable(changes.models),
    ...eventsTable(changes.actionEvents),
  ];
}
