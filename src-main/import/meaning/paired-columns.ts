// Two columns that are one field: profits beside losses, and a VaR for each side of the position.
import { isMissing, readNumber } from '../cells/number.ts';
import { CHOICE_FLAGS } from '../choices.ts';
import type { ReadingLog } from '../log.ts';
import { isPnlRole } from '../roles.ts';
import { mostly, sampleOf, valueColumns, type Column, type Table } from '../table/table.ts';
import { quoted } from '../wording.ts';
import { readHeader } from './header-words.ts';
import { spaced } from './terms.ts';
import { edge, LOSS, SIDES } from './vocabulary.ts';

const PROFIT = edge('profits?|gains?|gewinne?|ganancias?|beneficios?|utile|winst');

function signsIn(column: Column, { header }: Table): Set<number> {
  const numbers = sampleOf(column, header, 2_000).map((cell) => readNumber(cell, 'point') || readNumber(cell, 'comma'));
  return new Set(numbers.map(Math.sign).filter(Boolean));
}

/** Each keeps one sign, so that neither is the whole P&L, which is then their difference. */
export function joinProfitAndLoss(table: Table, log: ReadingLog): void {
  for (const loss of valueColumns(table).filter(({ role, meaning }) => isPnlRole(role) && meaning.isLoss)) {
    const isItsPair = (column: Column): boolean => {
      const name = spaced(column.header);
      if (name.search(PROFIT) < 0 || name.search(LOSS) >= 0 || column.portfolio !== loss.portfolio) return false;
      const { role, qualifier } = readHeader(name.replace(PROFIT, 'Loss'));
      const isFree = column.role === loss.role || (column.role === 'ignore' && !column.isChosen);
      return isFree && role === loss.meaning.role && qualifier === loss.meaning.qualifier;
    };
    const profit = table.columns.find(isItsPair);
    if (!profit || loss.rows || signsIn(profit, table).has(-1) || signsIn(loss, table).size > 1) continue;
    Object.assign(profit, {
      role: loss.role,
      less: loss,
      stated: ['sign'],
      meaning: { ...loss.meaning, isLoss: false },
    });
    loss.isIndirect = true;
    log.say(`P&L is ${quoted(profit.key)} less ${quoted(loss.key)}. Where only one of them is blank, it is zero.`);
  }
}

type Side = keyof typeof SIDES;

function sideOf({ meaning }: Column): Side | undefined {
  const isTerm = /\b(?:term|window|run|horizon|dated)\b/i.test(meaning.qualifier);
  const sides = (['long', 'short'] as const).filter((side) => meaning.qualifier.search(SIDES[side]) >= 0);
  return isTerm || sides.length !== 1 ? undefined : sides[0];
}

function withoutSide(text: string): string {
  return [SIDES.long, SIDES.short, edge('position|side|tail|pos')]
    .reduce((rest, words) => rest.replace(words, ''), text)
    .trim();
}

/** A VaR for the short side is the upper tail of the same forecast, and no second model. */
export function chooseSide(table: Table, log: ReadingLog): void {
  const columns = valueColumns(table);
  // With a P&L for each, long and short are two books.
  if (columns.some((column) => isPnlRole(column.role) && sideOf(column))) return;
  const forecasts = columns.filter(({ role, model }) => (role === 'var' || role === 'es') && model === null);
  const keyOf = ({ role, level, horizon, portfolio, meaning }: Column): string =>
    [role, level, horizon, portfolio, withoutSide(meaning.qualifier).toLowerCase()].join('\n');
  const hasSign = (sign: number) => (column: Column) =>
    mostly(
      column,
      table.header,
      (cell) => !isMissing(cell) && Math.sign(readNumber(cell, 'point') || readNumber(cell, 'comma')) === sign,
      0.9,
    );

  const [lone, ...others] = forecasts.filter(({ role }) => role === 'var');
  const isLoneShort =
    lone && others.length === 0 && sideOf(lone) === 'short' && withoutSide(lone.meaning.qualifier) === '';
  if (isLoneShort && !log.choices.side) {
    log.askWhich(
      'side',
      `${quoted(lone.key)} is for a short position. Is the P&L that of the position, or of what it has sold?`,
      {
        short: 'Of what it has sold: a rise is a loss',
        long: 'Of the position: a fall is a loss',
      },
    );
  }

  for (const pair of [...Map.groupBy(forecasts, keyOf).values()].filter(({ length }) => length === 2)) {
    // Quantiles at 1% and 99% have no word for their side, but opposite signs.
    const isUnnamed = pair.every((column) => !sideOf(column));
    const [long, short] = isUnnamed
      ? [pair.find(hasSign(-1)), pair.find(hasSign(1))]
      : (['long', 'short'] as const).map((side) => pair.find((column) => (sideOf(column) ?? 'long') === side));
    if (
      !long ||
      !short ||
      (isUnnamed && long.header.match(/[\d.]+/g)?.join() === short.header.match(/[\d.]+/g)?.join())
    )
      continue;

    const { side } = log.choices;
    if (!side) {
      log.ask({
        choice: 'side',
        message: `${quoted(long.key)} and ${quoted(short.key)} are the two tails of one forecast, for a long and for a short position. Which side is to be tested?`,
        options: [
          { value: 'long', label: 'Long: a fall is a loss' },
          { value: 'short', label: 'Short: a rise is a loss' },
          {
            choice: 'columns',
            value: {
              ...log.choices.columns,
              [long.key]: { role: long.role, model: 'long' },
              [short.key]: { role: short.role, model: 'short' },
            },
            label: 'They are two models',
          },
        ],
        flag: `${CHOICE_FLAGS.side} long|short`,
      });
    }
    const [kept, other] = side === 'short' ? [short, long] : [long, short];
    kept.meaning = { ...kept.meaning, qualifier: withoutSide(kept.meaning.qualifier) };
    other.role = 'ignore';
    if (side) log.say(`${quoted(other.key)} is for the other side of the position, and is not tested.`);
  }
}
