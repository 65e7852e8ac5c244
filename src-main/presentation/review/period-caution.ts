import { periodOf } from '../../analysis/inputs.ts';
import { multipleText, worstLosses } from '../../analysis/verdict/losses.ts';
import type { StoredRun } from '../../review/runs/stored-run.ts';
import { count, counted } from '../../words.ts';
import type { Workspace } from '../../workspace/index.ts';
import { byName } from '../../workspace/text.ts';

/** Says which days of its data a run left out, and names a severe loss among them. Empty where it tested them all. */
export function periodCaution(
  workspace: Workspace,
  run: Pick<StoredRun, 'id' | 'dataVersionId' | 'summary' | 'configuration'>,
): string {
  return workspace.remember(`period caution of run ${run.id}`, () => {
    const { from, to, days } = run.summary;
    const all = workspace.versions.get(run.dataVersionId).days;
    if (days >= all) return '';
    const losses = worstLosses(
      periodOf({ series: workspace.versions.series(run.dataVersionId) }),
      run.configuration.severeLoss,
    );
    const outside = losses?.severe.filter(({ day }) => byName(day, from) < 0 || byName(day, to) > 0) ?? [];
    const covered = `This run covers ${count(days)} of ${counted(all, 'day')}, from ${from} to ${to}.`;
    if (outside.length === 0) return covered;
    const worst = `${multipleText(outside[0].multiple)} times VaR on ${outside[0].day}`;
    return outside.length === 1
      ? `${covered} A severe loss lies outside them: ${worst}.`
      : `${covered} ${count(outside.length)} severe losses lie outside them, and the worst was ${worst}.`;
  });
}
