import { isProbabilityRole } from '../roles.ts';
import { valueColumns, type Column, type Table } from '../table/table.ts';
import { PNL_KINDS } from './vocabulary.ts';

/** "p-value Actual" and "p-value Hypothetical" are one model's view of two P&Ls, and not two models. */
export function assignPitsToPnl(table: Table): void {
  const pits = valueColumns(table)
    .filter(({ role }) => isProbabilityRole(role))
    .map(describePit);
  for (const own of Map.groupBy(pits, ({ column, qualifier }) => `${column.portfolio} ${qualifier}`).values()) {
    if (new Set(own.map(({ kind }) => kind)).size < 2) continue;
    const hasHypothetical = own.some(({ kind }) => kind === 'hypotheticalPnl');
    for (const { column, kind, rest, qualifier } of own) {
      // A column that names its P&L is the better source for it, so a plain one can only be the other.
      const isActual = kind === 'actualPnl' || (kind === undefined && hasHypothetical);
      if (!column.isChosen && kind === 'riskTheoreticalPnl') column.role = 'ignore';
      else if (!column.isChosen && isActual) column.role = 'actualPit';
      column.meaning = { ...column.meaning, rest, qualifier };
    }
  }
}

interface Pit {
  column: Column;
  kind: Column['role'] | undefined;
  /** These are the header's, without the words for the P&L. */
  rest: string;
  qualifier: string;
}

function describePit(column: Column): Pit {
  const { rest, qualifier } = column.meaning;
  const [kind, ...names] = PNL_KINDS.find(([, ...words]) => words.some((word) => rest.search(word) >= 0)) ?? [];
  const without = (text: string): string =>
    [...names, /\bp ?[&n]? ?l\b|\bon\b/gi]
      .reduce<string>((left, name) => left.replace(name, ' '), text)
      .replace(/ +/g, ' ')
      .trim();
  return { column, kind, rest: without(rest), qualifier: without(qualifier) };
}
