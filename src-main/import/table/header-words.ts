import type { ColumnRole } from '../choices.ts';
import { levelOrNull } from '../../portfolio/level.ts';

/** What a header says of its column. */
export interface HeaderMeaning {
  role: ColumnRole;
  level: number | null;
  /** The header calls the amounts losses. */
  isLoss: boolean;
  /** The words that name no field, as written: often a desk. */
  rest: string;
  /** `rest` holds more than units and filler. */
  isQualified: boolean;
  /** The name suggests the role but often means something else, so the cells must bear it out. */
  isWeak: boolean;
}

const edge = (words: string): RegExp => new RegExp(`(?<![\\p{L}])(?:${words})(?![\\p{L}])`, 'giu');

const DATE = edge('dates?|datum|fecha|cob|as ?of|dt|date ?time|time ?stamp|stichtag|(?:business|trade|asof|cob)date');
const WEAK_DATE = /^(?:(?:business|trading) )?(?:day|time|period|data|tag|jour|t)$/i;
const PORTFOLIO = edge('(?:sub ?)?portfolios?|desks?|books?|business (?:unit|line)|portefeuille|cartera|portafoglio');
const WEAK_PORTFOLIO = /^(?:name|id|entity|unit|node|account|fund|strategy|bank|series|ticker)$/i;
const PIT = edge('pits?|probability integral transform(?:ation)?|pit ?values?');
const COMPLEMENT = /^(?:1 ?[-−]|(?:1|one) minus)/i;
const P_VALUE = edge('p[ -]?val(?:ue)?s?|p[ -]?wert|probability|prob|percentile|cdf|^[pu]$');
const VAR = edge('va ?r|value[ -]at[ -]risk|hs ?var');
const PNL = edge(
  "p ?[&/+n] ?l|p and l|pandl|p'n'l|pl|profits? ?(?:and|or|&|/|-)? ?\\(?loss(?:es)?|gains? ?(?:and|or|&|/)? ?\\(?loss(?:es)?|" +
    'profits?|returns?|ret|gu ?v|^r$',
);
const LOSS = edge('loss(?:es)?|verlust|perte');
const PNL_KINDS: [ColumnRole, RegExp, RegExp][] = [
  ['riskTheoreticalPnl', edge('rtpl|rt ?pnl'), edge('risk[ -]?theo(?:retical)?|theoretical|rt')],
  ['hypotheticalPnl', edge('hpl|(?:hypo|hypothetical|clean)pnl'), edge('hypothetical|hypo|hyp|clean')],
  ['actualPnl', edge('apl|(?:actual|dirty)pnl'), edge('actual|dirty|act')],
];
/** Figures that are derived from a field, or are another measure, and so must not be tested as the field. */
const OTHER_MEASURE = edge(
  'breach(?:es|ed)?|exceptions?|exceed\\p{L}*|excess(?:es)?(?! return)|violations?|hits?|flag|limits?|utili[sz]ation|usage|ratio|' +
    'stress(?:ed)?|cum|cumulative|[ymq]td|unexplained|diff(?:erence)?|change|count|method|' +
    'expected|shortfall|(?:10|ten)[ -]?d(?:ays?)?|[sc] va ?r',
);
/** "VaR level" is a setting, but "VaR at the 99% level" is a VaR. */
const SETTING = edge('confidence|conf|level|horizon');
const HORIZON = edge('(?<![\\d.,])(?:1|one)[ -]?d(?:ay)?');
const LEVEL = /(?<![\d.,])\d+(?:[.,]\d+)?(?: ?(?:%|pct|percent))?/gi;
const FILLER = edge('daily|total|net|values?|amount|amt|in|of|at|the|name|id|code|forecast|log|k|mm?|mn|000s?');
const CURRENCIES = edge(Intl.supportedValuesOf('currency').join('|'));

export function readHeader(header: string): HeaderMeaning {
  let rest = spaced(header);
  const take = (words: RegExp): boolean => {
    const before = rest;
    rest = rest.replace(words, ' ');
    return rest !== before;
  };
  const meaning = (role: ColumnRole, more: Partial<HeaderMeaning> = {}): HeaderMeaning => {
    const words = rest.replace(/[^\p{L}\p{N}&]+/gu, ' ').trim();
    const isQualified = /[\p{L}\p{N}]/u.test(words.replace(FILLER, '').replace(CURRENCIES, ''));
    return { role, level: null, isLoss: false, rest: words, isQualified, isWeak: false, ...more };
  };

  if (take(DATE)) return meaning('date');
  if (take(WEAK_DATE)) return meaning('date', { isWeak: true });
  if (take(WEAK_PORTFOLIO)) return meaning('portfolio', { isWeak: true });
  if (rest.search(OTHER_MEASURE) >= 0) return meaning('ignore');
  take(HORIZON);
  if (take(SETTING) && !takeLevel(rest)) return meaning('ignore');

  if (take(VAR)) {
    // "Loss > VaR" and "P&L / VaR" are comparisons, and "VaR (ES)" is an expected shortfall.
    if (rest.search(PNL) >= 0 || /[<>]|\bes\b/i.test(rest)) return meaning('ignore');
    const level = takeLevel(rest);
    if (level) rest = level.rest;
    return meaning('var', { level: level?.level ?? null });
  }
  if (take(PIT)) return meaning(take(COMPLEMENT) ? 'pValue' : 'pit');
  if (take(P_VALUE)) return meaning('pValue');

  const isPnl = take(PNL);
  const isLoss = !isPnl && take(LOSS);
  for (const [role, abbreviation, adjective] of PNL_KINDS) {
    const isWholeHeader = rest.replace(adjective, '').trim() === '';
    if (take(abbreviation) || ((isPnl || isLoss || isWholeHeader) && take(adjective))) return meaning(role, { isLoss });
  }
  if (isPnl || isLoss) return meaning('pnl', { isLoss });
  return meaning(take(PORTFOLIO) ? 'portfolio' : 'ignore');
}

/** The level that a header gives, whatever else it says. */
export function levelIn(header: string): number | null {
  return takeLevel(spaced(header).replace(HORIZON, ' '))?.level ?? null;
}

/** Parts `CleanPnL` and `var_97_5` into words. */
function spaced(header: string): string {
  return header
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .replace(/VaR/g, 'Var')
    .replace(/PnL/g, 'Pnl')
    .replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu, ' ')
    .replace(/(?<=(?<!\d)(?:9\d|0))[_p](?=\d+(?![\dd]))/gi, '.')
    .replace(/(?<!\d)\.(?=9\d)|_|\.(?!\d)|\s/g, ' ')
    .replace(/ +/g, ' ')
    .trim();
}

function takeLevel(text: string): { level: number; rest: string } | null {
  const found = [...text.matchAll(LEVEL)].flatMap(({ 0: written, index }) => {
    const digits = written
      .replace(/ ?(?:pct|percent)/i, '%')
      .replace(/^0?(9\d)(\d{1,2})$|^0(9\d)$/, '$1$3.$2')
      .replace(/^(?:0([15])|0?(2)[.,]5|0(2)5)$/, (_, whole?: string) => (whole ? `${whole}%` : '2.5%'));
    const level = levelOrNull(digits.replace(/\.$/, ''));
    if (level === null || level < 0.8) return [];
    return [{ level, rest: `${text.slice(0, index)} ${text.slice(index + written.length)}` }];
  });
  return found.at(-1) ?? null;
}
