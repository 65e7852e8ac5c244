// The diagnosis as rows of full-precision values, for `diagnose` and the exports.
import type { Diagnosis, Quarter, Remedy } from '../analysis/diagnosis/diagnosis.ts';
import { leadingDiagnosis, missingVar, remedyFor } from '../analysis/diagnosis/summary.ts';
import type { RunResult } from '../analysis/result.ts';
import { deskFields, type DeskRow } from '../presentation/book/desk-columns.ts';
import { sheetOf, type Sheet, type Value } from './sheets.ts';

/** The result and the rank are null for a portfolio that has never been run. */
export interface DiagnosedDesk extends DeskRow {
  result: RunResult | null;
  /** 1 is the worst. */
  rank: number | null;
}

type Column = (desk: DiagnosedDesk) => Value;

const ofResult =
  (read: (result: RunResult) => Value | undefined): Column =>
  ({ result }) =>
    (result && read(result)) ?? null;

const ofDiagnosis = (read: (diagnosis: Diagnosis) => Value | undefined): Column =>
  ofResult((result) => {
    const leading = leadingDiagnosis(result);
    return leading && read(leading.diagnosis);
  });

function trialColumns(remedy: Remedy): Record<string, Column> {
  const overModel = (figure: 'meanVar' | 'tickLoss'): Column =>
    ofDiagnosis(({ trial }) => (trial && trial.model[figure] > 0 ? trial[remedy][figure] / trial.model[figure] : null));
  return {
    [`${remedy}_exceptions`]: ofDiagnosis(({ trial }) => trial?.[remedy].exceptions),
    [`${remedy}_var`]: overModel('meanVar'),
    [`${remedy}_tick`]: overModel('tickLoss'),
  };
}

const COLUMNS: Record<string, Column> = {
  ...deskFields('name', 'verdict', 'p'),
  causes: ofDiagnosis(({ causes }) => causes.join(' ')),
  since: ofDiagnosis(({ change }) => change?.since),
  since_earliest: ofDiagnosis(({ change }) => change?.earliest),
  since_latest: ofDiagnosis(({ change }) => change?.latest),
  var_factor: ofDiagnosis(({ factors }) => factors?.overall.value),
  var_factor_low: ofDiagnosis(({ factors }) => factors?.overall.low),
  var_factor_high: ofDiagnosis(({ factors }) => factors?.overall.high),
  factor_now: ofDiagnosis(({ factors }) => factors?.now.value),
  factor_stormy: ofDiagnosis(({ factors }) => factors?.stormy.value),
  factor_calm: ofDiagnosis(({ factors }) => factors?.calm.value),
  reaction_weight: ofDiagnosis(({ reactionWeight }) => reactionWeight),
  change_evidence: ofDiagnosis(({ changeEvidence }) => changeEvidence),
  recent_swing: ofResult(({ lastQuarter }) => lastQuarter?.swing),
  recent_z: ofResult(({ lastQuarter }) => lastQuarter?.z),
  ...trialColumns('overlay'),
  ...trialColumns('rescaling'),
  remedy: ofDiagnosis(remedyFor),
  missing_var: ofDiagnosis(missingVar),
  rank: ({ rank }) => rank,
  watch: ofResult(({ lastQuarter }) => (lastQuarter?.watch ? 'yes' : 'no')),
  version: ofResult(({ version }) => version?.label),
  version_since: ofResult(({ version }) => version?.since),
  version_days: ofResult(({ version }) => version?.days),
  version_verdict: ofResult(({ version }) => version?.outcome),
  operation: ofResult(({ operation }) => operation?.map(({ kind }) => kind).join(' ')),
  currency: ofResult(({ currency }) => currency),
  ...deskFields('dataStatus', 'stale', 'withdrawn', 'institution'),
};

export function diagnosisSheet(desks: DiagnosedDesk[]): Sheet {
  return sheetOf('Diagnosis', COLUMNS, desks);
}

/** A row for each portfolio and calendar quarter. */
export function quartersSheet(desks: DiagnosedDesk[]): Sheet {
  const rows = desks.flatMap(({ name, result }) => result?.quarters?.map((quarter) => ({ ...quarter, name })) ?? []);
  const field =
    (key: keyof Quarter) =>
    (row: Quarter): Value =>
      row[key];
  const columns = (['quarter', 'from', 'to', 'days', 'exceptions', 'size', 'z'] as const).map((key) => [
    key,
    field(key),
  ]);
  return sheetOf<(typeof rows)[number]>(
    'Quarters',
    { portfolio: ({ name }) => name, ...Object.fromEntries(columns) },
    rows,
  );
}
