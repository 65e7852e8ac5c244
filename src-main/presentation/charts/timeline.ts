import type { RunListing } from '../../workspace/index.ts';
import type { Chart } from '../blocks.ts';

/** `runs` are oldest first. Null where fewer than two have a verdict. */
export function timelineChart(runs: RunListing[]): Chart | null {
  const judged = runs.filter(({ summary }) => summary.pValue !== null);
  if (judged.length < 2) return null;
  const x = [...judged.keys()];
  const y = judged.map(({ summary }) => summary.pValue);
  const rejected = x.filter((i) => judged[i].summary.outcome === 'rejected');
  return {
    id: 'timeline',
    title: 'How the verdict moved',
    caption:
      'The verdict’s p-value in each run, on a logarithmic scale. At or below the dashed line the model is rejected.',
    wide: true,
    x: { label: '', min: -0.3, max: x.length - 0.7, whole: true },
    y: { label: 'p-value', max: 1, logarithmic: true },
    days: judged.map(({ id, summary }) => `Run ${id}, to ${summary.to}`),
    series: [
      { name: 'Verdict’s p-value', style: 'linked', tone: 'accent', x, y },
      {
        name: 'Significance level',
        style: 'dashed',
        tone: 'ink',
        x,
        y: judged.map(({ summary }) => summary.significance),
      },
      { name: 'Rejected', style: 'marks', tone: 'alert', x: rejected, y: rejected.map((i) => y[i]) },
    ],
  };
}
