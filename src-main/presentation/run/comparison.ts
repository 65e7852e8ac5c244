import type { TestResult } from '../../analysis/result.ts';
import type { StoredRun } from '../../review/runs/stored-run.ts';
import { count, counted, listed, pValueText, simulatedText, timeText } from '../../words.ts';
import { mergeSeries, type RestatedCell } from '../../workspace/data/merge.ts';
import { heading, list, numeric, paragraph, rich, table, type Block, type Cell, type Table } from '../blocks.ts';
import { diagnosisFigures, diagnosisRows } from '../diagnosis/compared-rows.ts';
import { TERMS } from '../glossary.ts';
import { measureValue } from '../measures/measure-blocks.ts';
import { settingsOf } from './settings-text.ts';
import { leadingPValue } from '../verdict/test-blocks.ts';
import { summaryCells, neverGreen } from './status.ts';
import { testCell } from '../verdict/verdict-blocks.ts';
import type { RunView } from '../../review/runs/run-view.ts';
import type { RunRecord } from '../../review/runs/run-record.ts';

const CELLS_LISTED = 200;

export function restatedTable(cells: RestatedCell[]): Table {
  const shown = cells
    .slice(0, CELLS_LISTED)
    .map((cell) => [cell.day, cell.column, String(cell.old ?? 'blank'), String(cell.new ?? 'blank')]);
  const note =
    cells.length > CELLS_LISTED ? `The first ${CELLS_LISTED} of ${count(cells.length)} restated cells.` : undefined;
  return table(['Day', 'Column', numeric('Old'), numeric('New')], shown, { note });
}

function dataChanges(before: RunRecord, after: RunRecord): { sentences: string[]; restated: RestatedCell[] } {
  const [first, second] = [before.run, after.run];
  if (first.portfolioId !== second.portfolioId)
    return { sentences: ['The runs are of different portfolios.'], restated: [] };
  const [then, now] = [before, after].map(({ inputs: { decisions, declarations = [] } }) => [
    ...decisions.map(({ day, decision }) => `${decision} ${day}`),
    ...declarations
      .filter(({ fromFile }) => !fromFile)
      .map(({ kind, key, value }) => [kind.replace('-', ' '), key, value].filter(Boolean).join(' ')),
  ]);
  const changed = [
    ...now.filter((one) => !then.includes(one)),
    ...then.filter((one) => !now.includes(one)).map((one) => `no longer ${one}`),
  ];
  const onDays = changed.length > 0 ? [`Decisions: ${listed(changed)}.`] : [];
  if (first.dataVersionId === second.dataVersionId) {
    return { sentences: [`Both runs are on data version ${first.dataVersionNumber}.`, ...onDays], restated: [] };
  }
  const [older, newer] = [before, after].sort((a, b) => a.run.dataVersionNumber - b.run.dataVersionNumber);
  const { daysAdded, restated, columnsAdded } = mergeSeries(older.inputs.series, newer.inputs.series);
  const changes = [
    `${counted(daysAdded, 'day')} added`,
    `${counted(restated.length, 'cell')} restated`,
    ...columnsAdded.map((name) => `${name} added`),
  ];
  const versions = `From data version ${older.run.dataVersionNumber} to ${newer.run.dataVersionNumber}: ${listed(changes)}.`;
  return { sentences: [versions, ...onDays], restated };
}

/** The rows whose two sides read differently. */
function differing(before: Map<string, Cell>, after: Map<string, Cell>): Cell[][] {
  return [...new Set([...before.keys(), ...after.keys()])]
    .map((label) => [label, before.get(label) ?? '–', after.get(label) ?? '–'])
    .filter(([, first, second]) => rich(first).text !== rich(second).text);
}

