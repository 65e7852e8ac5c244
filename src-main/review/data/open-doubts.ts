// Doubts as they stand now. A stored run never changes, so what has been found or settled since is laid over it.
import { covers, doubtsIn, settled, type OpenDoubt } from '../../portfolio/findings/doubts.ts';
import { findFindings } from '../../portfolio/findings/find-findings.ts';
import type { Doubt, Finding } from '../../portfolio/findings/finding.ts';
import type { Run, Workspace } from '../../workspace/index.ts';
import { withDataStatus } from '../../analysis/measures/rules/data-status.ts';
import type { RunResult } from '../../analysis/result.ts';
import { dismissalNotes, findingsOfFiles } from './stored-data.ts';
import { isItsName, readingOf } from './stored-reading.ts';

interface Data {
  portfolioId: number;
  dataVersionId: number;
}

/** What a run's summary keeps of its doubts, so that lists need read neither its result nor its data. */
export type DoubtSummary = Pick<Doubt, 'key' | 'title'>;

export function summariseDoubts(findings: Finding[]): DoubtSummary[] {
  return doubtsIn(findings).map(({ doubt: { key, title } }) => ({ key, title }));
}

function examine(workspace: Workspace, { portfolioId, dataVersionId }: Data): OpenDoubt[] {
  const version = workspace.versions.get(dataVersionId);
  // Data from a single file were examined when it was read.
  const wasSound = readingOf(version).doubted?.every((name) => !isItsName(version, name));
  if (version.builtOn === 0 && wasSound) return [];
  const known = findingsOfFiles(workspace, portfolioId, dataVersionId);
  return doubtsIn(findFindings(workspace.versions.series(dataVersionId), { known }));
}

/** Whether or not they have been dismissed. */
function doubtsRaisedBy(workspace: Workspace, data: Data): OpenDoubt[] {
  return workspace.remember(`doubts of version ${data.dataVersionId}`, () => examine(workspace, data));
}

/** Dismissals, and what was confirmed when the files were read again and gave the same data. */
function settlingNotes(workspace: Workspace, { portfolioId, dataVersionId }: Data): Finding[] {
  const inForce = workspace.versions.inForce(portfolioId);
  const isSameData = inForce.at(0)?.dataHash === workspace.versions.get(dataVersionId).dataHash;
  const confirmed = isSameData
    ? findingsOfFiles(workspace, portfolioId, inForce[0].id).filter(({ settles }) => settles)
    : [];
  return [...confirmed, ...dismissalNotes(workspace, portfolioId)];
}

/** Of a portfolio's latest data. */
export function openDoubts(workspace: Workspace, portfolioId: number): OpenDoubt[] {
  const raised = doubtsRaisedBy(workspace, { portfolioId, dataVersionId: workspace.versions.latest(portfolioId).id });
  return doubtsIn(settled([...raised, ...dismissalNotes(workspace, portfolioId)]));
}

/** The titles of the doubts open on a data version. Pass a run's `summary.doubts`; without them the data are examined once. */
export function doubtTitles(workspace: Workspace, data: Data, stored?: DoubtSummary[]): string[] {
  const doubts = stored ?? summariseDoubts(doubtsRaisedBy(workspace, data));
  if (doubts.length === 0) return [];
  const notes = settlingNotes(workspace, data);
  const open = doubts.filter(({ key }) => !notes.some(({ settles = '' }) => covers(settles, key)));
  return [...new Set(open.map(({ title }) => title))];
}

/** A copy for showing, whose findings and `data_status` are those of today. Never store or verify it. */
export function withDoubtsNow<Stored extends Run & { result: RunResult }>(workspace: Workspace, run: Stored): Stored {
  const { findings: stored, regulatory } = run.result;
  const later = run.summary.doubts ? [] : doubtsRaisedBy(workspace, run);
  const known = [...later, ...stored.filter(({ kind }) => !later.some((doubt) => doubt.kind === kind))];
  const doubts = doubtsIn(known);
  if (doubts.length === 0) return run;
  const notes = settlingNotes(workspace, run).filter(({ settles = '' }) =>
    doubts.some(({ doubt }) => covers(settles, doubt.key)),
  );
  const findings = settled([...known, ...notes]);
  return { ...run, result: { ...run.result, findings, regulatory: withDataStatus(regulatory, findings) } };
}
