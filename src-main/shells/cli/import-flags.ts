import { Option, type Command } from 'commander';
import {
  CHOICE_FLAGS,
  COLUMN_ROLES,
  importChoicesSchema,
  parseLevel,
  type ColumnChoice,
  type ImportChoices,
} from '../../import/index.ts';
import { UserError } from '../../user-error.ts';
import { repeated } from './options.ts';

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
  varSign: 'the sign with which the file writes VaR',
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
      `HEADER=ROLE[:LEVEL][@DESK]; repeat for more. Roles: ${ROLE_NAMES.join(', ')}`,
    ).argParser(repeated),
    ...(Object.keys(LISTED_CHOICES) as (keyof typeof LISTED_CHOICES)[]).map((key) =>
      new Option(`${CHOICE_FLAGS[key]} <choice>`, LISTED_CHOICES[key]).choices(
        importChoicesSchema.shape[key].unwrap().options,
      ),
    ),
    new Option(`${CHOICE_FLAGS.varLevel} <level>`, 'the level of a VaR column whose header gives none'),
    new Option(`${CHOICE_FLAGS.portfolioName} <name>`, 'the name for data without a portfolio column'),
    new Option(CHOICE_FLAGS.badCellsAsMissing, 'treat unreadable cells as missing, and record that choice'),
  ];
  for (const option of options) command.addOption(option.helpGroup('Reading the file:'));
  return command;
}

/** Only the flags that were given, so the result can be spread over a template. */
export function choicesFromFlags(options: object): ImportChoices {
  const flags = options as Record<string, unknown>;
  const { delimiter, sheet, headerRow, column, varLevel } = options as {
    delimiter?: string;
    sheet?: string[];
    headerRow?: string;
    column?: string[];
    varLevel?: string;
  };
  const choices = {
    ...Object.fromEntries(Object.keys(CHOICE_FLAGS).map((key) => [key, flags[key]])),
    delimiter: delimiter && (DELIMITERS[delimiter.toLowerCase()] ?? delimiter),
    sheets: sheet,
    headerRow: headerRow && Number(headerRow),
    columns: column && Object.fromEntries(column.map(parseColumn)),
    varLevel: varLevel && parseLevel(varLevel),
  };
  const given = Object.entries(choices).filter(([, value]) => value !== undefined);
  const result = importChoicesSchema.safeParse(Object.fromEntries(given));
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  throw new UserError(`${CHOICE_FLAGS[path[0] as keyof ImportChoices]}: ${message}`);
}

function parseColumn(text: string): [string, ColumnChoice] {
  const [, header, roleName = '', level, portfolio] = /^(.+)=([^=:@]+)(?::([^@]+))?(?:@(.+))?$/.exec(text) ?? [];
  const role = COLUMN_ROLES.find((name) => name.toLowerCase() === roleName.toLowerCase().replace(/[-_ ]/g, ''));
  if (!role || (level && role !== 'var')) {
    throw new UserError(
      `${CHOICE_FLAGS.columns} "${text}" is not HEADER=ROLE or HEADER=var:LEVEL. The roles are ${ROLE_NAMES.join(', ')}.`,
    );
  }
  return [header, { role, ...(level && { level: parseLevel(level) }), ...(portfolio && { portfolio }) }];
}