function headline({ run }: RunRecord): Map<string, Cell> {
  const { summary, result } = run;
  const { verdict, p, zone, worstLoss } = summaryCells(run);
  return new Map<string, Cell>([
    ['Verdict', verdict],
    ['Verdict’s p-value', p],
    ...diagnosisRows(result),
    ['Worst loss over VaR', worstLoss.text ? worstLoss : '–'],
    ['Traffic light', zone],
    ['Period', `${result.period.from} to ${result.period.to}`],
    ['Days', count(summary.days)],
  ]);
}

/** By the tests that each verdict really had, which also differ where one run lacked PIT values. */
function familyCaution(before: StoredRun, after: StoredRun): Block[] {
  const [first, second] = [before, after].map(({ result }) =>
    result.tests
      .filter(({ key }) => result.verdict?.members.some((member) => member.key === key))
      .map((test) => testCell(test).text),
  );
  if (first.length === 0 || second.length === 0) return [];
  const alone = [
    { id: before.id, tests: first.filter((test) => !second.includes(test)) },
    { id: after.id, tests: second.filter((test) => !first.includes(test)) },
  ].flatMap(({ id, tests }) => (tests.length > 0 ? [`only run ${id} has ${listed(tests, 5)}`] : []));
  if (alone.length === 0) return [];
  return [paragraph(`The verdict’s family differs: ${alone.join(', and ')}. That alone can change the verdict.`)];
}

function measureCells(run: RunView): Map<string, Cell> {
  return new Map(
    run.result.regulatory.measures.map((row) => [
      TERMS.get(row.measure)?.title ?? 'VaR level',
      neverGreen(run, measureValue(row)),
    ]),
  );
}

function testCells({ result, configuration }: StoredRun): Map<string, Cell> {
  const cell = (test: TestResult): Cell => ({
    text: simulatedText(test.simulated) || (test.pValue === null ? 'undefined' : `${pValueText(test.pValue)} (χ²)`),
    status: (leadingPValue(test) ?? 1) <= configuration.significance ? 'red' : undefined,
  });
  return new Map(result.tests.map((test) => [testCell(test).text, cell(test)]));
}

/** `brief` leaves out single cells, measures and tests, for the report. */
export function comparisonBlocks(before: RunRecord, after: RunRecord, brief: boolean): Block[] {
  const runs = [before.run, after.run];
  const sides = runs.map(({ id }) => `Run ${id}`);
  const changed = (label: string, cellsOf: (run: RunView) => Map<string, Cell>, figures: boolean): Block => {
    const rows = differing(cellsOf(before.run), cellsOf(after.run));
    if (rows.length === 0) return paragraph(`No ${label.toLowerCase()} differs.`);
    return table([label, ...sides.map((side) => ({ label: side, numeric: figures }))], rows);
  };
  const [first, second] = [before, after].map(headline);
  const overview = table(
    [
      'Result',
      ...runs.map(
        ({ id, at, portfolioName }) =>
          `Run ${id}, ${runs[0].portfolioId === runs[1].portfolioId ? timeText(at) : portfolioName}`,
      ),
    ],
    [...first]
      .map(([label, cell]) => [label, cell, second.get(label) ?? ''])
      .filter(([, one, other]) => one !== '–' || other !== '–'),
  );
  const { sentences, restated } = dataChanges(before, after);
  const settings = changed(
    'Setting',
    (run) => new Map([...settingsOf(run.configuration), ['Engine version', run.engineVersion]]),
    false,
  );
  const caution = familyCaution(before.run, after.run);
  if (brief) return [overview, ...caution, paragraph(sentences.join(' ')), settings];
  return [
    overview,
    ...caution,
    ...[heading('Data'), list(sentences), ...(restated.length > 0 ? [restatedTable(restated)] : [])],
    ...[heading('Settings'), settings],
    ...[heading('Figures of the diagnosis'), changed('Figure', ({ result }) => diagnosisFigures(result), true)],
    ...[heading('Regulatory and classical measures'), changed('Measure', measureCells, true)],
    ...[heading('P-values of the spectral tests'), changed('Test', testCells, true)],
  ];
}
