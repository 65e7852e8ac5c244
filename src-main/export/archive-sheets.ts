// A workspace's runs and data as sheets. Each run is read when its rows are written, so that a large book fits in memory.
import { keptPit, rollingCounts, rollingStatistic, rollingTest, rollingTests } from '../analysis/measures/over-time.ts';
import type { Series } from '../portfolio/series.ts';
import { figure, type RunResult } from '../analysis/result.ts';
import { listed } from '../words.ts';
import { UserError } from '../user-error.ts';
import type { Workspace } from '../workspace/index.ts';
import { loadRun, type RunRecord } from '../review/runs/run-record.ts';
import { viewRun, type ListedRun, type RunView } from '../review/runs/run-view.ts';
import { explanationsOf } from '../review/exceptions/exceptions.ts';
import { withDistinctNames } from '../presentation/book/namesakes.ts';
import { qualifiersOf } from '../presentation/run/status.ts';
import { rowOfRun } from '../presentation/book/desk-columns.ts';
import { rankByHarm } from '../review/book/harm.ts';
import { diagnosisSheet, quartersSheet, type DiagnosedDesk } from './diagnosis-sheets.ts';
import { dataTable } from './data-sheet.ts';
import { inOnePart, lazily, type LongSheet } from './long-sheet.ts';
import {
  exceptionsSheet,
  measuresSheet,
  numberOf,
  resultsSheet,
  runsSheet,
  type NamedResult,
  type Sheet,
  type Value,
} from './sheets.ts';

export const WORKBOOK_SHEETS = ['results', 'measures', 'exceptions', 'runs', 'data', 'diagnosis'] as const;
export const SHEET_NAMES = [...WORKBOOK_SHEETS, 'rolling', 'quarters'] as const;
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
  { run: { configuration, result }, inputs, period }: RunRecord,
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
  const counts = rollingCounts(inputs, result.regulatory);
  const z = pit && test && rollingStatistic(pit, configuration.tail, test.definition);
  return period.labels.flatMap((day, i) =>
    counts && !Number.isNaN(counts[i])
      ? [[portfolio, day, counts[i], test?.key ?? null, numberOf(figure(z?.[i] ?? NaN))]]
      : [],
  );
}

/** Says what has become of a run, such as "withdrawn data". Empty for one that stands as it was made. */
const statusOf = (run: ListedRun): string => qualifiersOf(run).join(', ');

function diagnosed(run: ListedRun, result: RunResult, rank: number | null): DiagnosedDesk {
  return { ...rowOfRun(run), result, rank };
}

type Desk = NamedResult & { status: ListedRun } & Pick<RunView, 'role'> & {
    regulatory: RunResult['regulatory'];
    explanations: RunRecord['explanations'];
  };

export class ArchiveSheets {
  private readonly workspace: Workspace;
  private readonly request: SheetRequest;
  private readonly listed: ListedRun[];
  /** The same, under names that tell namesakes apart. */
  private readonly runs: ListedRun[];
  private readonly data: { portfolioName: string; dataVersionId: number }[];

  constructor(workspace: Workspace, request: SheetRequest) {
    this.workspace = workspace;
    this.request = request;
    this.listed = request.runIds.map((id) => {
      const { result, ...listed } = viewRun(workspace, id);
      return listed;
    });
    this.runs = withDistinctNames(this.listed);
    const newest = request.portfolioIds.map((id) => {
      const { name, institution } = workspace.portfolios.get(id);
      return { portfolioName: name, institution, dataVersionId: workspace.versions.latest(id).id };
    });
    this.data = newest.length > 0 ? withDistinctNames(newest) : this.runs;
  }

  /** The portfolio of each of a sheet's parts. */
  portfoliosIn(name: SheetName): string[] {
    return (name === 'data' ? this.data : this.runs).map(({ portfolioName }) => portfolioName);
  }

  /** Names the runs behind these sheets that no longer stand as they were made. */
  warnings(names: readonly SheetName[]): string[] {
    const onlyNewestData = names.every((name) => name === 'data') && this.data !== this.runs;
    const byStatus = Map.groupBy(onlyNewestData ? [] : this.runs.filter(statusOf), statusOf);
    return [...byStatus].map(([status, runs]) => {
      const named = listed(runs.map(({ id, portfolioName }) => `${portfolioName} (run ${id})`));
      return `Do not rely on ${runs.length === 1 ? 'this run as it stands' : 'these runs as they stand'} (${status}): ${named}.`;
    });
  }

  sheet(name: SheetName): LongSheet {
    const { workspace, request, runs } = this;
    const build: Record<SheetName, () => LongSheet> = {
      results: () => {
        const results = this.byDesk((desks) => resultsSheet(desks, request.detailed));
        // The ten columns of the CSV file are promised, and there the VERDICT row's note has the status.
        const isNoted = !request.detailed && runs.every((run) => !statusOf(run) || run.summary.outcome !== 'untested');
        return isNoted ? results : this.withStatus(results);
      },
      measures: () => this.withStatus(this.byDesk(measuresSheet)),
      exceptions: () => this.withStatus(this.byDesk(exceptionsSheet)),
      runs: () => inOnePart(runsSheet(this.listed)),
      data: () => this.dataSheet(),
      diagnosis: () => this.worstFirst(diagnosisSheet),
      quarters: () =>
        this.withStatus(
          this.byDesk((desks) => quartersSheet(desks.map((desk) => diagnosed(desk.status, desk.result, null)))),
        ),
      rolling: () =>
        this.withStatus({
          name: 'Rolling',
          columns: ['portfolio', 'date', 'exceptions', 'test', 'z'],
          parts: lazily(runs, ({ id, portfolioName }) =>
            rollingRows(portfolioName, loadRun(workspace, id), request.rollingKey),
          ),
        }),
    };
    return build[name]();
  }

  /** The sheet's columns must not depend on its desks. */
  private byDesk(sheetOf: (desks: Desk[]) => Sheet): LongSheet {
    const { workspace } = this;
    const parts = lazily(this.runs, (status) => {
      const { result, role } = viewRun(workspace, status.id);
      const explanations = explanationsOf(workspace, status.portfolioId);
      return sheetOf([
        { portfolio: status.portfolioName, result, regulatory: result.regulatory, status, role, explanations },
      ]).rows;
    });
    return { ...sheetOf([]), parts };
  }

  private worstFirst(sheetOf: (desks: DiagnosedDesk[]) => Sheet): LongSheet {
    const rowsOf = (run: ListedRun, i: number): Value[][] =>
      sheetOf([diagnosed(run, viewRun(this.workspace, run.id).result, i + 1)]).rows;
    return {
      ...sheetOf([]),
      parts: lazily(
        rankByHarm(this.runs, (run) => run),
        rowsOf,
      ),
    };
  }

  /** Where any run is withdrawn, stale or in doubt, each of its rows says so in a last column. */
  private withStatus(sheet: LongSheet): LongSheet {
    const statuses = this.runs.map(statusOf);
    if (!statuses.some(Boolean)) return sheet;
    const parts = lazily(sheet.parts, (rows, i) => rows.map((row) => [...row, statuses[i] || null]));
    return { ...sheet, columns: [...sheet.columns, 'run_status'], parts };
  }

  private dataSheet(): LongSheet {
    const seriesOf = ({ dataVersionId }: { dataVersionId: number }): Series =>
      this.workspace.versions.series(dataVersionId);
    const { columns, rowsOf } = dataTable(lazily(this.data, seriesOf));
    return {
      name: 'Data',
      columns,
      parts: lazily(this.data, (desk) => rowsOf(desk.portfolioName, seriesOf(desk))),
    };
  }
}
