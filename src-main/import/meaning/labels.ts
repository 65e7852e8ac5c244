// Which columns date a row and place it in the bank.
import { isPnlRole } from '../roles.ts';
import type { ReadingLog } from '../log.ts';
import type { Header } from '../table/header.ts';
import { distinctIn, type Column, type Table } from '../table/table.ts';
import { readHeader } from './header-words.ts';
import { keepOne, preferring } from './rivals.ts';
import { spaced } from './terms.ts';
import { NUMBERED_TIER, TIERS } from './vocabulary.ts';

export function settleLabels(table: Table, log: ReadingLog): void {
  const withRole = (role: Column['role']): Column[] => table.columns.filter((column) => column.role === role);
  keepOne(withRole('date'), likeliestDates(withRole('date'), table.header), 'date', table, log);
  settlePortfolio(withRole('portfolio'), table.header);
  for (const role of ['model', 'version', 'level', 'horizon'] as const) {
    const rivals = withRole(role);
    // A bare "Version" beside a "Model version" is that of the file.
    const named = preferring(rivals, (column) => column.isChosen || (role === 'version' && namesModel(column)));
    keepOne(rivals, likeliestLabels(named, table.header).slice(0, 1), role, table, log);
  }
}

export function namesModel({ header }: Column): boolean {
  return /mod[eè]l|method|engine/i.test(header);
}

/** Of "COB date" and "Run date", the one that stays the same on every row is not the day's. */
function likeliestLabels(rivals: Column[], header: Header): Column[] {
  if (rivals.length < 2) return rivals;
  const chosen = preferring(rivals, ({ isChosen }) => isChosen);
  const named = preferring(chosen, ({ meaning }) => !meaning.isWeak);
  return preferring(named, (column) => {
    const cells = distinctIn(column, header, 3);
    return cells.length > 1 && (column.role !== 'date' || !/^\p{L}+$/u.test(String(cells.at(0))));
  });
}

function likeliestDates(rivals: Column[], header: Header): Column[] {
  const likeliest = likeliestLabels(rivals, header);
  const isSame = ({ cells }: Column): boolean =>
    cells.slice(header.row).every((cell, at) => cell === likeliest[0].cells.at(header.row + at));
  if (likeliest.slice(1).every(isSame)) return likeliest.slice(0, 1);
  // A row that dates its forecast and its P&L apart is already a pair, and is a day by its P&L.
  const ofOutcome = preferring(
    likeliest,
    ({ meaning }) => isPnlRole(readHeader(meaning.rest).role) || /^target$/i.test(meaning.rest),
  );
  return preferring(ofOutcome, (column) => /^(date|cob( date)?)$/i.test(column.header));
}

/** The finest column names the portfolio. Coarser ones are its groups, and one that is merely its code is not used. */
function settlePortfolio(rivals: Column[], header: Header): void {
  if (rivals.length < 2 || rivals.every(({ isChosen }) => isChosen)) return;
  const likeliest = preferring(likeliestLabels(rivals, header), (column) => tierOf(column) === Infinity);
  const sizes = new Map(rivals.map((column) => [column, distinctIn(column, header).length]));
  const finest = likeliest.reduce((best, column) =>
    Number(sizes.get(column)) > Number(sizes.get(best)) ? column : best,
  );
  for (const column of rivals.filter((rival) => rival !== finest && !rival.isChosen)) {
    const isCoarser = Number(sizes.get(column)) < Number(sizes.get(finest)) && !/^(id|name|unit)$/i.test(column.header);
    column.role = tierOf(column) < Infinity || isCoarser ? 'group' : 'ignore';
  }
}

function tierOf({ header }: Column): number {
  const name = spaced(header);
  const tier = TIERS.findIndex((words) => words.test(name));
  return tier >= 0 ? tier : Number(NUMBERED_TIER.exec(name)?.[1] ?? Infinity);
}

/** The columns that place a row, outermost first. */
export function hierarchyOf({ columns, header }: Table): Column[] {
  const tiers = columns.filter(({ role }) => role === 'group' || role === 'portfolio');
  if (tiers.length < 2) return tiers;
  const sizes = new Map(tiers.map((column) => [column, distinctIn(column, header).length]));
  return tiers.sort(
    (a, b) =>
      Number(a.role === 'portfolio') - Number(b.role === 'portfolio') ||
      tierOf(a) - tierOf(b) ||
      Number(sizes.get(a)) - Number(sizes.get(b)),
  );
}
