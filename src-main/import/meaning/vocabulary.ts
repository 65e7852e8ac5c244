// The words by which banks and statistics packages name columns, in the main Western European languages.
import type { ColumnRole, Unit } from '../roles.ts';

/** Matches whole words anywhere. It is global, so use it with `search` or `replace`, never `test`. */
export const edge = (words: string): RegExp => new RegExp(`(?<![\\p{L}])(?:${words})(?![\\p{L}])`, 'giu');

/** Matches a header that says nothing else, but for "name", "code" and the like. */
const whole = (words: string): RegExp =>
  new RegExp(`^(?:${words})(?: (?:name|id|code|no|nr|number|index|key|type))?$`, 'iu');

export const DATE = edge(
  'dates?|datum|fecha|cob|as ?of|dt|date ?time|time ?stamp|stichtag|(?:business|trade|asof|cob)date|дата|日期|日付',
);
export const WEAK_DATE = /^(?:(?:business|trading) )?(?:day|time|period|data|tag|jour|t)$/i;
export const PORTFOLIO = edge(
  '(?:sub ?)?portfolios?|desks?|books?|business (?:unit|line)|portefeuille|cartera|portafoglio',
);
export const WEAK_PORTFOLIO = /^(?:name|id|entity|unit|node|account|fund|strategy|bank|series|ticker)$/i;

/** The tiers of a bank, outermost first. */
export const TIERS = [
  whole(
    '(?:legal |booking )?entity|bank|firm|company|institution|subsidiary|gesellschaft|institut|entit[éeà]|entidad|società',
  ),
  whole('regione?|région|región|country|location|site|branch|hub|land|standort|pays|pa[ií]s|paese|regio'),
  whole(
    'business(?: (?:line|unit|area|group))?|line of business|lob|bu|divisione?|división|segment|department|area|' +
      '(?:desk |portfolio |book )?group|asset class|(?:geschäfts)?(?:bereich|feld)|sparte|gruppe|groupe|gr[u]pp?o|' +
      '(?:ligne (?:de )?)?métier|(?:línea de )?negocio|parent(?: (?:desk|portfolio|node|book))?',
  ),
  whole('(?:handels)?(?:buch|tisch)|mesa|pupitre|carteira|портфель|hierarchy|(?:hierarchy |node )?path'),
];
export const NUMBERED_TIER =
  /^(?:(?:hierarchy|org|node|desk|book|portfolio) )?(?:level|lvl|l|tier|ebene|stufe|niveau|nivel|livello|hierarchy) ?(\d)(?: name)?$/i;
export const PARENT = /^parent\b/i;
export const TOTAL =
  /^\(?(?:(?:sub|grand)?[ -]?totale?|all(?: desks| books)?|alle|gesamt|summe|tous|todos|(?:firm|bank)[ -]?wide|top of (?:the )?house|aggregate|consolidated)\)?$/i;

/** Headers of columns that say what a row is about. */
export const LABELS: [ColumnRole, RegExp][] = [
  [
    'version',
    whole(
      '(?:(?:(?:var|risk) )?(?:modell?|method(?:ology)?|engine) ?|var )?(?:versi[oó]ne?|release|ver)(?: (?:du|del) mod[eè]l+[eo])?(?: label| tag)?',
    ),
  ],
  [
    'model',
    whole(
      '(?:(?:var|risk|forecast) )?(?:models?|method(?:ology)?|approach|engine)|var type|' +
        '(?:risiko)?modell|mod[eè]le|modell?o|m[eé]thode|m[eé]todo|verfahren',
    ),
  ],
  [
    'level',
    whole(
      '(?:(?:var|es) )?(?:conf(?:idence)?(?: (?:level|lvl|interval))?|level|alpha|quantile?|tau|cl|coverage|' +
        'significance(?: level)?|tail probability)|konfidenz(?:niveau)?|(?:(?:niveau|seuil) de )?confiance|niveau|' +
        '(?:nivel de )?confianza|(?:livello di )?confidenza|betrouwbaarheid\\p{L}*',
    ),
  ],
  [
    'horizon',
    whole(
      '(?:(?:var|forecast|time|risk) )?(?:horizon[te]*|holding(?: period)?|haltedauer|orizzonte|' +
        '(?:période|durée) de détention|hp?)(?: (?:in )?(?:days?|d|tagen?|jours|d[ií]as|giorni))?|(?:holding|var) days|days ahead',
    ),
  ],
];
export const SCENARIO = edge(
  'scenarios?|scénarios?|szenario|szenarien|escenarios?|scen|scn|sims?|simulat\\p{L}+|vectors?|strip',
);
export const VALUE = whole(
  'values?|val|amount|amt|figure|result|wert|betrag|valeur|montant|valore?|importe?o?|waarde|obs value',
);
export const UNIT_HEADER = whole('units?|scale|einheit|unité|unidad|unità');
export const CURRENCY_HEADER = whole(
  '(?:(?:report(?:ing)?|base|p&l|pnl|var|iso) )?(?:currency|ccy|curr?|crncy)|w(?:ä|ae)hrung|devise|divisa|moneda|valuta',
);

