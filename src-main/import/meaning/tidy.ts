// Tables with a row for each date and measure, or for each date and scenario.
import { isFlag } from '../cells/flag.ts';
import { isMissing, isNumber } from '../cells/number.ts';
import { DEFAULT_VAR_LEVEL, isPnlRole, isProbabilityRole, isValueRole } from '../roles.ts';
import type { Cell } from '../grid/cells.ts';
import { checkSize } from '../grid/grid.ts';
import {
  columnWithRole,
  distinctIn,
  mostly,
  newColumn,
  valueColumns,
  type Column,
  type Table,
} from '../table/table.ts';
import { readHeader, type HeaderMeaning } from './header-words.ts';
import { FEWEST_SCENARIOS } from '../../portfolio/resolution.ts';
import { isUsualLevel, spaced, withoutUnits } from './terms.ts';
import { ES, SCENARIO, SIDES, VALUE, VAR } from './vocabulary.ts';

const MOST_MEASURES = 5_000;

/** Finds the column that names what each row holds, and the columns that hold it. */
export function findMeasureColumn(table: Table): void {
  const labels = table.columns.filter(
    ({ role, meaning }) => role === 'ignore' || (meaning.isWeak && ['portfolio', 'model'].includes(role)),
  );
  for (const label of labels) {
    const values = namesScenarios(label, table) ? scenarioValues(table, label) : measureValues(table, label);
    if (values.length === 0) continue;
    label.role = 'measure';
    for (const column of values) column.role = 'value';
    return;
  }
}

function namesScenarios(label: Column, { header }: Table): boolean {
  if (spaced(label.header).search(SCENARIO) < 0 && !/^(path|trial|draw)\b/i.test(label.header)) return false;
  const count = distinctIn(label, header, MOST_MEASURES).length;
  return (
    count >= FEWEST_SCENARIOS &&
    count <= Math.min(MOST_MEASURES, label.cells.length - header.row) &&
    !mostly(label, header, (cell) => isNumber(cell) && !/^\d+$/.test(String(cell)))
  );
}

/** The day's own P&L is the same on all of its rows, and a scenario's is not. */
function scenarioValues(table: Table, label: Column): Column[] {
  const { header, columns } = table;
  const date = columnWithRole(table, 'date');
  if (date && distinctIn(date, header).length > (date.cells.length - header.row) / 2) return [];
  const candidates = columns.filter(
    (column) =>
      column !== label &&
      (isPnlRole(column.role) ||
        isUnnamedValue(column) ||
        (column.role === 'ignore' && spaced(column.header).search(SCENARIO) >= 0)) &&
      mostly(column, header, isNumber),
  );
  const variety = new Map(candidates.map((column) => [column, distinctIn(column, header).length]));
  return candidates.sort((a, b) => Number(variety.get(b)) - Number(variety.get(a))).slice(0, 1);
}

function measureValues(table: Table, label: Column): Column[] {
  const { header, columns } = table;
  if (mostly(label, header, isNumber)) return [];
  const names = distinctIn(label, header, MOST_MEASURES);
  if (names.length > MOST_MEASURES) return [];
  const plain = valueColumns(table);
  const forecasts = plain.filter(({ role }) => role === 'var');
  if (forecasts.length === 1 && redefines(label, names, forecasts[0], plain)) return forecasts;
  // Comments may mention a VaR, so beside named fields only a short list of kinds will do.
  if (plain.length > 0 && names.length > 6) return [];
  const roles = names
    .map((name) => readHeader(String(name)))
    .filter(({ role, isWeak }) => isValueRole(role) && (!isWeak || plain.length === 0))
    .map(({ role }) => role);
  if (roles.length === 0) return [];

  const unnamed = columns.filter(
    (column) =>
      column !== label && column.role === 'ignore' && mostly(column, header, (cell) => isNumber(cell) || isFlag(cell)),
  );
  const generic = unnamed.filter(isUnnamedValue);
  // "P&L type" says whether the row's P&L is actual or hypothetical.
  const pnl = plain.filter(({ role }) => role === 'pnl');
  if (pnl.length === 1 && roles.length === names.length && roles.every(isPnlRole))
    return [...pnl, ...plain.filter(({ role }) => isProbabilityRole(role))];
  if (plain.some(({ role }) => isPnlRole(role)) && plain.some(({ role }) => role === 'var')) return [];
  if (generic.length > 0) return generic.slice(0, 1);
  const repeats = names.length <= (label.cells.length - header.row) / 2;
  return plain.length === 0 && repeats ? unnamed.filter((column) => column.header !== '') : [];
}

