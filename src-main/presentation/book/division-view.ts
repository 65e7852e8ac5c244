// A division or the whole firm, with the desks that drove its exceptions.
import type { Workspace } from '../../workspace/index.ts';
import { paragraph, type Banner, type Block } from '../blocks.ts';
import { treeOf, type Tree } from './book-view.ts';
import { UserError } from '../../user-error.ts';
import { bookEntries } from '../../review/book/book-entries.ts';
import { booksOf, desksIn, divisionsIn, startsWith } from '../../review/book/book-tree.ts';
import { driversSentence, lossMakersTable, beyondVarSentence } from './loss-maker-blocks.ts';
import { firmOf } from '../../review/rules/firm.ts';
import { lossMakers } from '../../review/book/loss-makers.ts';
import { runBanner } from '../run/status.ts';
import { sameInstitution } from '../../workspace/institution-key.ts';
import { viewRun } from '../../review/runs/run-view.ts';

export interface DivisionView {
  name: string;
  institution: string;
  /** Null where the bank reports no total for it, or that has not been run. */
  total: { id: number; runId: number; banner: Banner } | null;
  drivers: Block[];
  tree: Tree;
}

/** The division is the one at `depth` among the groups of the given portfolio. */
export function divisionView(workspace: Workspace, portfolioId: number, depth: number): DivisionView {
  const { institution, groups } = workspace.portfolios.get(portfolioId);
  const entries = bookEntries(workspace).filter((entry) => sameInstitution(entry.institution, institution));
  const [book] = booksOf(entries, (name) => firmOf(workspace, name));
  const division =
    book && [book, ...divisionsIn(book)].find(({ path }) => path.length === depth && startsWith(groups, path));
  if (!division) throw new UserError('The book no longer has this division.', 'not-found');
  const total = division.totals.find(({ run }) => run);
  const run = total?.run && viewRun(workspace, total.run.id);
  const losses = run && lossMakers(workspace, run, desksIn(division));
  const absence =
    division.totals.length > 0
      ? 'Run its tests to see which desks drove its exceptions.'
      : 'The bank reports no P&L and VaR for it as a whole, so it has no exceptions of its own. VaRs cannot be added up.';
  return {
    name:
      (division === book ? book.firm?.name : undefined) ?? division.path.at(-1) ?? (institution || 'The whole book'),
    institution,
    total: run ? { id: run.portfolioId, runId: run.id, banner: runBanner(run.result, run) } : null,
    drivers: losses
      ? [
          paragraph(`${driversSentence(losses)} ${beyondVarSentence(losses)}`.trim()),
          ...(losses.length > 0 ? [lossMakersTable(losses)] : []),
        ]
      : [paragraph(absence)],
    tree: treeOf(division),
  };
}
