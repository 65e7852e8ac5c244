// Results and data as rows of full-precision values, for CSV, XLSX and the command line.
import { alternativeOf } from '../engine/spectral/test-definition.ts';
import type { Measure, Regulatory } from '../analysis/measures/measure.ts';
import { type Figure, type RunResult, type TestResult } from '../analysis/result.ts';
import { CAUSE_NAMES, NO_EXPLANATION, type Explanation } from '../review/exceptions/causes.ts';
import { lossMultiple, exceptionsOf } from '../analysis/measures/exception-list.ts';
import { verdictNote } from '../presentation/verdict/verdict-blocks.ts';
import { deskFields, rowOfRun, type DeskRow } from '../presentation/book/desk-columns.ts';
import { statusOfFindings, type ListedRun, type RunStatus } from '../review/runs/run-view.ts';
import { acrossBook } from '../review/book/book-p.ts';
import { bookPSentence, statusSentences } from '../presentation/run/status.ts';
import type { Role } from '../analysis/measures/rules/role.ts';

export type Value = string | number | null;

export interface Sheet {
  name: string;
  columns: string[];
  rows: Value[][];
}

export function sheetOf<Item>(name: string, columns: Record<string, (item: Item) => Value>, items: Item[]): Sheet {
  return {
    name,
    columns: Object.keys(columns),
    rows: items.map((item) => Object.values(columns).map((read) => read(item))),
  };
}

export interface NamedResult {
  portfolio: string;
  result: RunResult;
  /** Of a stored run. */
  status?: RunStatus;
}

const RESULT_COLUMNS = 'portfolio,test,window,cvt,days,chi_square,df,p_value,p_simulated,note'.split(',');
const DETAIL_COLUMNS = ['z', 'standard_error', 'p_adjusted', 'p_holm', 'p_bonferroni', 'p_book', 'samples'];

export const numberOf = (figure: Figure): number | null => (figure === null ? null : Number(figure));

/** Results that are not stored make a book of their own. */
export function statusesOf(results: NamedResult[]): RunStatus[] {
  const bookP = acrossBook(results.map(({ result }) => result.verdict?.pValue.value ?? null));
  return results.map(({ result, status }, i) => status ?? statusOfFindings(result.findings, bookP[i]));
}

function samplesOf(simulated: TestResult['simulated'] | undefined, { simulations }: RunResult): number | null {
  return simulated ? (simulated.samples ?? simulations) : null;
}

function verdictRows({ portfolio, result }: NamedResult, status: RunStatus): Value[][] {
  const { bookP } = status;
  const { verdict, sample, simulations } = result;
  if (simulations === 0) return [];
  const days = sample.days - sample.missing - sample.spurious - sample.excluded;
  const note = [...statusSentences(status), verdictNote(result), bookPSentence(bookP)];
  const { value = null, standardError = null } = verdict?.pValue ?? {};
  return [
    [
      ...[portfolio, 'VERDICT', null, null, days, null, null, null, value, note.filter(Boolean).join(' ')],
      ...[null, standardError, null, null, null, bookP, samplesOf(verdict?.pValue, result)],
    ],
  ];
}

function testRow({ portfolio, result }: NamedResult, tested: TestResult): Value[] {
  const { key, test, window, cvt, days, chiSquare, df, pValue, simulated, z, definition } = tested;
  const oneSided = definition && alternativeOf(definition) !== 'two-sided';
  const note = [oneSided && z !== null && `one-sided, Z = ${z}`, tested.note].filter(Boolean).join('; ');
  const adjusted = result.verdict?.members.find((member) => member.key === key)?.adjusted?.value ?? null;
  return [
    ...[portfolio, test, window, cvt, days, numberOf(chiSquare), df, pValue, simulated?.value ?? null, note],
    ...[numberOf(z), simulated?.standardError ?? null, adjusted, tested.holm, tested.bonferroni, null],
    samplesOf(simulated, result),
  ];
}

/** CSV keeps to the first ten columns. `detailed` adds the rest, for formats whose readers find a column by name. */
export function resultsSheet(results: NamedResult[], detailed: boolean): Sheet {
  const statuses = statusesOf(results);
  const columns = detailed ? [...RESULT_COLUMNS, ...DETAIL_COLUMNS] : RESULT_COLUMNS;
  const rows = results.flatMap((named, i) => [
    ...named.result.tests.map((test) => testRow(named, test)),
    ...verdictRows(named, statuses[i]),
  ]);
  return { name: 'Results', columns, rows: rows.map((row) => row.slice(0, columns.length)) };
}

function measureNote({ finiteSample, note }: Measure): string {
  const finite = finiteSample && `${finiteSample.method} p ${finiteSample.atFloor ? '≤' : '='} ${finiteSample.value}`;
  return [finite, note].filter(Boolean).join('; ');
}

export function measuresSheet(desks: { portfolio: string; regulatory: Regulatory }[]): Sheet {
  return {
    name: 'Measures',
    columns: ['portfolio', 'measure', 'value', 'p_value', 'note'],
    rows: desks.flatMap(({ portfolio, regulatory }) =>
      regulatory.measures.map((row) => [portfolio, row.measure, row.value, row.pValue, measureNote(row)]),
    ),
  };
}

export function exceptionsSheet(
  desks: { portfolio: string; regulatory: Regulatory; explanations?: Map<string, Explanation>; role?: Role }[],
): Sheet {
  return {
    name: 'Exceptions',
    columns: [
      'portfolio',
      'date',
      'loss',
      'var',
      'excess',
      'pit',
      'comment',
      'multiple',
      'cause',
      'pnl',
      'blank',
      'waiver',
      'raised_multiplier_to',
    ],
    rows: desks.flatMap(({ portfolio, regulatory, explanations, role }) =>
      exceptionsOf({ regulatory }, role?.isFirm).map((exception) => {
        const { day, loss, valueAtRisk, excess, pit } = exception;
        const { text, cause } = explanations?.get(day) ?? NO_EXPLANATION;
        return [
          portfolio,
          day,
          loss,
          valueAtRisk,
          excess,
          pit,
          text || null,
          lossMultiple(exception),
          cause && CAUSE_NAMES[cause],
          exception.onActual ? 'actual' : 'tested',
          exception.isBlank ? 'yes' : null,
          exception.waiver ?? null,
          exception.raisedTo ?? null,
        ];
      }),
    ),
  };
}

export function runsSheet(runs: ListedRun[]): Sheet {
  const columns: Record<string, (row: DeskRow & { run: ListedRun }) => Value> = {
    run: ({ run }) => run.id,
    ...deskFields('name', 'institution'),
    at: ({ run }) => run.at,
    by: ({ run }) => run.actor,
    configuration: ({ run }) => run.summary.configurationName,
    data_version: ({ run }) => run.dataVersionNumber,
    from: ({ run }) => run.summary.from,
    to: ({ run }) => run.summary.to,
    days: ({ run }) => run.summary.days,
    ...deskFields('verdict', 'p', 'cause', 'zone'),
    signed_off: ({ run }) => (run.signedOff ? 'yes' : 'no'),
    seed: ({ run }) => run.seed,
    engine: ({ run }) => run.engineVersion,
    data_hash: ({ run }) => run.dataHash,
    result_hash: ({ run }) => run.resultHash,
    ...deskFields('stale', 'withdrawn', 'dataStatus', 'exploration'),
  };
  return sheetOf('Runs', columns, runs.map(rowOfRun));
}