export const PIT = edge('pits?|probability integral transform(?:ation)?|pit ?values?');
export const COMPLEMENT = /^(?:1 ?[-−]|(?:1|one) minus)/i;
export const P_VALUE = edge('p[ -]?val(?:ue)?s?|p[ -]?wert|probability|prob|percentile|cdf|^[pu]$');

const VAR_WORDS = 'va ?r|value[ -]at[ -]risk|hsvar|valeur (?:à|a|en) risque|valor en riesgo|valore a rischio';
export const VAR = edge(VAR_WORDS);
export const ES = edge(
  `(?:conditional|cond|(?<!(?:left|right|lower|upper)[ -])tail|bedingter?|^c)[ -]?(?:${VAR_WORDS})|(?:${VAR_WORDS}) \\(?(?:condi[tcz]ion\\p{L}*|cond)|` +
    'average value[ -]at[ -]risk|(?:exp(?:ected)?[ -]?)?short ?fall|(?:expected |mean |average )?tail loss(?:es)?|' +
    'conditional tail expectation|tail conditional expectation|(?:mean|expected) excess loss|super ?quantile|' +
    'erwarteter fehlbetrag|d[eé]ficit (?:esperado|attendu)|es|e s|etl|cte|tce|[ct]var',
);
export const EXCEPTION = edge(
  'breach(?:es|ed)?|exceptions?|exceed\\p{L}*|excess(?:es)?(?! return)|violat\\p{L}+|hits?|over ?shoot\\p{L}*|outliers?|' +
    'failures?|breaks?|(?:ü|ue)berschreitung(?:en)?|ausrei(?:ß|ss)er|ausnahmen?|d[eé]passements?|excepci[oó]n(?:es)?|excesos?|' +
    'eccezion[ei]|sforament[oi]|scostament[oi]|overschrijding(?:en)?|exceção',
);
export const FLAG = edge('flag|indicator|ind|is|y/n|yn|j/n|o/n|s/n|1/0|0/1|yes/no|backtest(?:ing)?|bt');

/** Profit and loss named together, where the word for loss alone would reverse the sign. */
export const BOTH_SIGNS =
  'gewinne? ?(?:und|oder|&|/|-)? ?verluste?|(?:profits?|gains?) ?(?:et|ou|/) ?pertes?|pertes? ?(?:et|ou|/) ?(?:profits?|gains?)|' +
  'p[eé]rdidas? (?:y|o) ganancias?|(?:ganancias?|beneficios?) ?(?:y|o|/) ?p[eé]rdidas?|(?:profitti|utili?e?) ?(?:e|/) ?perdit[ae]|winst ?(?:en|/) ?verlies';
export const PNL = edge(
  `${BOTH_SIGNS}|p ?[&/+n] ?l|p and l|pandl|p'n'l|pl|profits? ?(?:and|or|&|/|-)? ?\\(?loss(?:es)?|` +
    'gains? ?(?:and|or|&|/)? ?\\(?loss(?:es)?|profits?|returns?|ret|gu ?v|^r$',
);
export const CHANGE_IN_VALUE = edge(
  "changes? (?:in|of) (?:the )?(?:portfolio(?:'s)? |market )?value|(?:portfolio )?value changes?|" +
    '(?:portfolio)?wert(?:ver)?änderung(?:en)?|' +
    '(?:variations?|cambios?|variaci[oó]n(?:es)?|variazion[ei])(?= (?:\\p{L}+ )?(?:de la|en el|del?|di) val(?:eur|or))|' +
    '(?<=(?:hypothetical|actual) )changes?',
);
/** Names of P&L that count only where no column has a plainer one. */
export const WEAK_PNL = edge(
  '^(?:reali[sz]ed|observed)$|trading (?:revenue|result|income)|outcome|(?:handels|tages)?ergebnis|gewinn|rendite|' +
    'r[eé]sultats?|resultados?|resultaat|risultato|rendements?|rendim[i]?ento|retorno|p ?[&y] ?[gp]|损益|損益',
);
export const LOSS = edge('loss(?:es)?|verluste?|pertes?|p[eé]rdida|perdita');
export const PNL_KINDS: [ColumnRole, abbreviation: RegExp, adjective: RegExp][] = [
  ['riskTheoreticalPnl', edge('rtpl|rt ?pnl'), edge('risk[ -]?theo(?:retical)?|theoretical|rt')],
  [
    'hypotheticalPnl',
    edge('hpl|(?:hypo|hypothetical|clean)pnl'),
    edge('hypothetical|hypo|hyp|clean|hypothetische?[rs]?|hypoth[eé]tiques?|h?ipot[eé]tic[oa]s?'),
  ],
  [
    'actualPnl',
    edge('apl|(?:actual|dirty)pnl'),
    edge('actual|dirty|act|tatsächliche?[rs]?|r[eé]el(?:le)?s?|effecti(?:f|ve)s?|effettiv[oa]|efectiv[oa]|real(?:es)?'),
  ],
];

