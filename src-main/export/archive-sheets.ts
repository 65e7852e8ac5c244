import type { Series } from '../portfolio/series.ts';
import {
  keptPit,
  rollingExceptions,
  rollingStatistic,
  rollingTest,
  rollingTests,
} from '../analysis/measures/over-time.ts';
import { figure } from '../analysis/result.ts';
import { listed } from '../words.ts';
import { UserError } from '../user-error.ts';
import type { Workspace } from '../workspace/index.ts';
import { loadRun, type RunRecord } from '../review/runs/run-record.ts';
import {
  dataSheet,
  exceptionsSheet,
  measuresSheet,
  numberOf,
  resultsSheet,
  runsSheet,
  type Sheet,
  type Value,
} from './sheets.ts';
import { withDistinctNames } from '../presentation/book/namesakes.ts';

export const WORKBOOK_SHEETS = ['results', 'measures', 'exceptions', 'runs', 'data'] as const;
export const SHEET_NAMES = [...WORKBOOK_SHEETS, 'rolling'] as const;
export type SheetName = (typeof SHEET_NAMES)[number];

export interface SheetRequest {
  runIds: number[];
  /** Their latest data goes into the data sheet. Without any, that holds the data that the runs tested. */
  portfolioIds: number[];
  /** Adds columns to the results, beyond those that the command line promises. */
  detailed: boolean;
  rollingKey?: string;
}

function rollingRows(
  portfolio: string,
  { run: { configuration, result }, period }: RunRecord,
  key?: string,
): Value[][] {
  const [test, pit] = [rollingTest(result, key), keptPit(period, result)];
  if (key && pit && !test) {
    throw new UserError(
      `"${key}" has no Z to follow. These have: ${listed(
        rollingTests(result).map((one) => one.key),
        30,
      )}.`,
    );
  }
  const counts = rollingExceptions(period.series, result.regulatory.level);
  const z = pit && test && rollingStatistic(pit, configuration.tail, test.definition);
  return period.labels.flatMap((day, i) =>
    counts && !Number.isNaN(counts[i])
      ? [[portfolio, day, counts[i], test?.key ?? null, numberOf(figure(z?.[i] ?? NaN))]]
      : [],
  );
}

export function archiveSheets(workspace: Workspace, names: readonly SheetName[], request: SheetRequest): Sheet[] {
  const records = request.runIds.map((id) => loadRun(workspace, id));
  const desks = withDistinctNames(records.map(({ run }) => run)).map(({ portfolioName, result }, i) => ({
    portfolio: portfolioName,
    result,
    regulatory: result.regulatory,
    explanations: records[i].explanations,
    series: records[i].inputs.series,
  }));
  const newestSeries = (): { portfolio: string; series: Series }[] => {
    const portfolios = request.portfolioIds.map((id) => workspace.portfolios.get(id));
    return withDistinctNames(portfolios.map((one) => ({ ...one, portfolioName: one.name }))).map(
      ({ id, portfolioName }) => ({
        portfolio: portfolioName,
        series: workspace.versions.series(workspace.versions.latest(id).id),
      }),
    );
  };
  const build: Record<SheetName, () => Sheet> = {
    results: () => resultsSheet(desks, request.detailed),
    measures: () => measuresSheet(desks),
    exceptions: () => exceptionsSheet(desks),
    runs: () => runsSheet(records.map(({ run }) => run)),
    data: () => dataSheet(request.portfolioIds.length > 0 ? newestSeries() : desks),
    rolling: () => ({
      name: 'Rolling',
      columns: ['portfolio', 'date', 'exceptions', 'test', 'z'],
      rows: records.flatMap((record, i) => rollingRows(desks[i].portfolio, record, request.rollingKey)),
    }),
  };
  return names.map((name) => build[name]());
}
