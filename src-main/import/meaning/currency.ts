// The currency of a desk's amounts, wherever the file gives it.
import { isMissing } from '../cells/number.ts';
import { isAmountRole } from '../roles.ts';
import type { Block } from '../table/blocks.ts';
import type { Column, Table } from '../table/table.ts';
import { statementsOf } from './statements.ts';
import { spaced } from './terms.ts';
import { CURRENCIES, CURRENCY_HEADER, UNIT_HEADER, UNIT_WORDS } from './vocabulary.ts';

/** A bare dollar or yen is taken for the commonest, so a code anywhere in the file outranks these. */
const SYMBOLS: [RegExp, string][] = [
  [/(?<![A-Z])AU?\$/, 'AUD'],
  [/(?<![A-Z])CA?\$/, 'CAD'],
  [/HK\$/, 'HKD'],
  [/NZ\$/, 'NZD'],
  [/(?<![A-Z])SG?\$/, 'SGD'],
  [/(?<![A-Z])R\$/, 'BRL'],
  [/(?<![A-Z])(?:US)?\$/, 'USD'],
  [/CN¥|\bRMB\b/, 'CNY'],
  [/¥/, 'JPY'],
  [/€|\bin euros?\b|^euros?$/i, 'EUR'],
  [/£/, 'GBP'],
  [/₹/, 'INR'],
  [/₩/, 'KRW'],
  [/zł/, 'PLN'],
];

/** A change of currency shows between this many of a desk's first and last rows. */
const SAMPLE = 20;
const SCALE = UNIT_WORDS.map(([, words]) => words.source).join('|');
/** A title's code is a currency in "in EUR", "(EUR)" and "EUR thousands", but not in "EUR swaps" or "ALL DESKS". */
const AS_UNIT = new RegExp(
  `(?:\\b(?:in|en|of|currency|ccy|währung|devise|units?|amounts?|values?|p&l|var)\\W+|[([,;] ?|^|(?:${SCALE}) ?)(?<code>[a-z]{3})(?= ?(?:$|[^\\p{L} /]|${SCALE}|(?:and|unless|at)\\b))`,
  'giu',
);

function codesIn(text: string): string[] {
  // Some codes are also English words, which are not written in capitals.
  const isCode = (word: string): boolean => word === word.toUpperCase() || /eur|usd|gbp|chf|jpy/i.test(word);
  return (text.match(CURRENCIES) ?? []).filter(isCode).map((code) => code.toUpperCase());
}

/** A column of currencies or units. It has no role, but it is read. */
export function labelsAmounts({ role, header }: Column): boolean {
  return role === 'ignore' && [CURRENCY_HEADER, UNIT_HEADER].some((name) => name.test(spaced(header)));
}

/** Reads the titles once for each table. */
export function currencyReader(): (desk: string, blocks: Block[]) => string | null {
  const titles = new Map<Table, string[]>();
  const titlesOf = (table: Table): string[] => {
    if (!titles.has(table)) {
      const texts = statementsOf(table).map(({ text }) => spaced(text));
      const units = texts.flatMap((text) => [...text.matchAll(AS_UNIT)].map(({ groups }) => groups?.code ?? ''));
      titles.set(table, [...units, ...texts.map((text) => text.replace(CURRENCIES, ''))]);
    }
    return titles.get(table) ?? [];
  };
  return (desk, blocks) => {
    const amounts = blocks.filter(({ column }) => isAmountRole(column.role)).slice(0, 10);
    const own = amounts.flatMap((block) => textsOf(block, desk));
    const general = amounts.flatMap(({ table }) => titlesOf(table));
    const symbolsIn = (text: string): string[] =>
      SYMBOLS.find(([symbol]) => symbol.test(text))
        ?.slice(1, 2)
        .map(String) ?? [];
    const found = [own.flatMap(codesIn), general.flatMap(codesIn), own.flatMap(symbolsIn), general.flatMap(symbolsIn)];
    const codes = new Set(found.find(({ length }) => length > 0));
    return codes.size === 1 ? [...codes][0] : null;
  };
}

/** The header, the unit under it, the first cell, and what columns of currencies or units say on the desk's rows. */
function textsOf({ table, column, rows }: Block, desk: string): string[] {
  const labels = table.columns.filter(labelsAmounts);
  // In "EUR P&L" beside "USD P&L", the code may name the desk and not its unit.
  const header = spaced(column.header).replace(CURRENCIES, (code) =>
    column.portfolio !== null && desk.includes(code) ? '' : code,
  );
  const cells = [
    column.cells.at(table.header.row),
    column.cells.at(rows.find((row) => !column.cells.isBlank(row)) ?? -1),
    ...labels.flatMap((label) => [
      ...new Set([...rows.slice(0, SAMPLE), ...rows.slice(-SAMPLE)].map((row) => label.cells.at(row))),
    ]),
  ];
  const below =
    rows.includes(table.header.row) || /\d/.test(String(cells[0]).replace('000', '')) ? cells.slice(1) : cells;
  return [header, ...below.filter((cell) => !isMissing(cell)).map((cell) => spaced(String(cell)))];
}
