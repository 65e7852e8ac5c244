import type { ColumnRole, Unit } from '../roles.ts';
import {
  currencyIn,
  isUsualLevel,
  spaced,
  takeHorizon,
  takeLevel,
  unitIn,
  withoutParameters,
  withoutUnits,
} from './terms.ts';
import * as WORDS from './vocabulary.ts';

/** What a header says of its column. */
export interface HeaderMeaning {
  role: ColumnRole;
  level: number | null;
  /** In trading days. */
  horizon: number | null;
  unit: Unit | null;
  currency: string | null;
  /** The value belongs to the day after its row, or was made on the day before. */
  day: 'next' | 'previous' | null;
  /** The header calls the amounts losses. */
  isLoss: boolean;
  /** The words that name no field, as written: often a desk. */
  rest: string;
  /** `rest` without units and filler: often a model. */
  qualifier: string;
  /** The name suggests the role but often means something else, so the cells and the other columns must bear it out. */
  isWeak: boolean;
}

export function readHeader(header: string): HeaderMeaning {
  const words = new Words(header);
  return readLabel(words) ?? readField(words);
}

/** A header from which each term that is understood is taken away. */
class Words {
  rest: string;
  level: number | null = null;
  horizon: number | null = null;
  day: HeaderMeaning['day'] = null;

  constructor(header: string) {
    this.rest = spaced(header);
  }

  has(words: RegExp): boolean {
    return this.rest.search(words) >= 0;
  }

  take(words: RegExp): boolean {
    const before = this.rest;
    this.rest = before.replace(words, ' ');
    return this.rest !== before;
  }

  takeTiming(): void {
    this.day = this.take(WORDS.NEXT_DAY) ? 'next' : this.take(WORDS.PREVIOUS_DAY) ? 'previous' : null;
    const horizon = takeHorizon(this.rest);
    if (horizon) ({ value: this.horizon, rest: this.rest } = horizon);
    else this.horizon = this.take(/\bweekly\b/i) ? 5 : this.take(/\b(?:monthly|(?:1|one)[ -]?month)\b/i) ? 21 : null;
  }

  takeLevel(): void {
    const level = takeLevel(this.rest);
    if (level) ({ value: this.level, rest: this.rest } = level);
  }

  meaning(role: ColumnRole, more: Partial<HeaderMeaning> = {}): HeaderMeaning {
    const { level, horizon, day } = this;
    let qualifier = withoutUnits(this.rest).replace(WORDS.FILLER, ' ');
    if (role === 'var' || role === 'es' || role === 'exception')
      qualifier = qualifier.replace(WORDS.FORECAST_FILLER, ' ');
    return {
      role,
      level,
      horizon,
      day,
      // A percent sign that follows a number belongs to that number.
      unit: unitIn(withoutParameters(this.rest).replace(/(?<=\d)%/g, '')),
      currency: currencyIn(this.rest),
      isLoss: false,
      rest: bare(this.rest),
      qualifier: qualifier.match(/\d+\.\d+|[\p{L}\p{N}&]+/gu)?.join(' ') ?? '',
      isWeak: false,
      ...more,
    };
  }
}

function bare(text: string): string {
  return text.replace(/[^\p{L}\p{N}&]+/gu, ' ').trim();
}

function readLabel(words: Words): HeaderMeaning | null {
  const text = bare(words.rest);
  // "Scenario date" is the day from history that a scenario replays.
  if (words.has(WORDS.DATE) && words.has(WORDS.SCENARIO)) return words.meaning('ignore');
  if (words.take(WORDS.DATE)) return words.meaning('date');
  if (words.take(WORDS.WEAK_DATE)) return words.meaning('date', { isWeak: true });
  if (words.take(WORDS.WEAK_PORTFOLIO)) return words.meaning('portfolio', { isWeak: true });
  const label = WORDS.LABELS.find(([, name]) => name.test(text));
  if (label) return words.meaning(label[0], { isWeak: true });
  const isTier = WORDS.NUMBERED_TIER.test(text) || WORDS.TIERS.some((tier) => tier.test(text));
  const isGroup = isTier && (WORDS.PARENT.test(text) || !words.has(WORDS.PORTFOLIO));
  return isGroup ? words.meaning('group', { isWeak: true }) : null;
}

function readField(words: Words): HeaderMeaning {
  const isChangeInValue = words.take(WORDS.CHANGE_IN_VALUE);
  words.takeTiming();
  // Beside P&L or PIT, ES is a desk: Spain, or the index future.
  const isEs = !words.has(WORDS.PNL) && !words.has(WORDS.PIT) && words.take(WORDS.ES);
  if (words.has(WORDS.OTHER_MEASURE)) return words.meaning('ignore');
  if (words.take(WORDS.SETTING) && !takeLevel(words.rest) && words.horizon === null) return words.meaning('ignore');

  const isVar = words.take(WORDS.VAR);
  if (isVar && words.has(WORDS.SUMMARY)) return words.meaning('ignore');
  if (words.take(WORDS.EXCEPTION) || (isVar && words.has(/[<>]|\bflag\b/i))) {
    if (isEs) return words.meaning('ignore');
    for (const filler of [WORDS.FLAG, WORDS.PNL]) words.take(filler);
    words.takeLevel();
    return words.meaning('exception', { isWeak: true });
  }
  if (isEs || isVar) {
    // "P&L / VaR" is a comparison, but "Return VaR" may be the only VaR.
    const isWeak = words.take(WORDS.PNL);
    if (isWeak && words.has(/[-/+]|\b(?:vs|to|over|minus|of)\b/i)) return words.meaning('ignore');
    words.takeLevel();
    return words.meaning(isEs ? 'es' : 'var', { isWeak });
  }
  if (words.take(WORDS.PIT)) return words.meaning(words.take(WORDS.COMPLEMENT) ? 'pValue' : 'pit');
  if (words.take(WORDS.P_VALUE)) return words.meaning('pValue');
  return readPnl(words, isChangeInValue) ?? readUnnamed(words);
}

function readPnl(words: Words, isChangeInValue: boolean): HeaderMeaning | null {
  const isPlain = words.take(WORDS.PNL);
  const isLoss = !isPlain && words.take(WORDS.LOSS);
  const isWeak = !isPlain && !isLoss && (isChangeInValue || words.take(WORDS.WEAK_PNL));
  const isPnl = isPlain || isLoss || isWeak;
  for (const [role, abbreviation, adjective] of WORDS.PNL_KINDS) {
    const isWholeHeader = bare(withoutUnits(words.rest.replace(adjective, ''))) === '';
    if (words.take(abbreviation) || ((isPnl || isWholeHeader) && words.take(adjective))) {
      return words.meaning(role, { isLoss });
    }
  }
  return isPnl ? words.meaning('pnl', { isLoss, isWeak }) : null;
}

/** A header with a level and no field, such as `1%` or `Normal95`, is a VaR where no other column is. */
function readUnnamed(words: Words): HeaderMeaning {
  if (words.take(WORDS.PORTFOLIO)) return words.meaning('portfolio');
  if (!isUsualLevel(takeLevel(words.rest)?.value ?? null)) return words.meaning('ignore');
  words.takeLevel();
  return { ...words.meaning('var'), role: 'ignore' };
}
