import { UserError } from '../../user-error.ts';
import { listed } from '../../words.ts';
import { isNumber } from '../cells/number.ts';
import { CHOICE_FLAGS } from '../choices.ts';
import { isPnlRole, isProbabilityRole, isValueRole, ROLE_LABELS, VALUE_ROLES } from '../roles.ts';
import type { ReadingLog } from '../log.ts';
import { columnWithRole, mostly, valueColumns, type Table } from '../table/table.ts';
import { quoted } from '../wording.ts';
import { describe, recordColumns } from './describe.ts';
import { assignDesksAndModels } from './desks-and-models.ts';
import { settleLabels } from './labels.ts';
import { askWhichLevel, settleUnstatedLevel } from './levels.ts';
import { settleRivals } from './rivals.ts';
import { readStatedUnits } from './stated-units.ts';
import { keepShortestHorizon, readTimingFromTitles } from './timing.ts';
import { resemblesForecast } from './unnamed-fields.ts';
import { assignPitsToPnl } from './pit-of-each-pnl.ts';
import { chooseSide, joinProfitAndLoss } from './paired-columns.ts';
import { readStatedMeasure } from './stated-measure.ts';
import { readStatedSign } from './stated-sign.ts';
import { notesOn, type Statement } from './statements.ts';
import { offerFlags } from './unnamed-flags.ts';

/** The tables that hold data to test, with the roles of their columns settled and described. */
export function selectTables(tables: Table[], fileName: string, log: ReadingLog): Table[] {
  if (tables.length === 0) throw new UserError('it is empty.');
  const candidates = candidateSheets(tables, log);
  let used = candidates.filter((table) => valueColumns(table).length > 0);
  if (used.length === 0) askForRoles(candidates, log);

  if (!log.choices.sheets) {
    // Beside dated sheets, one without dates is a summary, and one with flags alone is a list of exceptions.
    const dated = used.filter((table) => columnWithRole(table, 'date'));
    if (dated.length > 0) used = dated;
    if (used.some(holdsForecast))
      used = used.filter((table) => valueColumns(table).some(({ role }) => role !== 'exception'));
  }

  const notes = candidates.filter((table) => !used.includes(table)).flatMap(notesOn);
  for (const table of tables) {
    if (used.includes(table)) settle(table, fileName, notes, log);
    else if (used.length > 0) explainOmission(table, candidates.includes(table), log);
  }
  askForForecast(used, log);
  recordColumns(used, log);
  return used;
}

function settle(table: Table, fileName: string, notes: Statement[], log: ReadingLog): void {
  joinProfitAndLoss(table, log);
  chooseSide(table, log);
  readStatedMeasure(table, log);
  const offered = table.columns.filter((column) =>
    column.role === 'ignore'
      ? resemblesForecast(column, table.header)
      : isValueRole(column.role) && !isPnlRole(column.role),
  );
  settleLabels(table, log);
  assignPitsToPnl(table);
  assignDesksAndModels(table, log);
  keepShortestHorizon(table, log);
  settleRivals(table, log);
  readTimingFromTitles(table, fileName, log);
  readStatedUnits(table);
  readStatedSign(table, notes, log);
  describe(table, offered, log);
  askWhichLevel(table, log);
  settleUnstatedLevel(table, fileName, log);
}

export function holdsForecast(table: Table): boolean {
  return valueColumns(table).some(({ role }) => role === 'var' || isProbabilityRole(role));
}