/** A model or type such as "HS 95%", "10-day", "Stressed" or "ES" makes its rows something else than the header's VaR. */
function redefines(label: Column, names: Cell[], { meaning }: Column, fields: Column[]): boolean {
  const hasSide = (words: RegExp): boolean => names.some((name) => String(name).replace(words, '') === '');
  if (names.length === 2 && Object.values(SIDES).every(hasSide) && !/book|desk|portfolio|strategy/i.test(label.header))
    return true;
  if (label.role !== 'model' && !/\b(?:measure|metric|type)$/i.test(spaced(label.header))) return false;
  return names.some((name) => {
    const { role, level, horizon } = readHeader(`VaR ${name}`);
    const isOtherLevel = meaning.level === null && isUsualLevel(level) && level !== DEFAULT_VAR_LEVEL;
    const isLonger = meaning.horizon === null && (horizon ?? 1) > 1;
    // A model may be named for both measures, or for the ES that has a column of its own.
    const isEs =
      role === 'es' &&
      spaced(String(name)).replace(ES, '').search(VAR) < 0 &&
      fields.every((field) => field.role !== 'es');
    return isEs || /stress/i.test(spaced(String(name))) || isOtherLevel || isLonger;
  });
}

function isUnnamedValue({ role, header }: Column): boolean {
  return (
    role === 'ignore' &&
    VALUE.test(
      withoutUnits(spaced(header))
        .replace(/\bin\b|[^\p{L} ]/gu, '')
        .trim(),
    )
  );
}

/** Adds a column for each measure, which is then read like any other. Several value columns are desks. */
export function spreadMeasures(table: Table): void {
  const { header, columns } = table;
  const label = columnWithRole(table, 'measure');
  const values = columns.filter(({ role }) => role === 'value');
  if (!label) {
    for (const column of values.filter(({ isChosen }) => !isChosen)) column.role = column.meaning.role;
    return;
  }
  const rowsByName = new Map<Cell, number[]>();
  for (let row = header.row; row < label.cells.length; row++) {
    const rows = rowsByName.get(label.cells.at(row));
    if (rows) rows.push(row);
    else rowsByName.set(label.cells.at(row), [row]);
  }
  checkSize(1, rowsByName.size * values.length);
  const areScenarios = namesScenarios(label, table);
  const areDesks = values.filter(({ meaning }) => !isProbabilityRole(meaning.role)).length > 1;

  for (const [name, rows] of rowsByName) {
    if (isMissing(name) || name === label.cells.at(header.row - 1)) continue;
    for (const { index, cells, header: desk, meaning: own } of values) {
      const meaning = measureMeaning(String(name), own, areScenarios);
      const isPit = isProbabilityRole(own.role);
      const key = areDesks || isPit ? `${desk} ${name}` : String(name);
      const column = { ...newColumn(index, key, key, cells, meaning), rows };
      if (areDesks && !isPit) column.portfolio = desk;
      if (column.role === 'exception' && !mostly(column, header, isFlag, 0.8)) column.role = 'ignore';
      columns.push(column);
    }
  }
}

function measureMeaning(name: string, value: HeaderMeaning, areScenarios: boolean): HeaderMeaning {
  if (value.role === 'var') {
    const { level, horizon, unit, ...kind } = readHeader(`VaR ${name}`);
    const stated = { level: level ?? value.level, horizon: horizon ?? value.horizon, unit: unit ?? value.unit };
    return { ...kind, ...stated, day: value.day, currency: value.currency };
  }
  if (isProbabilityRole(value.role)) return { ...value, rest: spaced(name), qualifier: spaced(name) };
  const meaning = readHeader(name);
  const isScenario = areScenarios && (!isValueRole(meaning.role) || /\d/.test(name));
  if (isScenario) return { ...value, role: 'scenario', level: null };
  return {
    ...meaning,
    role: isValueRole(meaning.role) ? meaning.role : 'ignore',
    unit: meaning.unit ?? value.unit,
    isLoss: meaning.isLoss || value.isLoss,
  };
}
