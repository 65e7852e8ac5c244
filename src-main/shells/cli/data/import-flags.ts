import { Option, type Command } from 'commander';
import {
  CHOICE_FLAGS,
  CHOICE_KEYS,
  CHOICES,
  importChoicesSchema,
  type ImportChoices,
} from '../../../import/choices.ts';
import { UserError } from '../../../user-error.ts';
import { repeated } from '../options.ts';

function optionFor(key: keyof ImportChoices): Option {
  const { kind, help } = CHOICES[key];
  const option = new Option(`${CHOICE_FLAGS[key]}${kind.argument ? ` <${kind.argument}>` : ''}`, help);
  if (kind.values) option.choices(kind.values);
  if (kind.isRepeated) option.argParser(repeated);
  return option.helpGroup('Reading the file:');
}

/** Adds a flag for each of the importer's choices. None has a default, so that a template's choice stands. */
export function addImportFlags(command: Command): Command {
  for (const key of CHOICE_KEYS) command.addOption(optionFor(key));
  return command;
}

/** Only the flags that were given, so the result can be spread over a template. */
export function choicesFromFlags(options: object): ImportChoices {
  const given = CHOICE_KEYS.flatMap((key) => {
    const words = (options as Record<string, string | string[] | undefined>)[optionFor(key).attributeName()];
    return words === undefined ? [] : [[key, CHOICES[key].kind.parse?.([words].flat(), CHOICE_FLAGS[key]) ?? words]];
  });
  const result = importChoicesSchema.safeParse(Object.fromEntries(given));
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  throw new UserError(`${CHOICE_FLAGS[path[0] as keyof ImportChoices]}: ${message}`);
}
