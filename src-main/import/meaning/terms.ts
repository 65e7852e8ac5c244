// The level, horizon and unit that a header, a title or a cell states.
import { levelOrNull } from '../../portfolio/level.ts';
import type { Unit } from '../roles.ts';
import { CURRENCIES, edge, UNIT_WORDS } from './vocabulary.ts';

/** A term, and the text without it. */
interface Taken<Value> {
  value: Value;
  rest: string;
}

const LEVEL = /(?<![\d.,])\d+(?:[.,]\d+)?(?: ?(?:%|pct|percent))?/gi;
const USUAL_LEVELS = [0.9, 0.95, 0.96, 0.975, 0.98, 0.99, 0.995, 0.996, 0.9975, 0.999, 0.9995, 0.9997];

const NUMBER_WORDS: Record<string, number> = {
  one: 1,
  ein: 1,
  two: 2,
  five: 5,
  ten: 10,
  zehn: 10,
  dix: 10,
  diez: 10,
  twenty: 20,
};
const NUMBER = `(?<![\\d.,])\\d{1,2}|${Object.keys(NUMBER_WORDS).join('|')}`;
const DAYS =
  '(?:(?:business|trading)[ -])?(?:d|days?|bd|t|(?:handels)?tage[ns]?|tag|j|jours?|d[ií]as?|gg|giorni|dag(?:en|s)?)';
const HORIZON = edge(
  `(?<days>${NUMBER})[ -]?${DAYS}(?:[ -]ahead)?|(?<weeks>${NUMBER})[ -]?(?:w|wk|weeks?)|` +
    '(?:h|hp|horizon|holding period|haltedauer)(?: \\(?(?:in )?(?:days|tagen?)\\)?)? ?[=:]? ?(?<named>\\d{1,2})(?![\\d.,%])(?: ?(?:d|days?|tage))?',
);
/** More days than this are the window from which a model is estimated. */
const LONGEST_HORIZON = 30;

