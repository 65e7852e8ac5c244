// A table's columns as their headers alone describe them.
import type { Grid } from '../grid/grid.ts';
import { isPnlRole, isValueRole } from '../roles.ts';
import type { Header } from '../table/header.ts';
import { newColumn, sampleOf, type Column } from '../table/table.ts';
import { readHeader, type HeaderMeaning } from './header-words.ts';
import { spaced } from './terms.ts';

export function describeColumns(grid: Grid, header: Header): Column[] {
  const seen = new Map<string, number>();
  const misleadingDesks = header.names
    .map(readHeader)
    .filter(({ role, qualifier }) => isPnlRole(role) && /^ES$|\p{L} ?(?:9\d|0\d|0\.\d+)$/u.test(qualifier))
    .map(({ qualifier }) => qualifier);
  return grid.columns.flatMap((cells, index) => {
    const name = header.names[index];
    const isOverflow = grid.delimiter !== null && index >= header.width;
    if (name === '' && (isOverflow || sampleOf({ cells, rows: null }, header, 1).length === 0)) return [];

    const group = header.groups?.[index] ?? '';
    const text = `${group} ${name}`.trim();
    const count = (seen.get(text.toLowerCase()) ?? 0) + 1;
    seen.set(text.toLowerCase(), count);
    const key = text === '' ? `#${index + 1}` : count > 1 ? `${text} #${count}` : text;

    const isFieldAbove = group !== '' && !isValueRole(readHeader(name).role);
    const column = newColumn(index, key, text, cells, readBesideDesks(isFieldAbove ? group : name, misleadingDesks));
    column.portfolio = group === '' ? null : isFieldAbove ? name : group;
    return column;
  });
}

/** A desk's name, which its P&L's header gives, is no measure or level: "ES VaR" beside "ES P&L", or "Book 95 VaR". */
function readBesideDesks(name: string, desks: string[]): HeaderMeaning {
  const words = ` ${spaced(name)} `;
  const desk = desks.find((own) => words.includes(` ${own} `));
  const others = desk === undefined ? null : readHeader(words.replace(` ${desk} `, ' '));
  return desk && others?.role === 'var' && others.rest === ''
    ? { ...others, rest: desk, qualifier: desk }
    : readHeader(name);
}
