import * as z from 'zod';
import { bookBanner, bookTestDetails } from '../../presentation/book/book-test-blocks.ts';
import type { Banner, Block } from '../../presentation/blocks.ts';
import { testBook, type BookTest } from '../../analysis/book/book-test.ts';
import { deskOfFile, testStoredBook } from '../../review/book/joint-test.ts';
import { parseConfiguration } from '../../analysis/configuration/configuration.ts';
import type { Workspace } from '../../workspace/index.ts';
import { operation, text } from '../operation.ts';
import { chosenFileSchema, cleanReading } from './imports.ts';
import { currentRun, type RunView } from '../../review/runs/run-view.ts';
import { sameInstitution } from '../../workspace/institution-key.ts';

export interface BookTestView extends Pick<BookTest, 'whole' | 'groups' | 'crowdedDays'> {
  banner: Banner;
  details: Block[];
}

function viewOf(test: BookTest | null): BookTestView | null {
  if (!test) return null;
  const { whole, groups, crowdedDays } = test;
  return { whole, groups, crowdedDays, banner: bookBanner(test), details: bookTestDetails(test) };
}

/** One at a time, so that a large book's results are never all in memory. */
function* currentRuns(workspace: Workspace, institution?: string): Generator<RunView> {
  // The empty name is that of the portfolios without an institution.
  const ids = workspace.book
    .ids()
    .filter(
      (id) => institution === undefined || sameInstitution(workspace.portfolios.get(id).institution, institution),
    );
  for (const id of ids) {
    const run = currentRun(workspace, id);
    if (run) yield run;
  }
}

export const bookTestOperations = {
  'book.test': operation({ institution: text.optional() }, ({ workspace }, { institution }) =>
    workspace.rememberUntilChanged(`joint test of ${JSON.stringify(institution)}`, () =>
      viewOf(testStoredBook(workspace, currentRuns(workspace, institution))),
    ),
  ),

  'analysis.book': operation(
    { file: chosenFileSchema, configuration: z.unknown() },
    async (context, input, control) => {
      const configuration = parseConfiguration(input.configuration);
      const { portfolios, how } = await cleanReading(context, input.file, control);
      const desks = portfolios.map((portfolio) => deskOfFile(portfolio, configuration));
      return {
        how,
        findings: portfolios.map(({ name, findings }) => ({ portfolio: name, findings })),
        view: viewOf(testBook(desks, configuration.significance)),
      };
    },
  ),
};
