// The kinds of value that an import choice can have. Each gives its schema, its form field and how it is typed after a flag.
import * as z from 'zod';
import { parseLevel } from '../portfolio/level.ts';
import { UserError } from '../user-error.ts';
import { COLUMN_ROLES, hasLevel, UNITS } from './roles.ts';

/** A form field has options with their labels, or takes a whole number from `least`, or else a level. */
export interface ChoiceInput {
  options?: Record<string, string>;
  least?: number;
}

export interface ChoiceKind<Schema extends z.ZodType = z.ZodType> {
  schema: Schema;
  /** Names the flag's value in the help. A switch has none. */
  argument?: string;
  /** The flag is given once for each entry. */
  isRepeated?: boolean;
  /** The only values that the flag takes. */
  values?: string[];
  /** From the words given after the flag, in their order. Without it, the word itself is the value. */
  parse?(words: string[], flag: string): unknown;
  input?: ChoiceInput;
}

export const kebab = (name: string): string => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

const levelSchema = z.number().gt(0.5).lt(1);
const nameSchema = z.string().trim().min(1);

export function oneOf<Value extends string>(
  labels: Record<Value, string>,
): ChoiceKind<z.ZodEnum<{ [Key in Value]: Key }>> {
  const values = Object.keys(labels) as Value[];
  return { schema: z.enum(values), argument: 'choice', values, input: { options: labels } };
}

export function wholeNumber(argument: string, least: number, most = Number.MAX_SAFE_INTEGER): ChoiceKind<z.ZodInt> {
  return { schema: z.int().min(least).max(most), argument, parse: ([word]) => Number(word), input: { least } };
}

export const LEVEL = {
  schema: levelSchema,
  argument: 'level',
  parse: ([word]) => parseLevel(word),
  input: {},
} satisfies ChoiceKind;

export const NAME = { schema: nameSchema, argument: 'name' } satisfies ChoiceKind;
export const SWITCH = { schema: z.boolean() } satisfies ChoiceKind;

export const NAMES = {
  schema: z.array(z.string()).min(1),
  argument: 'name',
  isRepeated: true,
  parse: (words) => words,
} satisfies ChoiceKind;

const USUAL_ENCODINGS =
  'utf-8 utf-16le utf-16be windows-1250 windows-1251 windows-1252 windows-1253 windows-1254 shift_jis gbk big5 euc-kr';
export const ENCODING = {
  ...NAME,
  input: { options: Object.fromEntries(USUAL_ENCODINGS.split(' ').map((name) => [name, name])) },
} satisfies ChoiceKind;

const DELIMITERS = { ',': 'comma', ';': 'semicolon', '\t': 'tab', '|': 'pipe', ' ': 'space' };
export const DELIMITER = {
  schema: z.string().regex(/^[^"\r\n]$/, 'A delimiter is one character, and not a quote or a line end.'),
  argument: 'mark',
  parse: ([word]) =>
    Object.entries(DELIMITERS).find(([, name]) => name === word.toLowerCase())?.[0] ?? word.replace('\\t', '\t'),
  input: { options: DELIMITERS },
} satisfies ChoiceKind;

/** A choice for each of several columns or desks, written as KEY=VALUE. */
function keyed<Value extends z.ZodType>(
  value: Value,
  argument: string,
  hint: string,
  parseEntry = (word: string): unknown[] | undefined => /^(.+)=([^=]+)$/.exec(word)?.slice(1),
): ChoiceKind<z.ZodRecord<z.ZodString, Value>> {
  const parse = (words: string[], flag: string): unknown =>
    Object.fromEntries(
      words.map((word) => {
        const entry = parseEntry(word);
        if (!entry) throw new UserError(`${flag} "${word}" is not ${hint}.`);
        return entry;
      }),
    );
  return { schema: z.record(z.string(), value), argument, isRepeated: true, parse };
}

const columnChoiceSchema = z.strictObject({
  role: z.enum(COLUMN_ROLES),
  /** For VaR, ES or an exception flag. Without it the level comes from the file, and then from `varLevel` or `esLevel`. */
  level: levelSchema.optional(),
  /** The desk that the column belongs to, where a file has columns for each desk. */
  portfolio: nameSchema.optional(),
  /** The model that made the forecast, where a desk has several. */
  model: nameSchema.optional(),
});
export type ColumnChoice = z.infer<typeof columnChoiceSchema>;

function parseColumn(word: string): [string, ColumnChoice] | undefined {
  const [, header, roleName = '', level, portfolio, model] =
    /^(.+)=([^=:@~]+)(?::([^@~]+))?(?:@(.+?))?(?:~([^~]+))?$/.exec(word) ?? [];
  const role = COLUMN_ROLES.find((name) => name.toLowerCase() === roleName.toLowerCase().replace(/[-_ ]/g, ''));
  if (!role || (level && !hasLevel(role))) return undefined;
  return [
    header,
    { role, ...(level && { level: parseLevel(level) }), ...(portfolio && { portfolio }), ...(model && { model }) },
  ];
}

export const ROLE_NAMES = COLUMN_ROLES.map(kebab).join(', ');
export const ROLES_BY_COLUMN = keyed(
  columnChoiceSchema,
  'header=role',
  `HEADER=ROLE or HEADER=var:LEVEL. The roles are ${ROLE_NAMES}`,
  parseColumn,
);
export const UNITS_BY_COLUMN = keyed(z.enum(UNITS), 'header=unit', `HEADER=UNIT. The units are ${UNITS.join(', ')}`);
export const NAMES_BY_DESK = keyed(nameSchema, 'desk=name', 'DESK=NAME');
