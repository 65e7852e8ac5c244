// The firm, its divisions and their desks as one table, with a line for each.
import { entriesIn } from '../../presentation/book/book-view.ts';
import { rich, table, type Cell, type Table, type TableColumn } from '../../presentation/blocks.ts';
import { deskCell, deskHeading, remarksOn, type ShownColumn } from '../../presentation/book/desk-columns.ts';
import { nameUnder, type Division } from '../../review/book/book-tree.ts';
import { count, listed } from '../../words.ts';
import type { Reported, ReportedBook } from './book.ts';
import { deskNoun, isRejected, isSound } from './counts.ts';
import { abridged } from './on-paper.ts';

export interface TreeColumn extends TableColumn {
  cell: (portfolio: Reported) => Cell;
}

export interface TreeLimits {
  /** The others are counted. */
  isListed: (portfolio: Reported) => boolean;
  /** Of those that have no listed portfolio, at each level. */
  divisions: number;
  nameLetters: number;
}

const WHOLE: TreeLimits = { isListed: () => true, divisions: Infinity, nameLetters: Infinity };

export function treeColumn(key: ShownColumn, width?: number): TreeColumn {
  return { ...deskHeading(key), ...(width && { width }), cell: (portfolio) => deskCell(portfolio, key) };
}

export const CAUSE_COLUMN: TreeColumn = {
  ...deskHeading('cause'),
  width: 2.8,
  cell(portfolio) {
    const [{ text }, remarks] = [rich(deskCell(portfolio, 'cause')), remarksOn(portfolio).join('; ')];
    return { text: text && remarks ? `${text};` : text, detail: remarks || undefined };
  },
};

function restText(book: ReportedBook, rest: Reported[], isAll: boolean): string {
  const desks = rest.filter((one) => book.desks.includes(one));
  const [rejected, sound] = [desks.filter(isRejected).length, desks.filter(isSound).length];
  const others = desks.length - rejected - sound;
  const noun = `${isAll ? '' : 'more '}${deskNoun(book)}${desks.length === 1 ? '' : 's'}`;
  if (sound === desks.length)
    return sound > 0 ? `${count(sound)} ${noun}, ${sound === 1 ? 'which is' : 'all'} sound.` : '';
  const parts = [
    rejected > 0 && `${count(rejected)} rejected`,
    others > 0 && `${count(others)} with a warning or no verdict`,
    sound > 0 && `${count(sound)} sound`,
  ];
  return `${count(desks.length)} ${noun}: ${listed(parts.filter((part) => part !== false))}.`;
}

export function treeTable(book: ReportedBook, columns: TreeColumn[], limits = WHOLE, nameWidth = 2.9): Table {
  const { isListed, nameLetters } = limits;
  const line = (portfolio: Reported | undefined, name: string, indent: number, strong: boolean): Cell[] => [
    {
      text: abridged(name, nameLetters),
      detail: portfolio?.run.role.isFirm ? '(the firm)' : undefined,
      indent,
      strong,
    },
    ...columns.map(({ cell }) => (portfolio ? rich(cell(portfolio)) : '')),
  ];
  const linesOf = ({ path, totals, divisions, desks }: Division<Reported>, depth: number): Cell[][] => {
    const shown = divisions.filter((one, i) => i < limits.divisions || entriesIn(one).some(isListed));
    const own = desks.filter(isListed);
    const rest = [...desks, ...divisions.filter((one) => !shown.includes(one)).flatMap(entriesIn)].filter(
      (one) => !isListed(one),
    );
    const counted = restText(book, rest, own.length + shown.length === 0);
    const indent = Math.max(0, depth - 1);
    return [
      ...totals.map((total) => line(total, nameUnder(total), indent, true)),
      ...(totals.length === 0 && depth > 0 ? [line(undefined, path[path.length - 1], indent, true)] : []),
      // The firm's own desks come before its divisions, where they cannot be taken for the last division's.
      ...own.map((desk) => line(desk, depth > 0 ? nameUnder(desk) : desk.name, depth, false)),
      ...(shown.length === 0 && counted ? [[counted]] : []),
      ...shown.flatMap((division) => linesOf(division, depth + 1)),
      ...(shown.length > 0 && counted
        ? [[`Elsewhere in ${depth > 0 ? abridged(path[path.length - 1], 40) : 'the book'}, ${counted}`]]
        : []),
    ];
  };
  const headings = columns.map(({ label, numeric, width }) => ({ label, numeric, width }));
  return table([{ ...deskHeading('name'), width: nameWidth }, ...headings], linesOf(book.tree, 0));
}
