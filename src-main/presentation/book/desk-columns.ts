// Every column that a list of portfolios or runs can have, for the window, the terminal, the reports and the exports.
import type { Role } from '../../analysis/measures/rules/role.ts';
import type { Opinion, RunSummary } from '../../workspace/index.ts';
import { rich, table, type Cell, type RichCell, type Table, type TableColumn } from '../blocks.ts';
import type { RunStatus } from '../../review/runs/run-view.ts';
import { helpOn } from '../glossary.ts';
import { pValueText } from '../../words.ts';
import { summaryCells, neverGreen } from '../run/status.ts';
import { boundsText, factorText, moneyText } from '../diagnosis/figure-text.ts';
import { causeLabel, warningLabels } from '../diagnosis/labels.ts';
import { eligibilityCell } from '../measures/eligibility-blocks.ts';
import { multipleText } from '../../analysis/verdict/losses.ts';
import { opinionCell } from '../review/review-words.ts';

export interface DeskRow {
  name: string;
  institution: string;
  run: ({ summary: RunSummary; role?: Role } & RunStatus) | null;
  /** Those on its data, where it has no run. */
  doubts?: string[];
  opinion?: Pick<Opinion, 'opinion'> | null;
}

type Field = string | number | null;
type Run = NonNullable<DeskRow['run']>;

/** A column for people has a label and a cell. A column for programs has a field's name and a value. */
interface DeskColumn extends Partial<TableColumn> {
  cell?: (row: DeskRow) => Cell;
  field?: string;
  value?: (row: DeskRow) => Field;
}

const cellOfRun =
  (read: (run: Run) => Cell) =>
  ({ run }: DeskRow): Cell =>
    run ? read(run) : '';
const valueOfRun =
  (read: (run: Run) => Field | undefined) =>
  ({ run }: DeskRow): Field =>
    (run && read(run)) ?? null;
const isInDoubt = ({ run, doubts }: DeskRow): boolean => (run?.doubts ?? doubts ?? []).length > 0;
const yesOrNo = (holds: unknown): string => (holds ? 'yes' : 'no');

/** Of today's model. A run without a diagnosis has its stored words. */
function causeText({ summary: { diagnosis, direction } }: Run): string {
  if (!diagnosis) return direction;
  return diagnosis.grade ? causeLabel(diagnosis.causes, diagnosis.tail) : '';
}

/** Only a rejected model has one in a list, since a sound one's differs from 1 by chance alone. */
function missingVarCell({ summary: { diagnosis, currency } }: Run): Cell {
  if (!diagnosis?.grade || !diagnosis.factor) return '';
  const { factor, missingVar } = diagnosis;
  const times = `×${factorText(factor.value)}`;
  const help = `VaR should be ${factorText(factor.value)} times as high: ${boundsText(factor)}.`;
  return {
    text: missingVar !== null && missingVar > 0 ? moneyText(missingVar, currency) : 'None',
    detail: times,
    help,
  };
}

/** What a reader must know beside the verdict and its cause. */
export function remarksOn({ run, doubts = run?.doubts ?? [] }: DeskRow): string[] {
  if (!run) return doubts;
  const { diagnosis, severeLosses, worstLoss } = run.summary;
  const version = diagnosis?.version?.leads ? diagnosis.version : null;
  return [
    ...doubts,
    ...(version ? [`New model since ${version.since}`] : []),
    ...(diagnosis ? warningLabels(diagnosis) : []),
    ...(severeLosses && worstLoss ? [`Severe loss, ${multipleText(worstLoss.multiple)}× VaR`] : []),
    ...(run.leftOut?.severe ?? [])
      .slice(0, 1)
      .map(({ multiple }) => `Severe loss outside the period, ${multipleText(multiple)}× VaR`),
  ];
}

const eligibilityOf = ({ summary, role }: Run): RunSummary['rules'] =>
  role?.isDesk === false ? undefined : summary.rules;

