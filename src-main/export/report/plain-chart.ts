import type { Chart } from '../../presentation/blocks.ts';

/** P&L against VaR alone, for a reader who is not asked about expected shortfall. */
export function withoutShortfall(chart: Chart): Chart {
  return { ...chart, series: chart.series.filter(({ name }) => !name.startsWith('ES ')) };
}

/** For half a page's width, beside the words that explain it. */
export function sketched(chart: Chart, height: number): Chart {
  return { ...withoutShortfall(chart), title: '', caption: '', height, y: { ...chart.y, label: '' } };
}
