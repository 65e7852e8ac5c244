import * as z from 'zod';
import { exceptionWorkbook } from '../../export/exception-workbook.ts';
import { fileNameFor } from '../../export/file-name.ts';
import { withDistinctNames } from '../../presentation/book/namesakes.ts';
import type { RichCell } from '../../presentation/blocks.ts';
import {
  answersSentence,
  lossText,
  multipleCell,
  rulesCell,
  valueAtRiskText,
  waitingCell,
} from '../../presentation/review/exception-blocks.ts';
import { readAnswers } from '../../review/exceptions/answers.ts';
import { CAUSE_MEANINGS, CAUSE_NAMES, isExplained, NO_EXPLANATION } from '../../review/exceptions/causes.ts';
import { bookExceptions, type BookException } from '../../review/exceptions/exceptions.ts';
import { lossMultiple } from '../../analysis/measures/exception-list.ts';
import { referenceOf } from '../../review/exceptions/reference.ts';
import { repeatedTexts } from '../../review/exceptions/repeated-texts.ts';
import { withStatus } from '../../review/runs/run-view.ts';
import { UserError } from '../../user-error.ts';
import { counted, shortened } from '../../words.ts';
import { CAUSES, type Workspace } from '../../workspace/index.ts';
import { holdFile, id, operation, query, text } from '../operation.ts';

/** The whole book unless given. */
const portfolioIds = z.array(id).optional();

interface ListedException extends Omit<BookException, 'portfolio'> {
  reference: string;
  portfolioId: number;
  /** With its institution, where another desk in the list has the same name. */
  portfolioName: string;
  institution: string;
  multiple: number | null;
  cells: { loss: string; valueAtRisk: string; multiple: RichCell; waiting: RichCell; rules: RichCell };
  /** On how many days its institution has given its text, where those are many. */
  sameTextDays: number | null;
  attached: number;
}

function listedException(exception: BookException): Omit<ListedException, 'sameTextDays' | 'attached'> {
  const { portfolio, ...rest } = exception;
  const multiple = lossMultiple(exception);
  return {
    ...rest,
    reference: referenceOf(portfolio, exception.day),
    portfolioId: portfolio.id,
    portfolioName: portfolio.name,
    institution: portfolio.institution,
    multiple,
    cells: {
      loss: lossText(exception),
      valueAtRisk: valueAtRiskText(exception),
      waiting: waitingCell(exception.waiting),
      rules: rulesCell(exception),
      multiple: multipleCell(multiple, exception.severe),
    },
  };
}

/** The bank gets back what it has sent itself, and never a validator's own draft. */
function withoutDraft(workspace: Workspace, exception: BookException): BookException {
  if (exception.cause === null && exception.text === '') return exception;
  const comment = workspace.days.comments(exception.portfolio.id).find(({ day }) => day === exception.day);
  return comment?.source ? exception : { ...exception, ...NO_EXPLANATION };
}

export const exceptionOperations = {
  'exceptions.causes': query({}, () =>
    CAUSES.map((cause) => ({ cause, name: CAUSE_NAMES[cause], meaning: CAUSE_MEANINGS[cause] })),
  ),

  /** Those of the current runs, and without `all` only the unexplained and those whose references are in `keep`. */
  'exceptions.list': query(
    { portfolioIds, all: z.boolean().default(false), keep: z.array(text).default([]) },
    async ({ workspace }, input) => {
      const runs = workspace.book.currentRuns(input.portfolioIds);
      const exceptions = await bookExceptions(workspace, runs);
      const repeated = repeatedTexts(exceptions);
      const sameTextDays = new Map(repeated.flatMap((one) => one.exceptions.map((exception) => [exception, one.days])));
      const files = Map.groupBy(workspace.attachments.list(), ({ portfolioId, day }) => `${portfolioId} ${day}`);
      const kept = new Set(input.keep);
      const isKept = ({ portfolio, day }: BookException): boolean =>
        kept.size > 0 && kept.has(referenceOf(portfolio, day));
      const rows = exceptions
        .filter((exception) => input.all || !isExplained(exception) || isKept(exception))
        .map((exception): ListedException => ({
          ...listedException(exception),
          sameTextDays: sameTextDays.get(exception) ?? null,
          attached: files.get(`${exception.portfolio.id} ${exception.day}`)?.length ?? 0,
        }));
      return {
        rows: withDistinctNames(rows),
        total: exceptions.length,
        tested: runs.length,
        staleIds: runs
          .filter(({ runId }) => withStatus(workspace, workspace.runs.listing(runId)).newer === 'data')
          .map(({ portfolioId }) => portfolioId),
        repeated: repeated.map(({ institution, text: given, days }) => ({
          institution,
          text: given,
          sentence: `${institution || 'The bank'} has one text for ${counted(days, 'different day')}: “${shortened(given, 120)}”`,
        })),
      };
    },
  ),

  'exceptions.export': operation({ portfolioIds }, async (context, input) => {
    const { workspace } = context;
    const exceptions = await bookExceptions(workspace, workspace.book.currentRuns(input.portfolioIds));
    const unexplained = exceptions.filter((exception) => !isExplained(exception));
    if (unexplained.length === 0) throw new UserError('There is no unexplained exception to send.');
    const institutions = [...new Set(unexplained.map(({ portfolio }) => portfolio.institution))];
    const name = fileNameFor(`exceptions ${institutions.length === 1 ? institutions[0] : ''}`, 'xlsx');
    return {
      file: holdFile(
        context,
        name,
        exceptionWorkbook(unexplained.map((exception) => withoutDraft(workspace, exception))),
      ),
      institutions,
    };
  }),

  'exceptions.readAnswers': operation(
    { fileId: text, institution: text.optional(), replace: z.boolean().default(false) },
    async ({ workspace, uploads }, { fileId, ...options }) => {
      const { file } = uploads.take(fileId);
      const read = await readAnswers(workspace, file, options);
      return { ...read, sentence: answersSentence(read, file.name) };
    },
  ),
};
