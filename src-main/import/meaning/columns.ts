import { isWrittenDate, serialOf } from '../cells/date.ts';
import { isFlag } from '../cells/flag.ts';
import { isNumber } from '../cells/number.ts';
import type { ColumnChoice, ImportChoices } from '../choices.ts';
import { hasLevel, isProbabilityRole, isValueRole } from '../roles.ts';
import type { Cell } from '../grid/cells.ts';
import type { Grid } from '../grid/grid.ts';
import { findHeader, type Header } from '../table/header.ts';
import { distinctIn, isNamedBy, mostly, sampleOf, valueColumns, type Column, type Table } from '../table/table.ts';
import { reviewSecondHeaderRow } from './desks-and-models.ts';
import { readHeader } from './header-words.ts';
import { findScenarios, splitVectors } from './scenario-columns.ts';
import { horizonOfCell, isUsualLevel, levelIn, levelOfCell, spaced, withoutUnits } from './terms.ts';
import { findMeasureColumn, spreadMeasures } from './tidy.ts';
import { dropWeakNames, findDeskColumns, findByCells, findUnnamedVar, readBareNumbers } from './unnamed-fields.ts';
import { LONGEST_FOOT } from '../table/foot.ts';
import { describeColumns } from './header-columns.ts';

/** More different values than this are data, and no setting of the model. */
const MOST_SETTINGS = 12;

/** Finds a grid's header and gives each column its likeliest role. Rivals for a role are settled later. */
export function mapColumns(grid: Grid, fileName: string, choices: ImportChoices): Table {
  const header = findHeader(grid, choices.headerRow);
  const table = { grid, header, columns: describeColumns(grid, header) };
  const chosen = choices.columns ?? {};

  for (const column of table.columns) {
    if (holdsLevels(column, header)) column.role = 'level';
    else if (!cellsBearOut(column, header)) column.role = 'ignore';
  }
  reviewSecondHeaderRow(valueColumns(table));
  findUnnamedDate(table);
  dropValueAsName(table);
  findMeasureColumn(table);
  applyChoices(table, chosen);
  spreadMeasures(table);
  applyChoices(table, chosen);

  findScenarios(table);
  dropWeakNames(table);
  findUnnamedVar(table, fileName);
  findByCells(table);
  findDeskColumns(table, fileName);
  applyChoices(table, chosen);
  readBareNumbers(table);
  splitVectors(table);
  return table;
}

/** A column headed "Portfolio" that has another amount on every date is its value. */
function dropValueAsName({ columns, header }: Table): void {
  const differs = (column: Column): boolean =>
    new Set(sampleOf(column, header)).size >= 0.9 * Math.max(30, sampleOf(column, header).length);
  for (const column of columns.filter(({ role }) => role === 'portfolio')) {
    const isDaily = (): boolean => columns.some((date) => date.role === 'date' && differs(date));
    if (differs(column) && mostly(column, header, isNumber) && isDaily()) column.role = 'ignore';
  }
}

function isLikelySerial(cell: Cell): boolean {
  return serialOf(cell) >= 29_000 && serialOf(cell) <= 55_000;
}

/** "Probability" is a level, and no p-value, where it is 0.99 on every row. */
function holdsLevels(column: Column, header: Header): boolean {
  const isNamed = column.role === 'level';
  if (!isNamed && !(column.role === 'pValue' && sampleOf(column, header).length >= 20)) return false;
  const cells = distinctIn(column, header, MOST_SETTINGS);
  // A bare "Level" of 1 is the depth in a hierarchy.
  const isDepth = /^(level|niveau)$/i.test(column.header) && cells.some((cell) => /^\d$/.test(String(cell)));
  const levels = cells.map(levelOfCell).filter((level) => (isNamed ? level !== null : isUsualLevel(level)));
  return (
    !isDepth &&
    cells.length <= MOST_SETTINGS &&
    levels.length > (isNamed ? cells.length / 2 : cells.length - 1) &&
    levels.length > 0
  );
}

