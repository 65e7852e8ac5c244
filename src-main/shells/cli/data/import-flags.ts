import { Option, type Command } from 'commander';
import {
  CHOICE_FLAGS,
  COLUMN_ROLES,
  importChoicesSchema,
  parseLevel,
  UNITS,
  type ColumnChoice,
  type ImportChoices,
} from '../../../import/index.ts';
import { hasLevel } from '../../../import/choices.ts';
import { UserError } from '../../../user-error.ts';
import { repeated } from '../options.ts';

const DELIMITERS: Record<string, string> = {
  comma: ',',
  semicolon: ';',
  tab: '\t',
  '\\t': '\t',
  pipe: '|',
  space: ' ',
};
const ROLE_NAMES = COLUMN_ROLES.map((role) => role.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`));

const LISTED_CHOICES = {
  dateOrder: 'how to read a date such as 01/02/03',
  dateSystem: 'the year from which serial dates count',
  decimalMark: 'the mark before the decimals',
  pitOrientation: 'what a high PIT or p-value means in the file',
  pitScale: 'whether PIT runs to 1 or to 100',
  pnlSign: 'what a positive P&L means in the file',
  varSign: 'the sign with which the file writes VaR and ES',
  pnlUnit: 'the unit of every P&L column',
  varUnit: 'the unit of every VaR and ES column',
  longHorizon: 'for a VaR of h days: scale it by √h to daily P&L, or test h-day P&L that overlaps or is separate',
  varDated: 'whether VaR stands on the day that it forecasts or the day when it was made',
  pitDated: 'whether PIT stands on the day of its loss or on the day before',
  emptyWeekdays: 'what blank or absent weekdays are',
  weekends: 'whether Saturdays and Sundays are trading days',
  varSpikes: 'what becomes of a VaR far beyond its usual size',
  scenarioRule: 'how VaR is taken from scenario P&L',
} as const;

/** Adds a flag for each of the importer's choices. None has a default, so that a template's choice stands. */
export function addImportFlags(command: Command): Command {
  const options = [
    new Option(`${CHOICE_FLAGS.encoding} <name>`, 'text encoding, such as utf-8 or windows-1252'),
    new Option(`${CHOICE_FLAGS.delimiter} <mark>`, 'comma, semicolon, tab, pipe, space or any one character'),
    new Option(`${CHOICE_FLAGS.sheets} <name>`, 'read only this sheet; repeat for more').argParser(repeated),
    new Option(`${CHOICE_FLAGS.headerRow} <row>`, 'the row of the headers, from 1; 0 if there is none'),
    new Option(
      `${CHOICE_FLAGS.columns} <header=role>`,
      `HEADER=ROLE[:LEVEL][@DESK][~MODEL]; repeat for more. Roles: ${ROLE_NAMES.join(', ')}`,
    ).argParser(repeated),
    ...(Object.keys(LISTED_CHOICES) as (keyof typeof LISTED_CHOICES)[]).map((key) =>
      new Option(`${CHOICE_FLAGS[key]} <choice>`, LISTED_CHOICES[key]).choices(
        importChoicesSchema.shape[key].unwrap().options,
      ),
    ),
    new Option(`${CHOICE_FLAGS.varLevel} <level>`, 'the level of a VaR column whose header gives none'),
    new Option(`${CHOICE_FLAGS.esLevel} <level>`, 'the level of an ES column whose header gives none'),
    new Option(
      `${CHOICE_FLAGS.units} <header=unit>`,
      `one column's unit; repeat for more. Units: ${UNITS.join(', ')}`,
    ).argParser(repeated),
    new Option(`${CHOICE_FLAGS.horizon} <days>`, 'the trading days that VaR looks ahead, whatever the file says'),
    new Option(`${CHOICE_FLAGS.portfolioName} <name>`, 'the name for data without a portfolio column'),
    new Option(CHOICE_FLAGS.badCellsAsMissing, 'treat unreadable cells as missing, and record that choice'),
  ];
  for (const option of options) command.addOption(option.helpGroup('Reading the file:'));
  return command;
}

/** Only the flags that were given, so the result can be spread over a template. */
export function choicesFromFlags(options: object): ImportChoices {
  const flags = options as Record<string, unknown>;
  const { delimiter, sheet, headerRow, column, varLevel, esLevel, unit, horizon } = options as {
    delimiter?: string;
    sheet?: string[];
    headerRow?: string;
    column?: string[];
    varLevel?: string;
    esLevel?: string;
    unit?: string[];
    horizon?: string;
  };
  const choices = {
    ...Object.fromEntries(Object.keys(CHOICE_FLAGS).map((key) => [key, flags[key]])),
    delimiter: delimiter && (DELIMITERS[delimiter.toLowerCase()] ?? delimiter),
    sheets: sheet,
    headerRow: headerRow && Number(headerRow),
    columns: column && Object.fromEntries(column.map(parseColumn)),
    varLevel: varLevel && parseLevel(varLevel),
    esLevel: esLevel && parseLevel(esLevel),
    units: unit && Object.fromEntries(unit.map(parseUnit)),
    horizon: horizon && Number(horizon),
  };
  const given = Object.entries(choices).filter(([, value]) => value !== undefined);
  const result = importChoicesSchema.safeParse(Object.fromEntries(given));
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  throw new UserError(`${CHOICE_FLAGS[path[0] as keyof ImportChoices]}: ${message}`);
}

function parseColumn(text: string): [string, ColumnChoice] {
  const [, header, roleName = '', level, portfolio, model] =
    /^(.+)=([^=:@~]+)(?::([^@~]+))?(?:@(.+?))?(?:~([^~]+))?$/.exec(text) ?? [];
  const role = COLUMN_ROLES.find((name) => name.toLowerCase() === roleName.toLowerCase().replace(/[-_ ]/g, ''));
  if (!role || (level && !hasLevel(role))) {
    throw new UserError(
      `${CHOICE_FLAGS.columns} "${text}" is not HEADER=ROLE or HEADER=var:LEVEL. The roles are ${ROLE_NAMES.join(', ')}.`,
    );
  }
  return [
    header,
    { role, ...(level && { level: parseLevel(level) }), ...(portfolio && { portfolio }), ...(model && { model }) },
  ];
}

function parseUnit(text: string): [string, string] {
  const [, header, unit] = /^(.+)=([^=]+)$/.exec(text) ?? [];
  if (!header)
    throw new UserError(`${CHOICE_FLAGS.units} "${text}" is not HEADER=UNIT. The units are ${UNITS.join(', ')}.`);
  return [header, unit];
}