const COLUMNS = {
  name: { label: 'Portfolio', width: 2.5, cell: ({ name }) => name, field: 'portfolio', value: ({ name }) => name },
  institution: {
    label: 'Institution',
    width: 1.6,
    cell: (row) => row.institution,
    field: 'institution',
    value: (row) => row.institution,
  },
  verdict: {
    label: 'Verdict',
    width: 1.7,
    cell: (row) =>
      row.run ? summaryCells(row.run).verdict : { text: 'Never run', detail: isInDoubt(row) ? 'in doubt' : undefined },
    field: 'verdict',
    value: valueOfRun(({ summary }) => summary.outcome),
  },
  p: {
    label: 'p',
    numeric: true,
    help: helpOn('Verdict'),
    cell: cellOfRun((run) => {
      const { p } = summaryCells(run);
      return run.summary.diagnosis?.version?.leads ? { text: p, detail: 'all versions' } : p;
    }),
    field: 'p_simulated',
    value: valueOfRun(({ summary }) => summary.pValue),
  },
  bookP: {
    label: 'Book p',
    numeric: true,
    help: helpOn('Book p'),
    cell: cellOfRun(({ bookP }) => pValueText(bookP)),
    field: 'p_book',
    value: valueOfRun(({ bookP, summary }) => bookP ?? summary.pValue),
  },
  cause: {
    label: 'Cause',
    width: 2.55,
    cell: cellOfRun(causeText),
    field: 'direction',
    value: valueOfRun(({ summary }) => summary.direction),
  },
  remarks: { label: 'Remarks', width: 2.4, cell: (row) => remarksOn(row).join('; ') },
  missingVar: {
    label: 'Missing VaR',
    numeric: true,
    width: 1.7,
    help: helpOn('Missing VaR'),
    cell: cellOfRun(missingVarCell),
    field: 'missing_var',
    value: valueOfRun(({ summary }) => summary.diagnosis?.missingVar),
  },
  watch: {
    field: 'watch',
    value: valueOfRun(({ summary: { diagnosis } }) => diagnosis && yesOrNo(diagnosis.watch !== null)),
  },
  eligibility: {
    label: 'May stay',
    width: 1.4,
    help: helpOn('Eligibility'),
    cell: cellOfRun((run) => neverGreen(run, eligibilityCell(eligibilityOf(run)))),
    field: 'eligible',
    value: valueOfRun((run) => eligibilityOf(run)?.eligible),
  },
  opinion: {
    label: 'Opinion',
    width: 1.9,
    cell: ({ run, opinion = null }) => (run ? neverGreen(run, opinionCell(opinion)) : ''),
    field: 'opinion',
    value: ({ opinion }) => opinion?.opinion ?? null,
  },
  zone: {
    label: 'Traffic light',
    width: 1.45,
    help: helpOn('zone'),
    cell: cellOfRun((run) => summaryCells(run).zone),
    field: 'zone',
    value: valueOfRun(({ summary }) => summary.zone),
  },
  worstLoss: {
    label: 'Worst loss / VaR',
    numeric: true,
    width: 1.5,
    cell: cellOfRun((run) => summaryCells(run).worstLoss),
    field: 'worst_loss',
    value: valueOfRun(({ summary }) => summary.worstLoss?.multiple),
  },
  severeLosses: { field: 'severe_losses', value: valueOfRun(({ summary }) => summary.severeLosses) },
  stale: { field: 'stale', value: ({ run }) => yesOrNo(run?.stale) },
  withdrawn: { field: 'withdrawn', value: ({ run }) => yesOrNo(run?.withdrawn) },
  exploration: { field: 'exploration', value: ({ run }) => yesOrNo(run?.exploration) },
  dataStatus: { field: 'data_status', value: (row) => (isInDoubt(row) ? 'doubtful' : 'sound') },
} satisfies Record<string, DeskColumn>;

type Having<Part> = {
  [Key in keyof typeof COLUMNS]: (typeof COLUMNS)[Key] extends Part ? Key : never;
}[keyof typeof COLUMNS];

export type ShownColumn = Having<{ cell: unknown }>;
export type FieldColumn = Having<{ field: string }>;

export function deskHeading(key: ShownColumn): TableColumn {
  const { label, numeric, help, width }: TableColumn = COLUMNS[key];
  return { label, numeric, help, width };
}

export function deskCell(row: DeskRow, key: ShownColumn): Cell {
  return COLUMNS[key].cell(row);
}

export function deskCells<Key extends ShownColumn>(row: DeskRow, keys: readonly Key[]): Record<Key, RichCell> {
  return Object.fromEntries(keys.map((key) => [key, rich(deskCell(row, key))])) as Record<Key, RichCell>;
}

export function deskTable(rows: DeskRow[], keys: ShownColumn[], rest: Partial<Table> = {}): Table {
  return table(
    keys.map(deskHeading),
    rows.map((row) => keys.map((key) => deskCell(row, key))),
    rest,
  );
}

/** By the field's name, to spread among a sheet's own columns. */
export function deskFields(...keys: FieldColumn[]): Record<string, (row: DeskRow) => Field> {
  return Object.fromEntries(keys.map((key) => [COLUMNS[key].field, COLUMNS[key].value]));
}

/** Those of `keys` in which some row has something. */
export function columnsInUse<Key extends ShownColumn>(rows: DeskRow[], keys: readonly Key[]): Key[] {
  return keys.filter((key) => rows.some((row) => rich(deskCell(row, key)).text !== ''));
}

export function rowOfRun<Listed extends Run & { portfolioName: string; institution: string }>(
  run: Listed,
): DeskRow & { run: Listed } {
  return { name: run.portfolioName, institution: run.institution, run };
}
