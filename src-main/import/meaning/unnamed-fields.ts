// Fields that a header does not name plainly, and that the other columns, the titles or the cells reveal.
import { isFlag } from '../cells/flag.ts';
import { isNumber, readNumber } from '../cells/number.ts';
import { isPnlRole, isProbabilityRole, isValueRole, type ColumnRole } from '../roles.ts';
import type { Cell } from '../grid/cells.ts';
import type { Header } from '../table/header.ts';
import { distinctIn, mostly, sampleOf, titlesOf, valueColumns, type Column, type Table } from '../table/table.ts';
import { readHeader, type HeaderMeaning } from './header-words.ts';
import { horizonOfCell, spaced, withoutParameters } from './terms.ts';
import { EXCEPTION, MODEL_NAMES, OTHER_MEASURE, OTHER_SETTING, VAR } from './vocabulary.ts';

/** "Result" is the P&L only where nothing is called P&L. */
export function dropWeakNames({ columns }: Table): void {
  const kindOf = ({ role }: Column): string => (isPnlRole(role) ? 'pnl' : role);
  const plain = new Set(columns.filter(({ meaning, isChosen }) => isChosen || !meaning.isWeak).map(kindOf));
  for (const column of columns) {
    const isWeak = column.meaning.isWeak && !column.isChosen && (column.role === 'pnl' || column.role === 'var');
    if (isWeak && plain.has(kindOf(column))) column.role = 'ignore';
  }
}

/** Beside P&L, columns such as `1%`, `alpha(5%)` or `Normal95` that keep one sign are VaR. */
export function findUnnamedVar(table: Table, fileName: string): void {
  const { grid, header, columns } = table;
  if (columns.some(({ role }) => role === 'var') || !columns.some(({ role }) => isPnlRole(role))) return;
  const named = (name: string): Column | undefined =>
    columns.find((column) => column.header === name && !column.isChosen);
  // R's packages write a return as `r`, its quantile as `q` and its shortfall as `e`.
  const [quantile, shortfall] = [named('q'), named('e')];
  if (quantile && columns.some((column) => column.header === 'r')) {
    quantile.role = 'var';
    if (shortfall) shortfall.role = 'es';
    return;
  }

  const speaksOfVar = [grid.sheet ?? '', ...titlesOf(table), fileName].some((text) => spaced(text).search(VAR) >= 0);
  for (const column of columns) {
    if (column.isChosen || column.role !== 'ignore' || !keepsOneSign(column, header)) continue;
    const isModel =
      speaksOfVar && column.meaning.qualifier.search(MODEL_NAMES) >= 0 && !/vol|sigma/i.test(column.header);
    if (column.level !== null || isModel || column.meaning.role === 'level') column.role = 'var';
  }
}

/** Columns whose headers are too loose to go by, but whose cells show a flag, a horizon or the P&L. */
export function findByCells({ header, columns }: Table): void {
  const hasForecast = columns.some(({ role }) => isValueRole(role) && !isPnlRole(role));
  const lacks = (test: (role: ColumnRole) => boolean): boolean => !columns.some(({ role }) => test(role));
  for (const column of columns.filter(({ role, isChosen }) => role === 'ignore' && !isChosen)) {
    const name = spaced(column.header);
    const cells = distinctIn(column, header, 3).map(String);
    const isResult =
      /^(?:(?:back ?test(?:ing)?|bt|daily) )?(?:result|outcome)$|^(?:back ?test(?:ing)?|bt)(?: status| flag)?$/i.test(
        name,
      );
    const mayFlag = /^(?:flag|indicator|i)$/i.test(name) || cells.some((cell) => cell.search(EXCEPTION) >= 0);
    if (OTHER_SETTING.test(name)) continue;

    // A result of "yes" or 1 could be a pass as well as a breach.
    const isVerdict = isResult
      ? cells.some((cell) => /^(?:pass(?:ed)?|fail(?:ed)?|ok|breach|exception)$/i.test(cell))
      : /^(?:status|pass ?(?:\/|or)? ?fail)$/i.test(name) && !hasForecast && cells.some((cell) => /^pass/i.test(cell));
    if ((isVerdict || (mayFlag && !hasForecast)) && mostly(column, header, isFlag, 0.9)) {
      if (lacks((role) => role === 'exception')) column.role = 'exception';
    } else if (isResult && hasForecast && lacks(isPnlRole) && mostly(column, header, isNumber)) column.role = 'pnl';
    else if (
      cells.length === 1 &&
      /^\w+[ -]?(?:d|days?|tage|jours)$/i.test(cells[0]) &&
      horizonOfCell(cells[0]) !== null
    ) {
      if (lacks((role) => role === 'horizon')) column.role = 'horizon';
    }
  }
}

