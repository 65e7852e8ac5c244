import type { ImportChoices, Reading, ReadPortfolio } from '../../import/index.ts';
import type { Assumption } from '../../portfolio/assumptions.ts';
import { nameKey } from '../../portfolio/names.ts';
import { doubtsIn } from '../../portfolio/findings/doubts.ts';
import type { Finding } from '../../portfolio/findings/finding.ts';
import type { DataVersion, ImportFile, Workspace } from '../../workspace/index.ts';
import { line } from '../../workspace/text.ts';
import type { Declaration } from '../../portfolio/declarations.ts';
import { sha256 } from '../../workspace/ledger/hash.ts';

/** How a file was read, as it is kept with its data versions. */
export interface StoredReading {
  /** All that was decided, by the file or by the validator. */
  choices: ImportChoices;
  /** What the validator chose. Readings in format 1 do not say. */
  chosen?: ImportChoices;
  /** Those of them that settled a doubt, which the next file does not take over. Readings in format 2 do not say. */
  remedied?: (keyof ImportChoices)[];
  /** The same for any two files with the same headers. */
  form?: string;
  how: string[];
  /** What the file does not state, and was taken as usual. */
  assumed?: Assumption[];
  /** By the portfolio's name in the file. */
  findings: [portfolio: string, findings: Finding[]][];
  /** Those that every portfolio of the file has. */
  sharedFindings?: Finding[];
  /** The portfolios that the file, taken alone, left in doubt. */
  doubted?: string[];
  /** By the portfolio's name in the file. */
  declarations?: [portfolio: string, declarations: Declaration[]][];
  /** In their place, where every portfolio of the file has the same. */
  sharedDeclarations?: Declaration[];
}

/** Fewer days show any pattern too often by chance, so they are judged only among the portfolio's others. */
export const FEWEST_TELLING_DAYS = 20;

/** A doubt about a whole file can be lost among other files' days, so it is kept. One about single days is found again. */
function findingsToKeep({ series, findings, readingFindings }: ReadPortfolio): Finding[] {
  if (series.days < FEWEST_TELLING_DAYS) return readingFindings;
  const isKept = new Set(readingFindings.map(({ message }) => message));
  const doubts = doubtsIn(findings).filter(({ kind, doubt, message }) => doubt.key === kind && !isKept.has(message));
  return [...readingFindings, ...doubts];
}

/** Neither the order of the columns nor their spelling makes another form. Where a header is blank, its place counts. */
export function formOf({ tables }: Reading): string {
  const headers = tables.flatMap(({ used, columns }) =>
    used ? columns.map(({ header, key }) => nameKey(header || key)) : [],
  );
  return sha256([...new Set(headers)].sort().join('\n')).slice(0, 16);
}

export function importFileOf(
  bytes: Uint8Array,
  reading: Reading,
  {
    choices,
    remedied = [],
    replaces,
  }: { choices: ImportChoices; remedied?: StoredReading['remedied']; replaces?: number },
): ImportFile {
  return {
    name: reading.file.name,
    bytes,
    reading: { ...storedReading(reading, choices), remedied, form: formOf(reading) },
    portfolios: reading.portfolios,
    givenNames: [choices.portfolioName ?? [], Object.values(choices.deskNames ?? {})].flat(),
    replaces,
  };
}

export function storedReading(
  { resolved, how, assumed, portfolios }: Reading,
  chosen: ImportChoices = {},
): StoredReading {
  const kept = portfolios.map(findingsToKeep);
  const alike = Map.groupBy(kept.flat(), (found) => JSON.stringify(found));
  const shared = [...alike.values()].filter(({ length }) => length === portfolios.length);
  const isShared = new Set(shared.flat());
  const findings = portfolios
    .map(({ name }, index): [string, Finding[]] => [name, kept[index].filter((found) => !isShared.has(found))])
    .filter(([, own]) => own.length > 0);
  const doubted = portfolios.filter((portfolio) => doubtsIn(portfolio.findings).length > 0).map(({ name }) => name);
  const declarations = portfolios.flatMap(({ name, declarations: own }): [string, Declaration[]][] =>
    own?.length ? [[name, own]] : [],
  );
  const areAlike =
    declarations.length === portfolios.length && new Set(declarations.map(([, own]) => JSON.stringify(own))).size === 1;
  return {
    choices: resolved,
    chosen,
    how,
    assumed,
    findings,
    doubted,
    ...(areAlike ? { sharedDeclarations: declarations[0][1] } : { declarations }),
    sharedFindings: shared.map(([first]) => first),
  };
}

export function readingOf({ reading }: Pick<DataVersion, 'reading'>): StoredReading {
  return { choices: {}, how: [], findings: [], ...(reading as Partial<StoredReading>) };
}

/** The workspace tidies a name, and a reading keeps it as the file had it. */
export function isItsName({ nameInFile }: DataVersion, name: string): boolean {
  return name === nameInFile || line(name) === nameInFile;
}

export function readingFindingsOf(version: DataVersion): Finding[] {
  const { sharedFindings = [], findings } = readingOf(version);
  return [...sharedFindings, ...(findings.find(([name]) => isItsName(version, name))?.[1] ?? [])];
}

/** The files that gave a data version its own days, and not only another model's P&L. Newest first. */
export function ownFiles(workspace: Workspace, portfolioId: number, versionId?: number): DataVersion[] {
  return workspace.versions.inForce(portfolioId, versionId).filter(({ shared }) => !shared);
}
