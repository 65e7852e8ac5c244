import { isWrittenDate, serialOf } from '../cells/date.ts';
import { isMissing, isNumber, readNumber } from '../cells/number.ts';
import { isValueRole, type ColumnChoice, type ImportChoices } from '../choices.ts';
import type { Cell, Grid } from '../grid/grid.ts';
import { levelIn, readHeader, type HeaderMeaning } from './header-words.ts';
import { findHeader, type Header } from './header.ts';
import { sampleOf, type Column, type Table } from './table.ts';

/** Finds a grid's header and gives each column its likeliest role. Rivals for a role are settled later. */
export function mapColumns(grid: Grid, fileName: string, choices: ImportChoices): Table {
  const header = findHeader(grid, choices.headerRow);
  const table = { grid, header, columns: describeColumns(grid, header) };

  for (const column of table.columns) {
    if (!cellsBearOut(column, header)) column.role = 'ignore';
  }
  findUnnamedDate(table);
  findShortNamedVar(table);
  if (!table.columns.some(({ role }) => isValueRole(role))) findDeskColumns(table, fileName);
  applyChoices(table, choices.columns ?? {});
  return table;
}

export function isNamedBy(column: Column, key: string): boolean {
  return key.trim().toLowerCase() === column.key.toLowerCase() || key === `#${column.index + 1}`;
}

export function holdsNumbers(column: Column, header: Header): boolean {
  return mostly(column, header, isNumber);
}

function describeColumns(grid: Grid, header: Header): Column[] {
  const seen = new Map<string, number>();
  return grid.columns.flatMap((cells, index) => {
    const name = header.names[index];
    const isOverflow = grid.delimiter !== null && index >= header.width;
    if (name === '' && (isOverflow || sampleOf(cells, header, 1).length === 0)) return [];

    const group = header.groups?.[index] ?? '';
    const text = `${group} ${name}`.trim();
    const count = (seen.get(text.toLowerCase()) ?? 0) + 1;
    seen.set(text.toLowerCase(), count);
    const key = text === '' ? `#${index + 1}` : count > 1 ? `${text} #${count}` : text;

    const isFieldAbove = group !== '' && !isValueRole(readHeader(name).role);
    const meaning = readHeader(isFieldAbove ? group : name);
    const portfolio = group === '' ? null : isFieldAbove ? name : group;
    return {
      index,
      key,
      header: text,
      cells,
      meaning,
      role: meaning.role,
      isChosen: false,
      level: meaning.level,
      portfolio,
    };
  });
}

function mostly(column: Column, header: Header, test: (cell: Cell) => boolean): boolean {
  const sample = sampleOf(column.cells, header).filter((cell) => !isMissing(cell));
  return sample.filter(test).length > sample.length / 2;
}

function isLikelySerial(cell: Cell): boolean {
  return serialOf(cell) >= 29_000 && serialOf(cell) <= 55_000;
}

/** A plain name is believed whatever its cells hold, so that bad cells are reported and not passed over. */
function cellsBearOut(column: Column, header: Header): boolean {
  const { role, rest, isWeak, isQualified } = column.meaning;
  if (role === 'date' && sampleOf(column.cells, header, 1).length === 0) return false;
  if (role === 'date' && (isWeak || readHeader(rest).role !== 'ignore'))
    return mostly(column, header, (cell) => isWrittenDate(cell) || isLikelySerial(cell));
  if (role === 'portfolio' && (isWeak || rest !== '')) {
    const sample = sampleOf(column.cells, header, 2_000);
    return new Set(sample).size <= sample.length / 2 || (!isWeak && !holdsNumbers(column, header));
  }
  if (isValueRole(role) && isQualified) return !mostly(column, header, (cell) => !isNumber(cell));
  return true;
}

