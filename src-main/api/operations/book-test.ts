import { z } from 'zod';
import { bookBanner, bookTestDetails } from '../../presentation/book-test-blocks.ts';
import type { Banner, Block } from '../../presentation/blocks.ts';
import { testBook, type BookTest } from '../../runs/book/book-test.ts';
import { deskOfFile, testStoredBook } from '../../runs/book/desk-sources.ts';
import { parseConfiguration } from '../../runs/configuration/configuration.ts';
import { asStored, type StoredRun } from '../../runs/stored-run.ts';
import type { Workspace } from '../../workspace/index.ts';
import { operation, text } from '../operation.ts';
import { chosenFileSchema, cleanReading } from './imports.ts';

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
function* currentRuns(workspace: Workspace, institution?: string): Generator<StoredRun> {
  for (const id of workspace.book.ids({ institution })) {
    const run = workspace.runs.latest(id);
    if (run) yield asStored(run);
  }
}

/** The book's page asks on every visit, and the answer can only change with the log. */
const lastViews = new WeakMap<Workspace, { asked: string; view: BookTestView | null }>();

export const bookTestOperations = {
  'book.test': operation({ institution: text.optional() }, ({ workspace }, { institution }) => {
    const asked = JSON.stringify([workspace.log.head(), institution]);
    const last = lastViews.get(workspace);
    if (last?.asked === asked) return last.view;
    const view = viewOf(testStoredBook(workspace, currentRuns(workspace, institution)));
    lastViews.set(workspace, { asked, view });
    return view;
  }),

  'analysis.book': operation(
    { file: chosenFileSchema, configuration: z.unknown() },
    async (application, input, control) => {
      const configuration = parseConfiguration(input.configuration);
      const { portfolios, how } = await cleanReading(application, input.file, control);
      const desks = portfolios.map((portfolio) => deskOfFile(portfolio, configuration));
      return {
        how,
        findings: portfolios.map(({ name, findings }) => ({ portfolio: name, findings })),
        view: viewOf(testBook(desks, configuration.significance)),
      };
    },
  ),
};
