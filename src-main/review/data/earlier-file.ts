// The file whose reading a new one is offered: the latest in force of the same form, for the same desks or institution.
import { templateOf, type ImportChoices, type Reading } from '../../import/index.ts';
import { UserError } from '../../user-error.ts';
import type { ReadingInForce, Workspace } from '../../workspace/index.ts';
import { sameInstitution } from '../../workspace/institution-key.ts';
import { formOfKeptFile } from '../legacy/earlier-reading.ts';
import { choicesWhere, CONVENTIONS, isConvention, keysOf, withChoices } from './choices.ts';
import { formOf, readingOf } from './stored-reading.ts';

export type Read = (choices: ImportChoices) => Promise<Reading>;

/** Choices for some of a file's desks, or without `desks` for all. */
export interface DeskChoices {
  choices: ImportChoices;
  desks?: string[];
}

export interface EarlierFile {
  /** Such as "q1.csv". */
  source: string;
  /** What the validator chose. The next file takes it over. */
  inherited: ImportChoices;
  /** What the next file is only offered, such as what mended a doubt about that one. */
  remedies: DeskChoices[];
}

/** These decide which cells are the headers. */
const LAYOUT = ['encoding', 'delimiter', 'sheets', 'headerRow'];

export async function readOrNull(read: Read, choices: ImportChoices): Promise<Reading | null> {
  try {
    return await read(choices);
  } catch (error) {
    if (error instanceof UserError) return null;
    throw error;
  }
}

/** By file, newest first. Of a file that is read in several ways, the reading with the most portfolios comes first. */
export function keptFiles(workspace: Workspace, institution: string): ReadingInForce[][] {
  const isIts = (other: string): boolean => institution === '' || other === '' || sameInstitution(other, institution);
  const readings = workspace.imports.readings().filter(({ portfolios }) => isIts(portfolios[0].institution));
  return [...Map.groupBy(readings, ({ sha256, portfolios }) => `${sha256} ${portfolios[0].institution}`).values()].map(
    (own) => own.toSorted((a, b) => b.portfolios.length - a.portfolios.length),
  );
}

function savedFor(workspace: Workspace, institution: string): ImportChoices | undefined {
  return workspace.templates.list().find(({ name }) => sameInstitution(name, institution))?.value as ImportChoices;
}

function partsOf(workspace: Workspace, kept: ReadingInForce): { inherited: ImportChoices; remedy: ImportChoices } {
  const { chosen = {}, remedied } = readingOf(kept);
  // Format 2 did not tell remedies apart, but it saved what was chosen at an import for the institution.
  const saved = (remedied ? {} : savedFor(workspace, kept.portfolios[0].institution)) ?? {};
  const isRemedy = (key: keyof ImportChoices): boolean =>
    remedied?.includes(key) ?? (isConvention(key) && saved[key] !== chosen[key]);
  const isUsual = (key: keyof ImportChoices): boolean => isConvention(key) && chosen[key] === CONVENTIONS[key];
  const choices = templateOf(chosen);
  return {
    inherited: choicesWhere(choices, (key) => !isRemedy(key)),
    remedy: choicesWhere(choices, (key) => isRemedy(key) && !isUsual(key)),
  };
}

function earlierOf(workspace: Workspace, readings: ReadingInForce[]): EarlierFile {
  const remedies = readings.map((kept) => ({
    choices: partsOf(workspace, kept).remedy,
    desks: readings.length > 1 ? kept.portfolios.map(({ nameInFile }) => nameInFile) : undefined,
  }));
  return {
    source: readings[0].fileName,
    inherited: partsOf(workspace, readings[0]).inherited,
    remedies: remedies.filter(({ choices }) => keysOf(choices).length > 0),
  };
}

export function latestChoices(workspace: Workspace, institution: string): ImportChoices {
  const readings = keptFiles(workspace, institution).find(([{ portfolios }]) => portfolios[0].institution !== '');
  return readings ? earlierOf(workspace, readings).inherited : {};
}

/** With other headers, only the columns that are still there keep their roles. The rest is offered. */
function inOtherForm({ source, inherited }: EarlierFile, { tables }: Reading): EarlierFile {
  const headers = new Set(tables.flatMap(({ columns }) => columns.map(({ header }) => header.toLowerCase())));
  const present = <Value>(byHeader: Record<string, Value> = {}): Record<string, Value> | undefined => {
    const entries = Object.entries(byHeader).filter(([header]) => headers.has(header.toLowerCase()));
    return entries.length > 0 ? Object.fromEntries(entries) : undefined;
  };
  const { columns, units, deskNames } = inherited;
  const offered = choicesWhere(inherited, (key) => isConvention(key) || key === 'longHorizon');
  return {
    source,
    inherited: choicesWhere({ columns: present(columns), units: present(units), deskNames }, () => true),
    remedies: keysOf(offered).length > 0 ? [{ choices: offered }] : [],
  };
}

/** `mappedTo` names the portfolios that the validator has said the file continues. */
export async function earlierFile(
  workspace: Workspace,
  read: Read,
  { choices, institution, mappedTo }: { choices: ImportChoices; institution: string; mappedTo: string[] },
): Promise<EarlierFile | null> {
  const saved = institution === '' ? undefined : savedFor(workspace, institution);
  const template = saved ? { source: `the template of ${institution}`, inherited: saved, remedies: [] } : null;
  const files = keptFiles(workspace, institution).map((readings) => ({ readings, ...earlierOf(workspace, readings) }));
  if (files.every(({ inherited, remedies }) => keysOf(inherited).length + remedies.length === 0)) return template;

  const desksByReading = new Map<Reading, Set<number>>();
  const isOfItsDesks = (readings: ReadingInForce[], reading: Reading): boolean => {
    const names = reading.portfolios.flatMap(({ name, desk, aliases = [] }) => [name, desk, ...aliases]);
    const desks = desksByReading.get(reading) ?? new Set(workspace.portfolios.called([...names, ...mappedTo]));
    desksByReading.set(reading, desks);
    return readings.some(({ portfolios }) => portfolios.some(({ id }) => desks.has(id)));
  };
  const isOfItsBank = ([{ portfolios }]: ReadingInForce[]): boolean =>
    institution !== '' && portfolios[0].institution !== '';

  const formByLayout = new Map<string, string>();
  let ofItsBank: EarlierFile | undefined;
  for (const { readings, ...earlier } of files) {
    const trial = withChoices(earlier.inherited, choices);
    const layout = JSON.stringify(choicesWhere(trial, (key) => LAYOUT.includes(key)));
    const form = readingOf(readings[0]).form ?? formOfKeptFile(workspace, readings[0]);
    if (formByLayout.has(layout) && formByLayout.get(layout) !== form) continue;
    const reading = await readOrNull(read, trial);
    if (!reading) continue;
    formByLayout.set(layout, formOf(reading));
    if (formOf(reading) !== form) continue;
    if (isOfItsDesks(readings, reading)) return earlier;
    if (isOfItsBank(readings)) ofItsBank ??= { ...earlier, remedies: [] };
  }
  if (ofItsBank ?? template) return ofItsBank ?? template;

  const plain = await readOrNull(read, choices);
  if (!plain) return null;
  const nearest =
    files.find(({ readings }) => isOfItsDesks(readings, plain)) ?? files.find(({ readings }) => isOfItsBank(readings));
  return nearest ? inOtherForm(nearest, plain) : null;
}