/** Parts `CleanPnL` and `var_97_5` into words. */
export function spaced(header: string): string {
  return (
    header
      .normalize('NFKC')
      .replace(/\p{Cf}/gu, '')
      .replace(/(?<!\p{L})[CTActa]-?(?:VaR|V@R)|(?<=\p{Ll})[CT]VaR|(?<!\p{L})[CT]-?Var/gu, ' ES ')
      .replace(/(?<!\p{L})s-?var(?!\p{L})/giu, 'stressed Var')
      .replace(/VaR|V@R/g, 'Var')
      .replace(/PnL/g, 'Pnl')
      .replace(/(?<=var|pnl|\bes)(?=\d)/gi, ' ')
      .replace(/(?<=\(9\d),(?=10?(?!\d))|(?<=\(10?),(?=9\d)/, ' ')
      .replace(/(?<!\p{L})([tkm])(eur|usd|gbp|chf)(?!\p{L})/giu, '$1 $2')
      .replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu, ' ')
      // What follows a level is its decimals, unless it is a usual horizon, as in VaR_99_1.
      .replace(/(?<=\.9\d)\.(?=10?$)/, ' ')
      .replace(
        /(?<=(?<![\d.])9\d)[_p](?!(?:1|10|20|(?<=95.)5)(?!\d))(?=\d+(?![\dd]))|(?<=(?<![\d.])0)[_p](?=\d+(?![\dd]))/gi,
        '.',
      )
      .replace(/(?<!\d)\.(?=9\d)|(?<=\p{L})\.(?=\d)(?!0)|_|\.(?!\d)|\s/gu, ' ')
      .replace(/ +/g, ' ')
      .trim()
  );
}

const PARAMETER_WORDS =
  'lambda|lam|λ|decay|smoothing|half[ -]?life|window|look ?back|history|d ?o?f|nu|ν|omega|beta|gamma|theta|rho|xi|weight|version|ver|v';
/** Their brackets hold orders, a window or degrees of freedom, as in GARCH(1,1) and t(5). */
const MODELS_WITH_ORDERS = '\\p{L}*arch|ar|arma|arima|s?ma|t|s?std|student|ged';
const SIMULATION = 'mc|monte[ -]?carlo';
const PARAMETERS = new RegExp(
  [
    `(?<=(?<!\\p{L})(?:${PARAMETER_WORDS})(?: (?:factor|of|length|size))? ?[=:(]? ?)\\d+(?:[.,]\\d+)?(?![\\d.,]| ?%)(?:[ -]?(?:d|days?)(?!\\p{L}))?`,
    '(?<!\\p{L})h[12](?=[ -]20\\d\\d)|(?<=20\\d\\d[ -]?)h[12](?!\\d)',
    '(?<=(?:lambda|λ|decay)(?: factor)? ?[=:]? ?)\\d+(?:[.,]\\d+)? ?%',
    '(?<![\\d.,])\\d+(?:[.,]\\d+)?(?:[ -]?(?:d|days?))?(?=[ -](?:decay|lambda|half[ -]?life|window|look ?back|history|obs\\p{L}*|scenarios|vol\\p{L}*|moving)(?!\\p{L})(?! ?[=:(]? ?\\d))',
    '(?<![\\d.,])(?:[3-9]\\d|\\d{3,})[ -]?(?:d|days?)(?!\\p{L})',
    `(?<=(?<!\\p{L})(?:${MODELS_WITH_ORDERS}) ?\\()[1-8]?\\d(?:\\.\\d)?(?<!\\(0\\.\\d)(?:, ?\\d){0,3}(?=\\))`,
    `(?<=(?<!\\p{L})(?:basel|pillar|solvency|crr|crd)[ -]?)(?:2[., ]5|3[., ]1|[1-6])(?![\\d.,]| ?%|[ -]?${DAYS}(?!\\p{L}))`,
    `(?<=(?<!\\p{L})(?:${SIMULATION})[ (-]*)\\d+k(?!\\p{L})|(?<![\\d.,])\\d+k(?= (?:${SIMULATION}|paths|sim\\p{L}*|scenarios|draws))`,
  ].join('|'),
  'giu',
);
const DECAYS = /ewma|risk ?metrics|exponential|age[ -]weighted|brw/i;

/** Blanks the numbers that are neither levels nor horizons, such as a decay factor, a window or a regulation's. */
export function withoutParameters(text: string): string {
  if (!/\d/.test(text)) return text;
  const blank = (written: string): string => ' '.repeat(written.length);
  const rest = text.replace(PARAMETERS, blank).replace(/(?<![\d.,])0?[.,](?:94|06)(?![\d%])/g, blank);
  if (!DECAYS.test(text)) return rest;
  // Beside a level in percent, any such decimal is the decay. Without one, only the commonest levels are levels.
  const isDecay = (written: string): boolean =>
    /\d ?%/.test(rest) || !/^0?[.,]?(?:9|90|95|975|99|995|999)$/.test(written);
  return rest.replace(/(?<![\d.,])(?:0?[.,]9\d*|0?9[2-8])(?![\d.,]| ?%)/g, (written) =>
    isDecay(written) ? blank(written) : written,
  );
}

export function takeLevel(text: string): Taken<number> | null {
  const found = levelsIn(text);
  return found.findLast(({ value }) => isUsualLevel(value)) ?? found.at(-1) ?? null;
}

function levelsIn(text: string): Taken<number>[] {
  return [...withoutParameters(text).matchAll(LEVEL)].flatMap(({ 0: written, index }) => {
    const digits = written
      .replace(/ ?(?:pct|percent)/i, '%')
      .replace(/^0?(9\d)(\d{1,2})$|^0(9\d)$/, '$1$3.$2')
      .replace(/^(?:0{1,2}([15])|0?(2)[.,]5|0{1,2}(2)5)$/, (_, whole?: string) => (whole ? `${whole}%` : '2.5%'));
    const level = levelOrNull(digits.replace(/\.$/, ''));
    if (level === null || level < 0.8) return [];
    return [{ value: level, rest: without(text, index, written) }];
  });
}

export function isUsualLevel(level: number | null): level is number {
  return level !== null && USUAL_LEVELS.includes(level);
}

/** The level that a header gives, whatever else it says. */
export function levelIn(header: string): number | null {
  return takeLevel(withoutHorizon(header))?.value ?? null;
}

/** Each level that a header could be giving, in the order written. */
export function usualLevelsIn(header: string): number[] {
  return [...new Set(levelsIn(withoutHorizon(header)).map(({ value }) => value))].filter(isUsualLevel);
}

function withoutHorizon(header: string): string {
  const text = spaced(header);
  return takeHorizon(text)?.rest ?? text;
}

/** In a column of levels, a bare 1 or 5 can only be a tail in percent. */
export function levelOfCell(cell: string | number): number | null {
  const level = levelOrNull(String(cell)) ?? levelOrNull(`${cell}%`);
  return level !== null && level >= 0.8 ? level : null;
}

export function takeHorizon(text: string): Taken<number> | null {
  return horizonsIn(text)[0] ?? null;
}

export function horizonsIn(text: string): Taken<number>[] {
  return [...withoutParameters(text).matchAll(HORIZON)].flatMap(({ 0: written, index, groups = {} }) => {
    const count = (groups.days ?? groups.weeks ?? groups.named).toLowerCase();
    const days = (NUMBER_WORDS[count] ?? Number(count)) * (groups.weeks ? 5 : 1);
    return days >= 1 && days <= LONGEST_HORIZON ? [{ value: days, rest: without(text, index, written) }] : [];
  });
}

export function horizonOfCell(cell: string | number): number | null {
  const text = String(cell);
  if (/^[1-9]\d{0,2}(?:[.,]0+)?$/.test(text)) return parseInt(text);
  return /^daily$/i.test(text) ? 1 : (takeHorizon(text)?.value ?? null);
}

/** A currency with no word of scale means plain units. The text must hold no level, whose % is no unit. */
export function unitIn(text: string): Unit | null {
  const named = UNIT_WORDS.find(([, words]) => text.search(words) >= 0);
  return named?.[0] ?? (currencyIn(text) ? 'units' : null);
}

const SIGNS: Record<string, string> = { '€': 'EUR', '£': 'GBP', $: '$', '¥': '¥' };

export function currencyIn(text: string): string | null {
  // Some codes are also English words, which titles do not write in capitals.
  const code = text.match(CURRENCIES)?.find((word) => word === word.toUpperCase() || /eur|usd|gbp|chf|jpy/i.test(word));
  return code?.toUpperCase() ?? SIGNS[/[€£$¥]/.exec(text)?.[0] ?? ''] ?? null;
}

export function withoutUnits(text: string): string {
  return UNIT_WORDS.reduce((rest, [, words]) => rest.replace(words, ' '), text).replace(CURRENCIES, ' ');
}

function without(text: string, index: number, written: string): string {
  return `${text.slice(0, index)} ${text.slice(index + written.length)}`;
}
