import { expect, test } from 'vitest';
import { evidenceChart } from '../../src-main/presentation/charts/evidence-chart.ts';
import { measureBlocks } from '../../src-main/presentation/measures/measure-blocks.ts';
import { shortfallSentence } from '../../src-main/presentation/measures/measure-leads.ts';
import { parseConfiguration } from '../../src-main/analysis/configuration/configuration.ts';
import { measureNamed } from '../../src-main/analysis/measures/measure.ts';
import { measureSeries } from '../helpers.ts';
import { forecastDesk } from '../analysis/measures/forecast-desk.ts';
import { peer } from '../analysis/measures/peers.ts';
import { periodOf } from '../../src-main/analysis/inputs.ts';

const measured = (series, settings = {}) => measureSeries(series, parseConfiguration(settings), false);
const leads = (regulatory) => measureBlocks(regulatory, 0.05).map(({ lead }) => lead);

test('five groups show every measure once, and a faulty model fails where it should', () => {
  const regulatory = measured(peer('historical'));
  const groups = measureBlocks(regulatory, 0.05);
  expect(groups.map(({ title, lead }) => [title, lead.status])).toEqual([
    ['What do the rules say?', 'amber'],
    ['Are there too many exceptions?', 'red'],
    ['Do they cluster?', undefined],
    ['Is ES right?', 'red'],
    ['Is the evidence growing?', 'red'],
  ]);
  const shown = groups.flatMap(({ blocks }) => blocks.at(-1).rows.map(([name]) => name.text));
  expect(new Set(shown).size).toBe(regulatory.measures.filter(({ value }) => value !== null).length - 1);
  expect(
    leads(measured(peer('right')))
      .slice(1)
      .map(({ status }) => status),
  ).toEqual(Array(4).fill(undefined));
});

test('what is lacking is said once for its group', () => {
  const { blocks } = measureBlocks(measured({ ...peer('right'), expectedShortfall: undefined }), 0.05)[3];
  expect(JSON.stringify(blocks).match(/needs? an ES forecast/g)).toHaveLength(1);
});

test.each([
  [1.25, /^ES is too low: the worst losses call for about 2[3-7]% more/],
  [0.8, /^ES is not shown to be too low: the worst losses call for about (1[89]|2[0-2])% less/],
])('the sentence on ES finds a true factor of %d', (understated, sentence) => {
  expect(shortfallSentence(measured(forecastDesk(8000, 3, { understated })), 0.05)).toMatch(sentence);
});

test.each([
  ['in two bursts', [100, 101, 103, 104, 500, 501, 503, 506], 'Yes: 2 tests reject random timing.'],
  [
    'at a steady beat',
    [90, 180, 270, 360, 450, 540, 630, 720],
    'No, but they come at a more regular beat than chance would.',
  ],
])('exceptions %s are told apart', (_, days, text) => {
  const series = forecastDesk(750, 1);
  series.pnl = series.pnl.map((_, day) => (days.includes(day) ? -100 : 0));
  expect(leads(measured({ ...series, pit: null }))[2].text).toBe(text);
});

test('without simulation no asymptotic p-value leads a group', () => {
  expect(leads(measured(peer('historical'), { simulations: 0 }))[2].text).toBe('Cannot be told without simulation.');
});

test('a run stored with only the first 18 measures has four groups and no evidence chart', () => {
  const series = peer('historical');
  const { level, zone, measures, exceptions } = measured(series);
  const old = { level, zone, exceptions, measures: measures.slice(0, 18) };
  expect(leads(old).map(({ text }) => text.slice(0, 24))).toEqual([
    'Amber zone under Basel M',
    'Yes: 17 in 750 days, whe',
    'Their timing alone shows',
    'The PIT values show the ',
  ]);
  expect(evidenceChart(periodOf({ series }), old)).toBeNull();
});

test('the chart ends at the measures’ values, and marks the day that first passed 20', () => {
  const [series, regulatory] = [peer('historical'), measured(peer('historical'))];
  const { series: lines, markers, days } = evidenceChart(periodOf({ series }), regulatory);
  const rows = ['e_var', 'e_es'].map((name) => measureNamed(regulatory, name));
  expect(lines.map(({ y }) => y.at(-1))).toEqual(rows.map(({ value }) => value));
  expect(lines.map(({ x, y }) => days[x[y.findIndex((value) => value >= 20)]])).toEqual(rows.map((row) => row.alarmOn));
  expect(markers[1].label).toBe(rows.map((row) => row.alarmOn).sort()[0]);
});
