// Stores the explanations that a bank has returned. Every row is accounted for, and reading a file twice does no harm.
import type { SourceFile } from '../../import/index.ts';
import { UserError } from '../../user-error.ts';
import { shortened } from '../../words.ts';
import type { Workspace } from '../../workspace/index.ts';
import { tidy } from '../../workspace/text.ts';
import { readAnswerRows, type AnswerRow } from './answer-rows.ts';
import { CAUSE_NAMES, causeNamed, isExplained, NO_EXPLANATION, type Explanation } from './causes.ts';
import { ExceptionFinder, type Found } from './find-exception.ts';
import { mapPausing } from '../../control.ts';

export const GUIDE_SHEET = 'How to answer';
const LONGEST_ANSWER = 20_000;

export interface AnswerOptions {
  institution?: string;
  /** Lets an answer take the place of another explanation. The archive keeps both. */
  replace: boolean;
}

export interface AnswersRead {
  stored: number;
  /** Of those stored, how many still lack a cause or a text. */
  incomplete: number;
  /** Rows that say what the archive already holds. */
  unchanged: number;
  unanswered: number;
  /** Rows that differ from a complete explanation or a validator's draft, which was left in force. */
  conflicts: string[];
  /** Rows that could not be stored. */
  refused: string[];
  warnings: string[];
}

type Answer = Found & Explanation & { place: string };

/** Spreadsheets and mail programs rewrap text. */
const sameText = (a: string, b: string): boolean => a.replace(/\s+/g, ' ') === b.replace(/\s+/g, ' ');
const same = (a: Explanation, b: Explanation): boolean => a.cause === b.cause && sameText(a.text, b.text);

/** A cause in the bank's own words is kept in the text, for the validator to class. */
function explanationIn(row: AnswerRow, warnings: string[]): Explanation {
  const cause = causeNamed(row.cause);
  const ownWords = cause === null ? row.cause : '';
  if (ownWords) warnings.push(`${row.place}: "${ownWords}" is not one of the six causes, so it was put in the text.`);
  const text = tidy([ownWords, row.text].filter(Boolean).join(': '));
  if (text.length > LONGEST_ANSWER) throw new UserError('its explanation is longer than 20,000 characters.');
  return { cause, text };
}

/** One answer for each exception. Where rows disagree, none of them can be trusted. */
function agreed(answers: Answer[], read: AnswersRead): Answer[] {
  const byException = Map.groupBy(answers, ({ portfolio, day }) => `${portfolio.id} ${day}`);
  return [...byException.values()].flatMap((rows) => {
    if (rows.every((row) => same(row, rows[0]))) {
      read.unchanged += rows.length - 1;
      return [rows[0]];
    }
    for (const { place, portfolio, day } of rows) {
      read.refused.push(`${place}: another row gives a different answer for ${portfolio.name} on ${day}.`);
    }
    return [];
  });
}

function inWords({ cause, text }: Explanation): string {
  return `“${[cause && CAUSE_NAMES[cause], shortened(text, 200)].filter(Boolean).join(': ')}”`;
}

/** The answer as it is to be stored, if it says anything new. A blank cell erases nothing. */
function newsIn(workspace: Workspace, answer: Answer, replace: boolean, read: AnswersRead): Answer[] {
  const { portfolio, day, place } = answer;
  const history = workspace.days.history(portfolio.id).comments.filter((comment) => comment.day === day);
  const inForce = history.at(-1) ?? NO_EXPLANATION;
  const merged = { ...answer, cause: answer.cause ?? inForce.cause, text: answer.text || inForce.text };
  // An old file, read again, must not undo what the validator has written since.
  if (same(merged, inForce) || (!replace && history.some((earlier) => same(earlier, answer)))) {
    read.unchanged++;
    return [];
  }
  const overwrites =
    (inForce.cause !== null && inForce.cause !== merged.cause) ||
    (inForce.text !== '' && !sameText(inForce.text, merged.text));
  const isDraft = history.at(-1)?.source === null && overwrites;
  if ((isExplained(inForce) || isDraft) && !replace) {
    const state = isExplained(inForce) ? 'is already explained otherwise' : 'has a validator’s draft';
    read.conflicts.push(
      `${place}: ${portfolio.name} on ${day} ${state}. The workspace has ${inWords(inForce)}, and the file has ${inWords(answer)}.`,
    );
    return [];
  }
  return [merged];
}

export async function readAnswers(
  workspace: Workspace,
  file: SourceFile,
  { institution, replace }: AnswerOptions,
): Promise<AnswersRead> {
  const { rows, passedOver } = readAnswerRows(file, GUIDE_SHEET);
  const answered = rows.filter(({ cause, text }) => cause !== '' || text !== '');
  const read: AnswersRead = {
    stored: 0,
    incomplete: 0,
    unchanged: 0,
    unanswered: rows.length - answered.length,
    conflicts: [],
    refused: [],
    warnings: passedOver,
  };
  const finder = new ExceptionFinder(workspace, institution);
  const found = await mapPausing(answered, (row): Answer[] => {
    try {
      return [{ ...finder.find(row), ...explanationIn(row, read.warnings), place: row.place }];
    } catch (error) {
      if (!(error instanceof UserError) || error.code === 'damaged') throw error;
      read.refused.push(`${row.place}: ${error.message}`);
      return [];
    }
  });
  const news = (
    await mapPausing(agreed(found.flat(), read), (answer) => newsIn(workspace, answer, replace, read))
  ).flat();
  workspace.together(() => {
    for (const { portfolio, day, text, cause } of news)
      workspace.days.comment(portfolio.id, day, text, cause, file.name);
  });
  return { ...read, stored: news.length, incomplete: news.filter((answer) => !isExplained(answer)).length };
}