/** Figures that are derived from a field, or are another measure, and so must not be tested as the field. */
export const OTHER_MEASURE = edge(
  'limite?s?|utili[sz]ation|usage|ratio|stress(?:ed|ée?)?|gestresste?r?|estresad[oa]|stressat[oa]|cum|cumulative|[ymq]td|' +
    'unexplained|diff(?:erence)?|change|count|method|expected|^s va ?r',
);
/** Beside the word VaR: a summary of many days' VaR. "Average VaR" is also a name of ES. A moving average is a model. */
export const SUMMARY = edge('(?<!(?:moving|weighted)[ -])(?:avg|average)|annual(?:i[sz]ed)?|yearly|p a');
/** "VaR level" is a setting, but "VaR at the 99% level" is a VaR. */
export const SETTING = edge('confidence|conf|level|horizon|holding period');
/** Headers of something else than the forecast that is counted in days or percent. */
export const OTHER_SETTING = /limit|liquid|window|tenor|matur|look ?back|settle|(?<!f)lag/i;
export const FILLER = edge('daily|total|net|values?|amount|amt|in|of|at|the|name|id|code|forecast|log');
/** Says nothing of which model made a forecast. */
export const FORECAST_FILLER = edge('loss(?:es)?|for|alpha|quantile|q|p|predicted|estimated?|abs');
export const CURRENCIES = edge(Intl.supportedValuesOf('currency').join('|'));

export const UNIT_WORDS: [Unit, RegExp][] = [
  ['billions', edge('bn|bln|billions?|mrd|milliard(?:en|s)')],
  ['millions', edge('mm?(?!\\d)|mn|mln|mio|mill?|millions?|millionen|millones|milioni')],
  [
    'thousands',
    edge(
      "(?<![\\d.,])(?:x ?1[,.]?|1[,.]?|')?000'?s?(?![\\d.,])|k(?!\\d)|t(?= ?(?:eur|€))|thousands?|ths|tsd|tausend|milliers|miles|migliaia",
    ),
  ],
  ['basis-points', edge('bps?|basis ?points?|basispunkten?')],
  ['percent', /%|(?<!\p{L})(?:pct|per ?cent|prozent)(?!\p{L})/giu],
  ['units', edge('units|fractions?|decimals?')],
];

/** The forecast is for the day after its row. "One day ahead" is not here, since it says nothing of the row's date. */
export const NEXT_DAY = edge(
  "(?:for )?(?:the )?(?:next|following)[ -](?:(?:business|trading) )?day(?:'s)?|tomorrow(?:'s)?|[tdj] ?(?:\\+|plus) ?1(?!\\d)|" +
    '(?:für (?:den )?)?(?:folgetag|nächste[nr] (?:handels)?tag)|(?:du |pour le )?(?:lendemain|jour suivant)|' +
    'd[ií]a siguiente|giorno (?:successivo|dopo)|volgende dag|next$',
);
export const PREVIOUS_DAY = edge(
  "(?:previous|prior|prev)[ -](?:(?:business|trading) )?day(?:'s)?|yesterday(?:'s)?|[tdj] ?(?:[-−]|minus) ?1(?!\\d)|lag(?:ged| ?1)?|" +
    'vortag(?:es|s)?|(?:de la )?veille|d[ií]a anterior|giorno precedente',
);

export const MODEL_NAMES = edge(
  'f?hs|hist\\p{L}*|ewma|\\p{L}*garch|gjr|normale?|gauss\\p{L}*|student|param\\p{L}*|mc|monte[ -]?carlo|evt|gpd|caviar|' +
    'risk ?metrics|cornish|delta|vcv|covar\\p{L}+|filtered|bootstrap|kernel|mod[eè]l+[eo]?|challenger|champion|benchmark|' +
    'candidate|proposed|new|old|legacy|neu|alt|alternative|nouveau|ancien|v\\d',
);
/** A VaR so qualified is a part or a summary of the desk's VaR, and no forecast of the desk's P&L. */
export const COMPONENTS = edge(
  'fx|ir|rates?|interest|eq|equit(?:y|ies)|credit|spread|cs|commodit(?:y|ies)|vega|component|contribution|marginal|' +
    'incremental|(?:un)?diversified|stand ?alone|general|specific|avg|average|mean|min|max|upper|lower|co',
);

/** The side of the position, or the tail, that a VaR is for. */
export const SIDES = {
  long: edge('long|left|lower|down(?:side)?|buy'),
  short: edge('short|right|upper|up(?:side)?|sell'),
};