/** A plain name is believed whatever its cells hold, so that bad cells are reported and not passed over. */
function cellsBearOut(column: Column, header: Header): boolean {
  const { role, rest, isWeak, qualifier } = column.meaning;
  const isEmpty = sampleOf(column, header, 1).length === 0;
  switch (role) {
    case 'date':
      if (isEmpty || !(isWeak || readHeader(rest).role !== 'ignore')) return !isEmpty;
      return mostly(column, header, (cell) => isWrittenDate(cell) || isLikelySerial(cell));
    case 'portfolio':
      if (/^(?:market )?(?:value|size|nav)\b/i.test(rest) && mostly(column, header, isNumber)) return false;
      if (
        /^unit$/i.test(column.header) &&
        mostly(column, header, (cell) => /^[^\p{L}]*$/u.test(withoutUnits(spaced(String(cell)))) && !isNumber(cell))
      )
        return false;

      return (
        !(isWeak || rest !== '') || repeatsItself(column, header) || (!isWeak && !mostly(column, header, isNumber))
      );
    case 'group':
    case 'model':
      return !isEmpty && (repeatsItself(column, header) || !mostly(column, header, isNumber));
    case 'version':
      return !isEmpty;
    case 'level':
      return false;
    case 'horizon':
      return (
        distinctIn(column, header, MOST_SETTINGS).length <= MOST_SETTINGS &&
        mostly(column, header, (cell) => horizonOfCell(cell) !== null)
      );
    case 'exception':
      return holdsFlags(column, header);
    case 'es':
      return mostly(column, header, isNumber);
    default:
      if (!isValueRole(role) || (isProbabilityRole(role) && qualifier === '')) return true;
      return isWeak
        ? mostly(column, header, isNumber)
        : qualifier === '' || !mostly(column, header, (cell) => !isNumber(cell));
  }
}

function repeatsItself(column: Column, header: Header): boolean {
  const sample = sampleOf(column, header, 2_000);
  return new Set(sample).size <= sample.length / 2;
}

/** A running count of exceptions also starts with noughts and ones, but it stays at one. */
export function holdsFlags(column: Column, header: Header): boolean {
  // The count of the exceptions may stand under them.
  const days = column.cells.length - header.row - LONGEST_FOOT;
  const rows =
    column.rows ?? (days > 2 * LONGEST_FOOT ? Array.from({ length: days }, (_, at) => header.row + at) : null);
  const cells = distinctIn({ ...column, rows }, header, MOST_SETTINGS);
  if (
    cells.some((cell) => isNumber(cell) && !isFlag(cell)) ||
    /\d{3} ?d|rolling|number|total|sum/i.test(column.meaning.rest)
  )
    return false;
  return cells.length <= MOST_SETTINGS && mostly(column, header, isFlag, 0.8);
}

function findUnnamedDate({ columns, header }: Table): void {
  if (columns.some(({ role }) => role === 'date')) return;
  const unused = columns.filter(({ role, header: name }) => role === 'ignore' && !/scenario/i.test(name));
  const written = unused.filter((column) => mostly(column, header, isWrittenDate));
  for (const column of written) column.role = 'date';
  const [first] = columns;
  if (written.length > 0 || first?.role !== 'ignore' || !mostly(first, header, isLikelySerial)) return;
  // Amounts can be the size of a serial too, but they do not run in order.
  const serials = sampleOf(first, header).map(serialOf).filter(Number.isFinite);
  const steps = new Set(serials.slice(1).map((serial, index) => Math.sign(serial - serials[index])));
  const isUnnamed = first.header === '' && header.row > 0;
  if (isUnnamed || steps.has(1) !== steps.has(-1)) first.role = 'date';
}

function applyChoices({ columns }: Table, chosen: Record<string, ColumnChoice>): void {
  const entries = Object.entries(chosen);
  for (const column of columns) {
    const choice = entries.findLast(([key]) => isNamedBy(column, key))?.[1];
    if (!choice) continue;
    column.role = choice.role;
    column.isChosen = true;
    column.level = hasLevel(choice.role) ? (choice.level ?? column.level ?? levelIn(column.header)) : null;
    column.portfolio = choice.portfolio ?? column.portfolio;
    column.model = choice.model ?? column.model;
  }
}
