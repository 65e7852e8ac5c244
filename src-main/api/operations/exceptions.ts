import { z } from 'zod';
import { exceptionWorkbook } from '../../export/exception-workbook.ts';
import { fileNameFor } from '../../export/file-name.ts';
import { withDistinctNames } from '../../presentation/book/namesakes.ts';
import type { RichCell } from '../../presentation/blocks.ts';
import { answersSentence, lossText, multipleCell } from '../../presentation/review/exception-blocks.ts';
import { readAnswers } from '../../review/exceptions/answers.ts';
import { CAUSE_MEANINGS, CAUSE_NAMES, isExplained } from '../../review/exceptions/causes.ts';
import { bookExceptions, type BookException } from '../../review/exceptions/exceptions.ts';
import { lossMultiple } from '../../analysis/measures/exception-list.ts';
import { referenceOf } from '../../review/exceptions/reference.ts';
import { UserError } from '../../user-error.ts';
import { amountText } from '../../words.ts';
import { CAUSES } from '../../workspace/index.ts';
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
  cells: { loss: string; valueAtRisk: string; multiple: RichCell };
}

function listedException(exception: BookException): ListedException {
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
      valueAtRisk: amountText(exception.valueAtRisk),
      multiple: multipleCell(multiple, exception.severe),
    },
  };
}

export const exceptionOperations = {
  'exceptions.causes': query({}, () =>
    CAUSES.map((cause) => ({ cause, name: CAUSE_NAMES[cause], meaning: CAUSE_MEANINGS[cause] })),
  ),

  /** Those of the current runs, and without `all` only the unexplained. */
  'exceptions.list': query({ portfolioIds, all: z.boolean().default(false) }, async ({ workspace }, input) => {
    const runs = workspace.book.currentRuns(input.portfolioIds);
    const exceptions = await bookExceptions(workspace, runs);
    return {
      rows: withDistinctNames(
        exceptions.filter((exception) => input.all || !isExplained(exception)).map(listedException),
      ),
      total: exceptions.length,
      tested: runs.length,
      staleIds: runs.filter(({ stale }) => stale).map(({ portfolioId }) => portfolioId),
    };
  }),

  'exceptions.export': operation({ portfolioIds }, async (context, input) => {
    const { workspace } = context;
    const exceptions = await bookExceptions(workspace, workspace.book.currentRuns(input.portfolioIds));
    const unexplained = exceptions.filter((exception) => !isExplained(exception));
    if (unexplained.length === 0) throw new UserError('There is no unexplained exception to send.');
    const institutions = [...new Set(unexplained.map(({ portfolio }) => portfolio.institution))];
    const name = fileNameFor(`exceptions ${institutions.length === 1 ? institutions[0] : ''}`, 'xlsx');
    return { file: holdFile(context, name, exceptionWorkbook(unexplained)), institutions };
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