function findUnnamedDate({ columns, header }: Table): void {
  if (columns.some(({ role }) => role === 'date')) return;
  const unused = columns.filter(({ role }) => role === 'ignore');
  const written = unused.filter((column) => mostly(column, header, isWrittenDate));
  for (const column of written) column.role = 'date';
  const [first] = columns;
  if (written.length > 0 || first?.role !== 'ignore' || !mostly(first, header, isLikelySerial)) return;
  // Amounts can be the size of a serial too, but they do not run in order.
  const serials = sampleOf(first.cells, header).map(serialOf).filter(Number.isFinite);
  const steps = new Set(serials.slice(1).map((serial, index) => Math.sign(serial - serials[index])));
  const isUnnamed = first.header === '' && header.row > 0;
  if (isUnnamed || steps.has(1) !== steps.has(-1)) first.role = 'date';
}

/** R's packages write a return as `r` and its quantile as `q`. */
function findShortNamedVar({ columns }: Table): void {
  const quantile = columns.find(({ header }) => header === 'q');
  if (quantile && columns.some(({ header }) => header === 'r') && !columns.some(({ role }) => role === 'var')) {
    quantile.role = 'var';
  }
}

/** Where no header names a field, the headers are desks, and the field is named elsewhere or is plain from the values. */
function findDeskColumns(table: Table, fileName: string): void {
  const { grid, header, columns } = table;
  const hasDates = columns.some(({ role }) => role === 'date');
  const numeric = columns.filter(
    (column) => column.role === 'ignore' && holdsNumbers(column, header) && (column.header !== '' || header.row === 0),
  );
  const desks = columns.filter(
    (column) => numeric.includes(column) || (column.role === 'portfolio' && holdsFractions(column, header)),
  );
  if (desks.length === 0 || (desks.length > 1 && header.row === 0)) return;

  const titles = Array.from({ length: Math.max(0, header.row - 1) }, (_, row) => grid.row(row).join(' '));
  const named = [grid.sheet ?? '', ...titles]
    .map(readHeader)
    .find((meaning) => isValueRole(meaning.role) && !meaning.isQualified);
  let meaning: HeaderMeaning | undefined = hasDates ? named : undefined;
  if (!meaning && desks.every((column) => holdsProbabilities(column, header))) {
    const isCalledPit = [grid.sheet ?? '', ...titles, fileName].some((text) => readHeader(text).role === 'pit');
    meaning = readHeader(isCalledPit ? 'pit' : 'p-value');
  }
  if (!meaning) return;

  const hasPortfolioColumn = columns.some((column) => column.role === 'portfolio' && !desks.includes(column));
  for (const column of desks) {
    const portfolio = hasPortfolioColumn || (desks.length === 1 && !named) ? null : column.header || null;
    Object.assign(column, { meaning, role: meaning.role, level: meaning.level, portfolio });
  }
}

function sizeOf(cell: Cell): number {
  return readNumber(cell, 'comma') < 1 ? readNumber(cell, 'comma') : readNumber(cell, 'point');
}

function holdsFractions(column: Column, header: Header): boolean {
  return column.meaning.rest !== '' && mostly(column, header, (cell) => isNumber(cell) && !/^\d+$/.test(String(cell)));
}

/** The upper half must be reached, or VaR as a return would pass for PIT. */
function holdsProbabilities(column: Column, header: Header): boolean {
  const values = sampleOf(column.cells, header).map(sizeOf).filter(Number.isFinite);
  const inside = values.filter((value) => value >= 0 && value <= 1);
  return inside.length >= 0.95 * values.length && inside.some((value) => value > 0.5 && value < 1);
}

function applyChoices({ columns }: Table, chosen: Record<string, ColumnChoice>): void {
  const entries = Object.entries(chosen);
  for (const column of columns) {
    const choice = entries.findLast(([key]) => isNamedBy(column, key))?.[1];
    if (!choice) continue;
    column.role = choice.role;
    column.isChosen = true;
    column.level = choice.role === 'var' ? (choice.level ?? column.level ?? levelIn(column.header)) : null;
    column.portfolio = choice.portfolio ?? column.portfolio;
  }
}
