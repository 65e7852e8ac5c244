// An institution's book as the window shows it: the firm first, and then a tree of divisions and desks.
import type { Workspace } from '../../workspace/index.ts';
import type { Banner, RichCell, TableColumn } from '../blocks.ts';
import {
  countsOf,
  desksIn,
  nameUnder,
  startsWith,
  type BookCounts,
  type Division,
  type InstitutionBook,
} from '../../review/book/book-tree.ts';
import { outcomeOf, type BookEntry, type ListedEntry } from '../../review/book/book-entries.ts';
import { lightText, type LightText } from '../measures/light-text.ts';
import { quarterCells, quarterHeadings, type QuarterCell, type QuarterHeading } from './quarter-cells.ts';
import { columnsInUse, deskCells, deskHeading, remarksOn } from './desk-columns.ts';
import { count, counted } from '../../words.ts';
import { harmOf } from '../../review/book/harm.ts';
import { neverGreen, runBanner } from '../run/status.ts';
import { viewRun } from '../../review/runs/run-view.ts';

const TREE_COLUMNS = ['verdict', 'cause', 'missingVar', 'zone', 'eligibility', 'opinion'] as const;
const OPTIONAL_COLUMNS = ['missingVar', 'zone', 'eligibility', 'opinion'] as const;

export type TreeColumn = (typeof TREE_COLUMNS)[number];

export interface BookLine extends Pick<ListedEntry, 'id' | 'name' | 'tags'> {
  runId: number | null;
  cells: Record<TreeColumn, RichCell>;
  remarks: string[];
  /** Nothing about it needs a validator, so a large book may count it instead. */
  isSound: boolean;
  quarters?: Record<string, QuarterCell>;
}

export interface Branch {
  name: string;
  /** One of its portfolios and its depth, which name it in an address without any of the bank's text. */
  address: [portfolioId: number, depth: number] | null;
  totals: BookLine[];
  divisions: Branch[];
  desks: BookLine[];
}

export interface Tree {
  columns: (TableColumn & { key: TreeColumn })[];
  top: Branch;
  lines: number;
  /** Oldest first. Empty unless they were asked for. */
  quarters: QuarterHeading[];
}

export interface FirmView {
  id: number;
  runId: number;
  name: string;
  banner: Banner;
  light: LightText;
}

function isSound({ run, opinion }: ListedEntry, cells: BookLine['cells']): boolean {
  const isUnmarked = Object.values(cells).every(({ status = 'green' }) => status === 'green');
  return (
    run !== null &&
    !run.stale &&
    !run.leftOut?.severe.length &&
    harmOf(run) === 'none' &&
    isUnmarked &&
    (opinion?.opinion ?? 'fit') === 'fit'
  );
}

interface LineSettings {
  withQuarters: boolean;
  /** A tag that every line has tells none apart. */
  commonTags: string[];
}

function lineOf(entry: ListedEntry, { withQuarters, commonTags }: LineSettings): BookLine {
  const { id, name, run, days } = entry;
  const tags = entry.tags.filter((tag) => !commonTags.includes(tag));
  const cells = deskCells(entry, TREE_COLUMNS);
  const warnings = (run?.summary.findings ?? 0) - (run?.summary.doubts?.length ?? 0);
  const ofData = [
    run && run.summary.days !== days && `${count(run.summary.days)} of ${count(days)} days tested`,
    warnings > 0 && counted(warnings, 'data warning'),
  ].filter((remark) => typeof remark === 'string');
  const remarks = [...remarksOn(entry), ...ofData];
  return {
    id,
    name,
    tags,
    runId: run?.id ?? null,
    cells,
    remarks,
    isSound: isSound(entry, cells),
    ...(withQuarters && { quarters: quarterCells(entry) }),
  };
}

export function entriesIn<Entry>({ totals, desks, divisions }: Division<Entry>): Entry[] {
  return [...totals, ...desks, ...divisions.flatMap(entriesIn)];
}

function branchOf(division: Division<ListedEntry>, settings: LineSettings): Branch {
  const { path, totals, divisions, desks } = division;
  const member = entriesIn(division).find(({ groups }) => startsWith(groups, path));
  return {
    name: path.at(-1) ?? '',
    address: member && desksIn(division).length > 0 ? [member.id, path.length] : null,
    totals: totals.map((entry) => lineOf(entry, settings)),
    divisions: divisions.map((inner) => branchOf(inner, settings)),
    desks: desks.map((entry) => lineOf(path.length > 0 ? { ...entry, name: nameUnder(entry) } : entry, settings)),
  };
}

export function treeOf(division: Division<ListedEntry>, withQuarters = false): Tree {
  const entries = entriesIn(division);
  const commonTags =
    entries.length > 1 ? entries[0].tags.filter((tag) => entries.every(({ tags }) => tags.includes(tag))) : [];
  const keys: TreeColumn[] = ['verdict', 'cause', ...columnsInUse(entries, OPTIONAL_COLUMNS)];
  return {
    columns: keys.map((key) => ({ ...deskHeading(key), key })),
    top: branchOf(division, { withQuarters, commonTags }),
    lines: entries.length,
    quarters: withQuarters ? quarterHeadings(desksIn(division), entries) : [],
  };
}

/** Null until the firm has been run. */
export function firmView(workspace: Workspace, firm: ListedEntry | null): FirmView | null {
  if (!firm?.run) return null;
  const run = viewRun(workspace, firm.run.id);
  return {
    id: firm.id,
    runId: run.id,
    name: firm.name,
    banner: runBanner(run.result, run),
    light: neverGreen(run, lightText(run.result.regulatory, true)),
  };
}

/** Such as "12 desks with 13 models, in 3 divisions". */
export function countsText({ desks, models, divisions }: BookCounts): string {
  return (
    counted(desks, 'desk') +
    (models > desks ? ` with ${count(models)} models` : '') +
    (divisions > 0 ? `, in ${counted(divisions, 'division')}` : '')
  );
}

/** How the desks' models stand, by today's version of each. */
export function tallyText(book: InstitutionBook<BookEntry>): string {
  const runs = desksIn(book).map(({ run }) => run);
  const having = (outcome: string): number => desksIn(book).filter((desk) => outcomeOf(desk) === outcome).length;
  const [rejected, unrun] = [having('rejected'), having('never-run')];
  const watched = runs.filter((run) => run?.summary.diagnosis?.watch).length;
  return [
    runs.length > 0 ? countsText(countsOf(book)) : counted(entriesIn(book).length, 'portfolio'),
    unrun < runs.length && `${count(rejected)} rejected`,
    watched > 0 && `${count(watched)} on watch`,
    unrun > 0 && `${count(unrun)} never run`,
  ]
    .filter(Boolean)
    .join(' · ');
}
