import type { ImportChoices, Reading } from '../import/index.ts';
import type { Finding } from '../portfolio/findings/finding.ts';
import type { DataVersion, Workspace } from '../workspace/index.ts';
import type { Desk } from './verdict/examine.ts';

/** How a file was read, as it is kept with its data versions. */
export interface StoredReading {
  choices: ImportChoices;
  how: string[];
  /** By the portfolio's name in the file. */
  findings: [portfolio: string, findings: Finding[]][];
}

export function storedReading({ resolved, how, portfolios }: Reading): StoredReading {
  const flagged = portfolios.filter(({ readingFindings }) => readingFindings.length > 0);
  return { choices: resolved, how, findings: flagged.map(({ name, readingFindings }) => [name, readingFindings]) };
}

export function readingOf({ reading }: DataVersion): StoredReading {
  return { choices: {}, how: [], findings: [], ...(reading as Partial<StoredReading>) };
}

/** A portfolio as it stands, with the decisions in force and the findings of every file that its days came from. */
export function latestDesk(workspace: Workspace, portfolioId: number): { desk: Required<Desk>; versionId: number } {
  return workspace.snapshot(() => {
    const versionId = workspace.versions.latest(portfolioId).id;
    const findings = workspace.versions
      .list(portfolioId)
      .flatMap((version) => new Map(readingOf(version).findings).get(version.nameInFile) ?? []);
    const desk = {
      series: workspace.versions.series(versionId),
      rulings: workspace.days
        .decisions(portfolioId)
        .flatMap(({ day, decision, reason }) => (decision === 'cleared' ? [] : [{ day, decision, reason }])),
      findings: [...new Map(findings.map((finding) => [finding.message, finding])).values()],
    };
    return { desk, versionId };
  });
}
