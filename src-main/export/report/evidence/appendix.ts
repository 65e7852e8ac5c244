// The tests and measures in figures. A book's tables have a line for each portfolio, so that each label stands once.
import {
  heading,
  list,
  numeric,
  paragraph,
  rich,
  table,
  type Block,
  type Cell,
  type Group,
  type Table,
} from '../../../presentation/blocks.ts';
import { answerCells } from '../../../presentation/book/heat-map.ts';
import { quartersTable } from '../../../presentation/diagnosis/diagnosis-tables.ts';
import { QUESTIONS } from '../../../presentation/measures/measure-leads.ts';
import type { RunContent } from '../../../presentation/run/run-content.ts';
import { neverGreen } from '../../../presentation/run/status.ts';
import { testGrids } from '../../../presentation/verdict/test-blocks.ts';
import { readingOf } from '../../../review/data/stored-reading.ts';
import { listed, percent, timeText } from '../../../words.ts';
import type { Reported } from '../book.ts';
import { abridged, labelled } from '../on-paper.ts';

export interface Shown {
  portfolio: Reported;
  content: RunContent;
}

const MOST_COLUMNS = 5;
const LONGEST_NAME = 36;

export const groupsOf = ({ measureGroups }: RunContent): Group[] => measureGroups.filter((one) => one.kind === 'group');

/** Everything, for a portfolio that has a report to itself. */
export function fullAppendix({ portfolio, content }: Shown): Block[] {
  const { diagnosis } = content;
  const measures = groupsOf(content).flatMap(({ title, blocks }) =>
    blocks.length > 0 ? [heading(title), ...blocks] : [],
  );
  return [
    ...(diagnosis.length > 0 ? [heading('The diagnosis'), ...diagnosis] : []),
    ...(content.questions ? [heading('The verdict’s tests'), content.questions] : []),
    heading('Spectral tests'),
    paragraph(content.gridLegend),
    ...content.grids,
    list(content.testNotes),
    heading('Test statistics'),
    content.details,
    ...measures,
    heading('Sample'),
    content.sample,
    heading('How the file was read'),
    list(readingOf(portfolio.version).how),
    heading('Record'),
    content.provenance,
  ];
}

/** From each portfolio's cells by label. Many labels are shared out evenly among several tables. */
function byPortfolio(
  title: string,
  shown: Shown[],
  cellsOf: (one: Shown) => [string, Cell][],
  most = MOST_COLUMNS,
): Table[] {
  const lines = shown.map((one) => ({
    run: one.portfolio.run,
    name: one.portfolio.shortName,
    cells: new Map(cellsOf(one)),
  }));
  const labels = [...new Set(lines.flatMap(({ cells }) => [...cells.keys()]))];
  const tables = Math.ceil(labels.length / most);
  const parts = Map.groupBy(labels, (_, i) => Math.floor((i * tables) / labels.length));
  return [...parts].map(([part, some]) =>
    table(
      [{ ...numeric('Run'), width: 0.35 }, { label: 'Portfolio', width: 2.2 }, ...some.map((label) => numeric(label))],
      lines
        .filter(({ cells }) => some.some((label) => cells.has(label)))
        .map(({ run, name, cells }) => [
          String(run.id),
          abridged(name, LONGEST_NAME),
          ...some.map((label) => cells.get(label) ?? ''),
        ]),
      { title: tables > 1 ? `${title} (${part + 1} of ${tables})` : title, small: true },
    ),
  );
}

function measureCells(group: Group | undefined): [string, Cell][] {
  return (group?.blocks ?? []).flatMap((block) => {
    if (block.kind !== 'table' || block.columns[0].label !== 'Measure') return [];
    return block.rows.map(([label, value, p]): [string, Cell] => {
      const { text, status } = rich(block.columns[2]?.numeric ? p : '');
      return [rich(label).text, { ...rich(value), ...(text && { detail: text }), ...(status && { status }) }];
    });
  });
}

function measureTables(shown: Shown[]): Table[] {
  const titles = new Set(shown.flatMap(({ content }) => groupsOf(content).map(({ title }) => title)));
  return [...titles].flatMap((title) =>
    byPortfolio(
      title,
      shown,
      ({ content }) => measureCells(groupsOf(content).find((one) => one.title === title)),
      title === QUESTIONS.rules.title ? 8 : MOST_COLUMNS,
    ),
  );
}

