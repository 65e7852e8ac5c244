import path from 'node:path';
import { openWorkspace, type Workspace } from '../../src-main/workspace/index.ts';
import { ACTOR, fileOf, runOf, stretch } from '../workspace/samples.ts';
import { measureDailyFiles } from '../workspace/daily-files.ts';
import { atMost, type Row } from './row.ts';
import { inScratchFolder } from './scratch.ts';
import { measureWindowWait } from './window-wait.ts';

const RUNS_PER_DESK = 20;
const RESULT_BYTES = 40_000;

const QUERIES: Record<string, (workspace: Workspace) => unknown> = {
  'Portfolio list': (workspace) => workspace.book.page(),
  'Portfolio list by p-value': (workspace) => workspace.book.page({ sort: 'pValue' }),
  'History page of all portfolios': (workspace) => workspace.runs.history(),
  'History page of one portfolio': (workspace) => workspace.runs.history({ portfolioId: 25 }),
};

export function benchWorkspace(): Promise<Row[]> {
  return inScratchFolder(async (folder) => [
    ...measure(folder),
    ...measureDailyFiles(folder),
    ...(await measureWindowWait(folder)),
  ]);
}

function measure(folder: string): Row[] {
  const opened: Workspace[] = [];
  try {
    const [small, large] = [50, 500].map((desks) => {
      const workspace = openWorkspace(path.join(folder, `${desks}.sbw`), { actor: ACTOR, create: true });
      opened.push(workspace);
      return { workspace, importMs: fill(workspace, desks) };
    });
    const ratios = Object.entries(QUERIES).map(([name, query]) => {
      const value = medianRatio(
        () => query(large.workspace),
        () => query(small.workspace),
      );
      return atMost(`${name}: 500 desks and 10,000 runs against 50 and 1,000`, value, 2);
    });
    return [...ratios, atMost('Storing 500 desks of 2,500 days', large.importMs / 1000, 10, 's')];
  } finally {
    for (const workspace of opened) workspace.close();
  }
}

/** Returns how long the import took. */
function fill(workspace: Workspace, desks: number): number {
  const series = stretch(0, 2500);
  const file = fileOf(
    'book.csv',
    Object.fromEntries(Array.from({ length: desks }, (_, desk) => [`Desk ${desk}`, series])),
  );
  const start = performance.now();
  const { portfolios } = workspace.imports.commit({ files: [file], institution: 'Example Bank' });
  const importMs = performance.now() - start;
  for (let round = 0; round < RUNS_PER_DESK; round++) {
    workspace.runs.addMany(
      portfolios.map((desk, index) => {
        const pValue = ((index + round + 1) * 0.6180339887498949) % 1;
        return runOf(desk, { pValue, attention: 1 - pValue }, RESULT_BYTES);
      }),
    );
  }
  return importMs;
}

/** The two take turns, so that other load on the machine falls on both. */
function medianRatio(numerator: () => unknown, denominator: () => unknown): number {
  const time = (work: () => unknown): number => {
    const start = performance.now();
    work();
    return performance.now() - start;
  };
  const ratios = Array.from({ length: 301 }, () => time(numerator) / time(denominator));
  return ratios.sort((a, b) => a - b)[150];
}
