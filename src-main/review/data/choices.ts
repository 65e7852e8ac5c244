// The importer's choices, as a history of files has to compare, combine and tell them.
import { isDeepStrictEqual } from 'node:util';
import { CHOICES, optionSentences } from '../../import/choices.ts';
import { ROLE_LABELS, type ImportChoices } from '../../import/index.ts';
import { listed, percent } from '../../words.ts';
import { quoted } from '../../workspace/text.ts';

export type ChoiceKey = keyof ImportChoices;

/** The choices that change what the numbers mean, each with the value that holds where a file says nothing. */
export const CONVENTIONS = {
  varDated: 'outcome',
  pitDated: 'outcome',
  pnlSign: 'profit-positive',
  pitOrientation: 'high-is-loss',
  varLevel: 0.99,
  trueVarLevel: 0.99,
  varMeasure: 'var',
  side: 'long',
  scenarioSign: 'profit-positive',
  horizon: 1,
  pnlUnit: 'units',
  varUnit: 'units',
} as const satisfies ImportChoices;

export type Convention = keyof typeof CONVENTIONS;

export const isConvention = (key: string): key is Convention => key in CONVENTIONS;

export function keysOf(choices: ImportChoices): ChoiceKey[] {
  return (Object.keys(choices) as ChoiceKey[]).filter((key) => choices[key] !== undefined);
}

export function choicesWhere(choices: ImportChoices, isKept: (key: ChoiceKey) => boolean): ImportChoices {
  return Object.fromEntries(keysOf(choices).flatMap((key) => (isKept(key) ? [[key, choices[key]]] : [])));
}

/** The later choices outrank the earlier, column by column and desk by desk. */
export function withChoices(earlier: ImportChoices, later: ImportChoices): ImportChoices {
  const choices = { ...earlier, ...choicesWhere(later, () => true) };
  if (later.columns) choices.columns = { ...earlier.columns, ...later.columns };
  if (later.units) choices.units = { ...earlier.units, ...later.units };
  if (later.deskNames) choices.deskNames = { ...earlier.deskNames, ...later.deskNames };
  return choices;
}

/** Those of the later choices that would change the earlier. */
export function changesTo(earlier: ImportChoices, later: ImportChoices): ImportChoices {
  const both = withChoices(earlier, later);
  return choicesWhere(later, (key) => !isDeepStrictEqual(both[key], earlier[key]));
}

function clausesOf(choices: ImportChoices, key: ChoiceKey): string[] {
  const { columns = {}, units = {}, deskNames = {}, sheets = [], [key]: value } = choices;
  if (key === 'columns') {
    return Object.entries(columns).map(
      ([header, { role, level }]) => `${quoted(header)} is ${ROLE_LABELS[role]}${level ? ` at ${percent(level)}` : ''}`,
    );
  }
  if (key === 'units') return Object.entries(units).map(([header, unit]) => `${quoted(header)} is in ${unit}`);
  if (key === 'deskNames') return Object.entries(deskNames).map(([desk, name]) => `${quoted(desk)} is ${quoted(name)}`);
  if (key === 'sheets') return [`Only ${listed(sheets.map(quoted))} is read`];
  const label = CHOICES[key].form?.[1] ?? key;
  const shown = key.endsWith('Level') ? percent(Number(value)) : key === 'delimiter' ? quoted(String(value)) : value;
  return [optionSentences(key)[String(value)] ?? `${label}: ${String(shown)}`];
}

/** Such as "VaR stands on the day before. “Risk” is VaR at 99%." */
export function choicesInWords(choices: ImportChoices): string {
  return keysOf(choices)
    .flatMap((key) => clausesOf(choices, key))
    .map((clause) => `${clause}.`)
    .join(' ');
}
