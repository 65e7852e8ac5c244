import type { Series } from '../../src-main/portfolio/series.ts';
import type { ImportFile, NewReport, NewRun, RunSummary, Workspace } from '../../src-main/workspace/index.ts';

export const ACTOR = 'Test validator';

export const dateOf = (day: number): string => new Date(Date.UTC(2020, 0, 1 + day)).toISOString().slice(0, 10);

/** Days `from` up to `to` of an endless desk, so that overlapping stretches agree. */
export function stretch(from: number, to: number, changes: Partial<Series> = {}): Series {
  const days = Array.from({ length: to - from }, (_, index) => from + index);
  return {
    days: days.length,
    dates: days.map(dateOf),
    pit: Float64Array.from(days, (day) => ((day + 1) * 0.6180339887498949) % 1),
    pnl: Float64Array.from(days, (day) => 1000.25 - day),
    actualPnl: null,
    hypotheticalPnl: null,
    riskTheoreticalPnl: null,
    valueAtRisk: [{ level: 0.99, values: Float64Array.from(days, (day) => 2000.5 + day) }],
    ...changes,
  };
}

export function withPit(series: Series, index: number, value: number): Series {
  return { ...series, pit: series.pit?.with(index, value) ?? null };
}

export function fileOf(name: string, desks: Record<string, Series>): ImportFile {
  return {
    name,
    bytes: Buffer.from(`${name}\n${Object.keys(desks).join('\n')}`),
    reading: { sentences: ['Read as CSV.'] },
    portfolios: Object.entries(desks).map(([desk, series]) => ({ name: desk, series })),
  };
}

export interface Desk {
  portfolioId: number;
  dataVersionId: number;
}

export function addDesk(
  workspace: Workspace,
  name: string,
  details: { institution?: string; tags?: string[] } = {},
): Desk {
  const files = [fileOf(`${name}.csv`, { [name]: stretch(0, 10) })];
  const [{ portfolioId, dataVersionId }] = workspace.imports.commit({ files, ...details }).portfolios;
  return { portfolioId, dataVersionId };
}

export function runOf(
  { portfolioId, dataVersionId }: Desk,
  summary: Partial<RunSummary> = {},
  resultBytes = 0,
): NewRun {
  return {
    portfolioId,
    dataVersionId,
    configuration: { battery: 'paper' },
    seed: 20_200_101,
    engineVersion: '1',
    result: { pValue: 0.123456789, tiny: 1.2345678901234567e-45, rest: 'x'.repeat(resultBytes) },
    summary: {
      outcome: 'not-rejected',
      borderline: false,
      pValue: 0.5,
      pValueAtFloor: false,
      significance: 0.05,
      direction: '',
      zone: 'green',
      baselExceptions: 2,
      findings: 0,
      days: 10,
      from: dateOf(0),
      to: dateOf(9),
      configurationName: 'Default',
      attention: 0,
      cells: Array.from({ length: 20 }, (_, index) => ({ key: `test ${index}`, pValue: 1 / (index + 3) })),
      ...summary,
    },
  };
}

export function reportOn(workspace: Workspace, runIds: number[]): NewReport {
  const bytes = Buffer.from('%PDF-1.7 as it was sent');
  return { title: 'First quarter', fileName: 'q1.pdf', bytes, runIds, head: workspace.log.head() };
}

/** Fills every table but the reports': portfolio 1 with two versions and two runs, and 2 with one of each in force. */
export function furnish(workspace: Workspace): void {
  const files = [fileOf('first-quarter.csv', { 'Rates desk': stretch(0, 10), 'Equity desk': stretch(0, 12) })];
  const [rates, equity] = workspace.imports.commit({
    files,
    institution: 'Example Bank',
    tags: ['trading'],
  }).portfolios;
  workspace.runs.add(runOf(rates));
  const [extended] = workspace.imports.commit({
    files: [fileOf('second-quarter.csv', { 'Rates desk': stretch(10, 20) })],
  }).portfolios;
  const run = workspace.runs.add(runOf(extended, { outcome: 'rejected', pValue: 0.001, zone: 'red' }));
  workspace.runs.add(runOf(equity));
  workspace.reviews.addComment(run.id, 'Exceptions cluster.');
  workspace.reviews.signOff(run.id, { preparer: 'Preparer', reviewer: 'Reviewer', conclusion: 'Not fit for use.' });
  workspace.days.comment(rates.portfolioId, dateOf(3), 'A rate decision.');
  workspace.days.decide(rates.portfolioId, dateOf(4), 'exclude', 'A stale price.');
  workspace.configurations.save('Strict', { significance: 0.01 });
  workspace.templates.save('Quarterly file', { delimiter: ';' });
  workspace.imports.commit({ files: [fileOf('wrong.csv', { 'Equity desk': stretch(12, 15) })] });
  workspace.imports.withdraw({ importIds: workspace.imports.last() }, 'Another desk’s figures.');
  workspace.doubts.dismiss(rates.portfolioId, { key: 'gaps', message: 'Days are absent' }, 'The desk was closed.');
  const action = { text: 'Recalibrate.', severity: 'high', owner: 'Market risk', due: '2021-03-31' } as const;
  workspace.actions.add({ ...action, portfolioId: rates.portfolioId, runId: run.id });
}

/** Fills the tables of a review, in a workspace that is furnished. */
export function review(workspace: Workspace): void {
  const configuration = { name: 'Default', battery: 'paper' };
  workspace.reviews.start({ institution: 'Example Bank', lastDay: '2021-03-31', configuration });
  const run = runOf({ portfolioId: 1, dataVersionId: workspace.versions.latest(1).id });
  workspace.opinions.give({
    runId: workspace.runs.add({ ...run, configuration }).id,
    opinion: 'fit',
    reasons: 'Sound.',
  });
  workspace.signatures.sign(1, 'preparer', 'Preparer', 'hash');
  workspace.attachments.add({ actionId: 1 }, { name: 'letter.txt', bytes: new Uint8Array([1, 2]) });
}