function quartersOf(shown: Shown[]): Table {
  const desks = shown.flatMap(({ portfolio: { shortName: name, run } }) =>
    run.result.quarters?.length ? [{ name: abridged(name, LONGEST_NAME), quarters: run.result.quarters }] : [],
  );
  const { columns, rows } = quartersTable(desks, false);
  return table([{ ...columns[0], width: 2.6 }, ...columns.slice(1)], rows, {
    title: 'The last quarters',
    small: true,
    note: 'A cell has the exceptions on the tested P&L, and in grey the size of P&L against VaR, where 1 is usual. A mark is a size too large for chance.',
  });
}

function sampleCells({ content: { sample } }: Shown): [string, Cell][] {
  return sample.columns.map(({ label }, i): [string, Cell] => [label, sample.rows[0][i]]).slice(1);
}

/** Two windows stand side by side, and each cell has the one p-value to rely on. */
function gridsOf({ portfolio: { run } }: Shown): Table[] {
  const asked = new Set(run.result.verdict?.members.map(({ key }) => key));
  const inGrid = run.result.tests.filter(({ key, test }) => !asked.has(key) || !/^(DEPTH|REACT)/.test(test));
  const grids = testGrids({ ...run.result, tests: inGrid }, run.configuration.significance);
  const pairs = [...Map.groupBy(grids, (_, i) => Math.floor(i / 2)).values()];
  return pairs.map((pair, i) => {
    const columns = pair.flatMap(({ title = '', columns: [, ...others] }) => [
      { label: title.split(',')[0], width: 1.45 },
      ...others.map((column) => ({ ...column, label: column.label.replace('Unconditional', 'None') })),
    ]);
    const rows = Array.from({ length: Math.max(...pair.map(({ rows: { length } }) => length)) }, (_, row) =>
      pair.flatMap((grid) => grid.columns.map((_, at) => ({ ...rich(grid.rows[row]?.[at] ?? ''), detail: undefined }))),
    );
    return table(columns, rows, { small: true, title: i === 0 ? `${run.portfolioName}, run ${run.id}` : undefined });
  });
}

/** Each note once, with the runs that it is about unless it is about all. */
function notesOn(shown: Shown[]): string[] {
  const notes = shown.flatMap(({ portfolio, content }) =>
    content.testNotes.map((note) => ({ note, id: portfolio.run.id })),
  );
  return [...Map.groupBy(notes, ({ note }) => note)].map(([note, on]) => {
    const ids = on.map(({ id }) => id).sort((a, b) => a - b);
    return on.length === shown.length ? note : `Run${ids.length > 1 ? 's' : ''} ${listed(ids, Infinity)}. ${note}`;
  });
}

function recordOf(shown: Shown[]): Block[] {
  const files = new Map(shown.map(({ portfolio: { version } }) => [version.sha256, version.fileName]));
  const rows = shown.map(({ portfolio: { run, version } }) => [
    String(run.id),
    `${run.portfolioName}\n${run.actor}, ${timeText(run.at)}; engine ${run.engineVersion}, data version ${version.number}`,
    `${run.dataHash}\n${run.resultHash}`,
  ]);
  const columns = [
    { ...numeric('Run'), width: 0.4 },
    { label: 'Portfolio, and who ran it', width: 4.2 },
    { label: 'Data hash, then result hash', width: 5.4 },
  ];
  return [
    table(columns, rows, { small: true }),
    {
      ...labelled(
        [...files].map(([hash, name]) => [name, hash]),
        0.4,
      ),
      title: 'The SHA-256 of the latest files',
      small: true,
    },
  ];
}

export function bookAppendix(shown: Shown[]): Block[] {
  const levels = listed([...new Set(shown.map(({ portfolio }) => percent(portfolio.run.configuration.significance)))]);
  const answers = ({ portfolio: { run } }: Shown): [string, Cell][] =>
    Object.entries(neverGreen(run, answerCells(run.result)));
  return [
    paragraph(
      `A square marks a p-value of ${levels} or less. Among so many tests, a few marks are normal for a correct model. ` +
        'A report on one portfolio, and the export, also have each statistic and its χ² p-value.',
    ),
    ...byPortfolio('The verdict’s tests, with p-values adjusted for their number', shown, answers),
    quartersOf(shown),
    heading('Measures'),
    paragraph('A test’s exact or simulated p-value follows its value, in grey.'),
    ...measureTables(shown),
    ...byPortfolio('The days tested, and the share of them in each range of PIT', shown, sampleCells, 12),
    heading('Spectral tests'),
    paragraph(
      'Tests go down, and their conditioning across. The p-values are simulated, unless a run simulated nothing.',
    ),
    ...shown.flatMap(gridsOf),
    list(notesOn(shown)),
    heading('Record'),
    ...recordOf(shown),
  ];
}