/** An unused column that may be a forecast under a name that is not known. */
export function resemblesForecast(column: Column, header: Header): boolean {
  const name = spaced(column.header);
  const isSuggestive =
    column.level !== null || name.search(MODEL_NAMES) >= 0 || /forecast|quantile|prognose|prévision/i.test(name);
  const isOther = name.search(OTHER_MEASURE) >= 0 || /vol|sigma|delta|price/i.test(name);
  return (
    column.meaning.role === 'ignore' && !column.isChosen && isSuggestive && !isOther && keepsOneSign(column, header)
  );
}

function keepsOneSign(column: Column, header: Header): boolean {
  return [1, -1].some((sign) => mostly(column, header, (cell) => Math.sign(sizeOf(cell)) === sign, 0.9));
}

/** `VaR_5` is at 95% and `VaR_99_10` is over ten days, unless the numbers tell desks apart. */
export function readBareNumbers(table: Table): void {
  const columns = valueColumns(table);
  const numberOf = ({ header, meaning }: Column): number => {
    const number = /(?:^| )(\d\d?)$/.exec(withoutParameters(meaning.qualifier))?.[1];
    // The qualifier has lost the brackets that mark a parameter.
    return number && withoutParameters(spaced(header)).match(/\d+/g)?.includes(number) ? Number(number) : NaN;
  };
  const numbered = columns.filter((column) => column.role !== 'scenario' && numberOf(column) > 0);
  const numbers = new Set(numbered.map(numberOf));
  const areNames = numbered.some(
    ({ role, meaning }) => isPnlRole(role) || meaning.qualifier.search(/mod|desk|book/i) >= 0,
  );
  if (areNames || [...numbers].some((number) => ![1, 5, 10, 20].includes(number))) return;

  for (const column of numbered.filter(({ role }) => !isProbabilityRole(role))) {
    const number = numberOf(column);
    if (column.meaning.level === null && (numbers.has(5) || column.horizon !== null))
      column.level ??= (100 - number) / 100;
    else column.horizon ??= number;
    column.meaning = { ...column.meaning, qualifier: column.meaning.qualifier.replace(/ ?\d+$/, '') };
  }
}

/** Where no header names a field, the headers are desks, and the field is named elsewhere or is plain from the values. */
export function findDeskColumns(table: Table, fileName: string): void {
  const { grid, header, columns } = table;
  // Among desks, a bare ES is Spain.
  const isUnnamed = (column: Column): boolean => column.role === 'ignore' || column.header === 'ES';
  if (
    valueColumns(table).some((column) => !isUnnamed(column) && (!column.isChosen || isValueRole(column.meaning.role)))
  )
    return;
  const hasDates = columns.some(({ role }) => role === 'date');
  const numeric = columns.filter(
    (column) =>
      (isUnnamed(column) || (column.isChosen && isValueRole(column.role))) &&
      mostly(column, header, isNumber) &&
      (column.header !== '' || header.row === 0),
  );
  const desks = columns.filter(
    (column) => numeric.includes(column) || (column.role === 'portfolio' && holdsFractions(column, header)),
  );
  if (desks.length === 0 || (desks.length > 1 && header.row === 0)) return;

  const titles = titlesOf(table);
  const named = [grid.sheet ?? '', ...titles]
    .map(readHeader)
    .find(({ role, qualifier, isWeak }) => isValueRole(role) && qualifier === '' && !isWeak);
  let meaning: HeaderMeaning | undefined = hasDates ? named : undefined;
  if (!meaning && desks.every((column) => holdsProbabilities(column, header))) {
    const isCalledPit = [grid.sheet ?? '', ...titles, fileName].some((text) => readHeader(text).role === 'pit');
    meaning = readHeader(isCalledPit ? 'pit' : 'p-value');
  }
  if (!meaning) return;

  const hasPortfolioColumn = columns.some((column) => column.role === 'portfolio' && !desks.includes(column));
  const { role, level, horizon, unit } = meaning;
  for (const column of desks) {
    const portfolio = hasPortfolioColumn || (desks.length === 1 && !named) ? null : column.header || null;
    Object.assign(column, { meaning, role, level, horizon, unit, portfolio });
  }
}

function sizeOf(cell: Cell): number {
  return readNumber(cell, 'comma') < 1 || Number.isNaN(readNumber(cell, 'point'))
    ? readNumber(cell, 'comma')
    : readNumber(cell, 'point');
}

function holdsFractions(column: Column, header: Header): boolean {
  return column.meaning.rest !== '' && mostly(column, header, (cell) => isNumber(cell) && !/^\d+$/.test(String(cell)));
}

/** The upper half must be reached, or VaR as a return would pass for PIT. */
function holdsProbabilities(column: Column, header: Header): boolean {
  const values = sampleOf(column, header).map(sizeOf).filter(Number.isFinite);
  const inside = values.filter((value) => value >= 0 && value <= 1);
  return inside.length >= 0.95 * values.length && inside.some((value) => value > 0.5 && value < 1);
}
