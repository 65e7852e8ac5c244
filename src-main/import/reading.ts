import type { Finding } from '../portfolio/findings/finding.ts';
import type { ColumnChoice, ImportChoices } from './choices.ts';
import type { Unit } from './roles.ts';
import type { Edges, Placement, Series } from '../portfolio/series.ts';
import type { Declaration } from '../portfolio/declarations.ts';
import type { Assumption } from '../portfolio/assumptions.ts';

export interface SourceFile {
  name: string;
  bytes: Uint8Array;
}

/** What became of one file. Its portfolios are provisional until it has neither questions nor problems. */
export interface Reading {
  file: { name: string; size: number; sha256: string };
  portfolios: ReadPortfolio[];
  /** Plain sentences on how the file was read, for the preview and the record. */
  how: string[];
  /** What was decided. It leaves out a choice that is still a question, or that differs within the file. */
  resolved: ImportChoices;
  /** What the file does not state and nobody chose, for any of its portfolios. */
  assumed: Assumption[];
  tables: TablePreview[];
  questions: Question[];
  /** The first `LIMITS.listedProblems` problems, in the file's order. */
  problems: Problem[];
  problemCount: number;
}

export interface ReadPortfolio extends Placement {
  name: string;
  /** The file's other spellings of the desk, and the names that were joined to it. */
  aliases?: string[];
  series: Series;
  edges?: Edges;
  findings: Finding[];
  /** Those of `findings` that concern how the file was read, and so cannot be found again from the series. */
  readingFindings: Finding[];
  /** What the file states besides the daily numbers, such as its currency and its model's versions. */
  declarations?: Declaration[];
}

export interface TablePreview {
  /** Null for a text file. */
  sheet: string | null;
  /** False for a sheet that was left out. */
  used: boolean;
  columns: ColumnPreview[];
  /** The first rows under the header, with one cell for each of `columns`. */
  rows: string[][];
  rowCount: number;
}

export interface ColumnPreview extends ColumnChoice {
  /** The column's key in `ImportChoices.columns`. */
  key: string;
  header: string;
  /** For amounts: the unit that the file states or the validator chose. */
  unit?: Unit;
}

/** A true ambiguity. Setting `choices[choice]` to an option's value answers it. */
export interface Question {
  choice: keyof ImportChoices;
  message: string;
  /** Empty where the answer is to give columns their roles one by one. */
  options: QuestionOption[];
  /** The command-line flag that answers it, with its possible values. */
  flag: string;
}

export interface QuestionOption {
  /** Where this answer sets another choice than the question's. */
  choice?: keyof ImportChoices;
  value: NonNullable<ImportChoices[keyof ImportChoices]>;
  label: string;
}

export interface Problem {
  sheet: string | null;
  /** Counted from 1, as a spreadsheet does. */
  row: number;
  /** The column's key, or empty where the whole row is at fault. */
  column: string;
  value: string;
  message: string;
  /** Whether `badCellsAsMissing` resolves it. */
  canBeMissing: boolean;
}