/** P&L cannot be tested alone, nor against ES alone, so a column that could complete it is asked about. */
function askForForecast(tables: Table[], log: ReadingLog): void {
  const columns = tables.flatMap(valueColumns);
  const has = (...roles: string[]): boolean => columns.some(({ role }) => roles.includes(role));
  if (log.questions.length > 0 || columns.length === 0 || has('pit', 'pValue', 'actualPit')) return;
  if (has('exception') && !has('var')) return;
  const hasPnl = columns.some(({ role }) => isPnlRole(role));
  if (hasPnl && has('var', 'scenario')) return;

  if (hasPnl && !has('es') && tables.some((table) => offerFlags(table, log))) return;

  const shortfalls = hasPnl ? columns.filter(({ role }) => role === 'es') : [];
  const unused = tables.flatMap(({ columns: own, header }) =>
    own.filter(
      (column) =>
        column.role === 'ignore' && !column.isChosen && column.header !== '' && mostly(column, header, isNumber),
    ),
  );
  const offered = shortfalls.length > 0 ? shortfalls : unused;
  if (offered.length === 0) return;
  const role = hasPnl ? 'var' : 'pnl';
  const names = listed(offered.map(({ key }) => quoted(key)));
  log.ask({
    choice: 'columns',
    message:
      shortfalls.length > 0
        ? `${names} is expected shortfall, the mean loss beyond VaR, and the file has no VaR or PIT to count exceptions by. Ask the bank for the VaR, unless the header is wrong and this is one.`
        : `No column is recognised as ${hasPnl ? 'a VaR or PIT to test the P&L against' : 'the P&L'}. Is it ${offered.length > 1 ? 'one of ' : ''}${names}?`,
    options: offered.slice(0, 12).map(({ key }) => ({
      value: { ...log.choices.columns, [key]: { role } },
      label: `${key} is ${ROLE_LABELS[role]}`,
    })),
    flag: `${CHOICE_FLAGS.columns} "${offered.length > 1 ? 'HEADER' : offered[0].key}=${role}"`,
  });
}

function candidateSheets(tables: Table[], log: ReadingLog): Table[] {
  const chosen = log.choices.sheets;
  const names = tables.flatMap(({ grid }) => grid.sheet ?? []);
  if (!chosen || names.length === 0) return tables.filter(({ grid }) => !grid.hidden);

  const absent = chosen.filter((name) => !names.includes(name));
  if (absent.length > 0) {
    log.ask({
      choice: 'sheets',
      message: `There is no filled sheet ${listed(absent.map(quoted))}; the workbook has ${listed(names.map(quoted), 20)}.`,
      options: [{ value: names, label: 'Every sheet' }, ...names.map((name) => ({ value: [name], label: name }))],
      flag: `${CHOICE_FLAGS.sheets} NAME`,
    });
  }
  return tables.filter(({ grid }) => chosen.includes(grid.sheet ?? ''));
}

function askForRoles(tables: Table[], log: ReadingLog): void {
  if (log.questions.length > 0 || tables.some((table) => offerFlags(table, log))) return;
  const table = tables.find(({ columns, header }) => columns.some((column) => mostly(column, header, isNumber)));
  if (!table) throw new UserError('it is not a table of PIT, P&L or VaR: no column of numbers was found.');

  const numeric = table.columns.filter((column) => column.role === 'ignore' && mostly(column, table.header, isNumber));
  const keys = table.columns.map(({ key }) => quoted(key));
  log.ask({
    choice: 'columns',
    message: `${table.grid.prefix}No column is recognised as PIT, P&L or VaR among ${listed(keys, 12)}. Which is which?`,
    options: (numeric.length === 1
      ? VALUE_ROLES.filter((role) => role !== 'scenario' && role !== 'actualPit')
      : []
    ).map((role) => ({
      value: { ...log.choices.columns, [numeric[0].key]: { role } },
      label: `${numeric[0].key} is ${ROLE_LABELS[role]}`,
    })),
    flag: `${CHOICE_FLAGS.columns} "HEADER=ROLE", where ROLE is date, portfolio, pit, p-value, pnl or var:99`,
  });
}

function explainOmission(table: Table, wasCandidate: boolean, log: ReadingLog): void {
  const hasData = valueColumns(table).length > 0;
  let reason = log.choices.sheets ? 'it was not chosen' : 'it is hidden';
  const isDated = columnWithRole(table, 'date') !== null;
  if (wasCandidate)
    reason = hasData && !isDated ? 'it has no dates, and other sheets do' : 'it has no PIT, P&L or VaR column';
  const sentence = `Sheet "${table.grid.sheet}" is not read: ${reason}.`;
  if (wasCandidate && !hasData && isDated) log.warn('sheet-not-read', sentence);
  else log.say(sentence);
}
