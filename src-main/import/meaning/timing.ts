// How far ahead a forecast looks, and on which day's row it stands.
import { isPnlRole, isProbabilityRole } from '../roles.ts';
import type { ReadingLog } from '../log.ts';
import { columnWithRole, valueColumns, type Column, type Table } from '../table/table.ts';
import { quoted } from '../wording.ts';
import { statementsOf } from './statements.ts';
import { horizonsIn, spaced } from './terms.ts';
import { ES, NEXT_DAY, PNL, PREVIOUS_DAY, VAR } from './vocabulary.ts';
import { dateInName } from '../table/stack.ts';
import type { Assumption } from '../../portfolio/assumptions.ts';

/** In a title or a name, H2 is the second half of a year. A horizon is written h=2. */
const HALF_YEAR = /(?<!\p{L})h ?[12](?![\d.,%])|(?<!\d)[12] ?h ?\d\d/giu;

/** Of forecasts over several horizons the shortest is tested, against the P&L that goes with it. */
export function keepShortestHorizon(table: Table, log: ReadingLog): void {
  const desks = Map.groupBy(valueColumns(table), ({ portfolio }) => portfolio);
  for (const columns of desks.values()) {
    const daysOf = ({ horizon }: Column): number => horizon ?? 1;
    const forecasts = columns.filter(({ role }) => role === 'var' || isProbabilityRole(role));
    if (forecasts.length === 0) continue;
    // PIT with no horizon of its own belongs to the VaR once the validator has said what to do with that.
    const isDecided = log.choices.longHorizon !== undefined || log.choices.horizon !== undefined;
    const deciding = forecasts.filter(({ role, horizon }) => role === 'var' || horizon !== null || !isDecided);
    const offered = (
      deciding.some(({ isChosen }) => isChosen) ? deciding.filter(({ isChosen }) => isChosen) : deciding
    ).map(daysOf);
    const pnl = columns.filter(({ role }) => isPnlRole(role));
    const shortestPnl = Math.min(...pnl.map(daysOf));
    const wanted = log.choices.horizon ?? shortestPnl;
    const horizon = offered.includes(wanted) || offered.length === 0 ? wanted : Math.min(...offered);
    const pnlHorizon =
      log.choices.longHorizon !== 'scale' && pnl.some((column) => daysOf(column) === horizon) ? horizon : shortestPnl;

    for (const column of columns.filter(({ isChosen, role }) => !isChosen && role !== 'scenario')) {
      const own = isPnlRole(column.role) ? pnlHorizon : horizon;
      const hasBetter = columns.some(
        (other) => other.role === column.role && other.horizon === own && other.level === column.level,
      );
      if (daysOf(column) !== own && (column.horizon !== null || hasBetter)) column.role = 'ignore';
    }
  }
}

/** A title, a note, the sheet's name or the file's name speaks for the forecasts whose headers do not. */
export function readTimingFromTitles(table: Table, fileName: string, log: ReadingLog): void {
  const forecasts = valueColumns(table).filter(({ role }) => !isPnlRole(role) && role !== 'exception');
  const titles = [...statementsOf(table).map(({ text }) => text), table.grid.sheet ?? ''].map(spaced);
  const speaksOfVar = (text: string): boolean => text.search(VAR) >= 0 || text.search(ES) >= 0;

  const aboutHorizon = titles.filter(
    (text) =>
      speaksOfVar(text) || /hori[sz]on|orizzonte|holding|haltedauer|détention|overlap|backtest|\d ?%/i.test(text),
  );
  const horizons = [...aboutHorizon, spaced(dateInName(fileName)?.rest ?? fileName)]
    .map((text) =>
      text
        .replace(HALF_YEAR, ' ')
        .replace(
          /\b(?:last|past|first|every|letzten?|within|after)[ -]\w+[ -]\w+|\w+ days (?:after|before|ago|of|with)\b/gi,
          ' ',
        ),
    )
    .flatMap((text) => horizonsIn(text).map(({ value }) => value));
  const longest = Math.max(1, ...horizons);
  if (longest > 1 && !columnWithRole(table, 'horizon') && forecasts.every(({ horizon }) => horizon === null)) {
    for (const column of forecasts) column.horizon = longest;
  }
  const state = (name: Assumption): void => forecasts.forEach((column) => (column.stated = [...column.stated, name]));
  if (horizons.length > 0 || titles.some((text) => /\bdaily (?:[\d.]+ ?% )?va(?:r|lue)/i.test(text))) state('horizon');
  if (titles.some((text) => speaksOfVar(text) && text.search(PREVIOUS_DAY) >= 0)) state('dating');

  const ahead = [...titles, spaced(fileName)].find(
    (text) => speaksOfVar(text) && text.search(NEXT_DAY) >= 0 && text.search(PNL) < 0,
  );
  const isOpen =
    forecasts.some(({ role }) => role === 'var') && valueColumns(table).every(({ meaning }) => meaning.day === null);
  if (ahead && isOpen && !log.choices.varDated) {
    log.askWhich('varDated', `The file says ${quoted(ahead)}. Is each row’s VaR for that row’s day, or for the next?`);
  }
}
