import type { ImportChoices, Reading, ReadPortfolio } from '../../import/index.ts';
import { doubtsIn } from '../../portfolio/findings/doubts.ts';
import type { Finding } from '../../portfolio/findings/finding.ts';
import type { DataVersion } from '../../workspace/index.ts';
import { line } from '../../workspace/text.ts';
import type { Declaration } from '../../portfolio/declarations.ts';

/** How a file was read, as it is kept with its data versions. */
export interface StoredReading {
  /** All that was decided, by the file or by the validator. */
  choices: ImportChoices;
  /** What the validator chose. Readings in format 1 do not say. */
  chosen?: ImportChoices;
  how: string[];
  /** By the portfolio's name in the file. */
  findings: [portfolio: string, findings: Finding[]][];
  /** Those that every portfolio of the file has. */
  sharedFindings?: Finding[];
  /** The portfolios that the file, taken alone, left in doubt. */
  doubted?: string[];
  /** By the portfolio's name in the file. */
  declarations?: [portfolio: string, declarations: Declaration[]][];
}

/** A doubt about a whole file can be lost among other files' days, so it is kept. One about single days is found again. */
function findingsToKeep({ findings, readingFindings }: ReadPortfolio): Finding[] {
  const isKept = new Set(readingFindings.map(({ message }) => message));
  const doubts = doubtsIn(findings).filter(({ kind, doubt, message }) => doubt.key === kind && !isKept.has(message));
  return [...readingFindings, ...doubts];
}

export function storedReading({ resolved, how, portfolios }: Reading, chosen: ImportChoices = {}): StoredReading {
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
  return {
    choices: resolved,
    chosen,
    how,
    findings,
    doubted,
    declarations,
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
