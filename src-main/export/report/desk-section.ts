// A desk's pages, and its part of the appendix, which takes whatever they have no room for.
import {
  facts,
  heading,
  list,
  paragraph,
  table,
  type Block,
  type Chart,
  type Group,
  type Table,
} from '../../presentation/blocks.ts';
import { comparisonBlocks, type RunWithData } from '../../presentation/comparison.ts';
import { chartMakers } from '../../presentation/run-charts.ts';
import { runContent, type RunContent, type RunRecord } from '../../presentation/run-content.ts';
import { testDetails, testGrids } from '../../presentation/test-blocks.ts';
import { readingOf } from '../../runs/stored-data.ts';
import { seesLevel } from '../../runs/verdict/diagnosis.ts';
import { counted, listed, shortened, timeText } from '../../words.ts';
import { labelled } from './document.ts';
import { heightOf } from './room.ts';

export interface DeskParts {
  subtitle: string;
  /** The verdict, its questions and the P&L. */
  answer: Block[];
  evidence: Block[];
  appendix: Block[];
}

export interface DeskSetting {
  previous: RunWithData | null;
  appendixId: string;
  /** For the answer and the evidence together, in pixels. A desk alone in its report has no limit, and shows more. */
  room: number;
}

/** Of those that a desk has, its pages in a book show the first few. */
const CHARTS_BY_WORTH = [
  'screen',
  'rolling-exceptions',
  'evidence',
  'distribution-wide',
  'histogram',
  'autocorrelation',
];
const CHARTS_IN_BOOK = 4;
const CONCLUSION_ON_PAGE = 600;

const chartsBlock = (charts: Chart[]): Block => ({ kind: 'charts', charts });

function subtitleOf({ run: { institution, summary } }: RunRecord): string {
  return [institution, `${summary.from} to ${summary.to}`, counted(summary.days, 'day')].filter(Boolean).join(' · ');
}

function conclusionBlock({ signOffs }: RunRecord, longest: number): Block {
  const signOff = signOffs.at(-1);
  if (!signOff) return paragraph('This run has not been signed off.');
  const { conclusion, preparer, reviewer, at } = signOff;
  const reviewed = reviewer ? `reviewed by ${reviewer}` : 'awaits review';
  return facts([
    ['Conclusion', shortened(conclusion, longest)],
    ['Signed off', `${timeText(at)}; prepared by ${preparer}, ${reviewed}`],
  ]);
}

/** Every measure that has a value, in two columns. */
function compactMeasures(groups: Group[]): Table {
  const cells = groups.flatMap(({ blocks }) =>
    blocks.flatMap((block) =>
      block.kind === 'table' ? block.rows.map((row) => [row[0], row[1], block.columns[2]?.numeric ? row[2] : '']) : [],
    ),
  );
  const half = Math.ceil(cells.length / 2);
  const columns = [
    { label: 'Measure', width: 3.2 },
    { label: 'Value', numeric: true },
    { label: 'p', numeric: true },
  ];
  const rows = cells.slice(0, half).map((row, i) => [...row, ...(cells[half + i] ?? ['', '', ''])]);
  return table([...columns, ...columns], rows, { title: 'Measures, with exact or simulated p-values' });
}

function fullMeasures(groups: Group[]): Block[] {
  return groups.flatMap(({ title, blocks }) =>
    blocks.map((block, i) => (i === 0 && block.kind === 'table' ? { ...block, title } : block)),
  );
}

/** DEPTH and REACT have no place in a grid, and the verdict's questions already give their p-values. */
function gridsOf({ run: { result, configuration } }: RunRecord): Table[] {
  const asked = new Set(result.verdict?.members.map(({ key }) => key));
  const tests = result.tests.filter(({ key, definition }) => !asked.has(key) || !definition || seesLevel(definition));
  return testGrids({ ...result, tests }, configuration.significance);
}

/** So that each table fits a page. */
function detailsByWindow({ run: { result, configuration } }: RunRecord): Table[] {
  const groups = Map.groupBy(result.tests, ({ window }) => window).values();
  return [...groups].map((tests) => testDetails({ ...result, tests }, configuration.significance));
}

function appendixOf(record: RunRecord, content: RunContent, groups: Group[], { previous, room }: DeskSetting): Block[] {
  const alone = room === Infinity;
  // With every statistic listed, the grids would only repeat the p-values.
  const tests = alone ? [heading('Spectral tests'), ...detailsByWindow(record)] : gridsOf(record);
  return [
    ...tests,
    list(content.testNotes),
    ...(alone ? [heading('Measures'), ...fullMeasures(groups), heading('Sample')] : [compactMeasures(groups)]),
    content.sample,
    ...(previous ? [heading('Change since the previous run'), ...comparisonBlocks(previous, record, true)] : []),
    ...(alone ? [heading('How the file was read'), list(readingOf(record.version).how)] : []),
  ];
}

/** What stays on a desk's pages if there is room, in the order printed. A lower rank is given room first. */
interface Optional {
  name: string;
  rank: number;
  blocks: Block[];
}

function optionalParts(record: RunRecord, content: RunContent): Optional[] {
  const { exceptions, findings, reviewed, notes } = content;
  const comments = record.comments.map(({ text, actor, at }) => `${text} (${actor}, ${timeText(at)})`);
  const part = (name: string, rank: number, size: number, blocks: Block[]): Optional[] =>
    size > 0 ? [{ name, rank, blocks }] : [];
  return [
    ...part(`its ${counted(exceptions.rows.length, 'exception')}`, 2, exceptions.rows.length, [
      heading('Exceptions'),
      exceptions,
    ]),
    ...part('the findings about its data', 1, findings.rows.length + notes.length, [
      heading('Data'),
      findings,
      list(notes),
    ]),
    ...part('the flagged and excluded days', 4, reviewed.rows.length, [heading('Flagged and excluded days'), reviewed]),
    ...part('the comments', 3, comments.length, [heading('Comments'), list(comments)]),
  ];
}

export function deskParts(record: RunRecord, setting: DeskSetting): DeskParts {
  const { run } = record;
  const content = runContent(record);
  const alone = setting.room === Infinity;
  const groups = content.measureGroups.filter((block) => block.kind === 'group');
  const makers = chartMakers(run, record.series);
  const first = makers.get('pnl')?.();
  const halves: Chart[] = [];
  for (const id of alone ? [...makers.keys()].slice(1) : CHARTS_BY_WORTH) {
    const chart = (alone || halves.length < CHARTS_IN_BOOK) && makers.get(id)?.();
    if (chart) halves.push(chart);
  }
  const answer = [content.banner, ...(content.questions ? [content.questions] : []), chartsBlock(first ? [first] : [])];
  const measures = [
    heading('Rules and other measures'),
    labelled(
      groups.map(({ title, lead }) => [title, lead]),
      0.31,
    ),
  ];
  const closing = (longest: number): Block[] => [
    heading('Conclusion and record'),
    conclusionBlock(record, longest),
    content.provenance,
  ];

  let left =
    setting.room - heightOf([...answer, ...measures, chartsBlock(halves.slice(0, 2)), ...closing(CONCLUSION_ON_PAGE)]);
  const fits = (blocks: Block[]): boolean => {
    const height = heightOf(blocks);
    if (height <= left) left -= height;
    else return false;
    return true;
  };
  const optional = optionalParts(record, content);
  const moved = optional.toSorted((a, b) => a.rank - b.rank).filter(({ blocks }) => !fits(blocks));
  const charts = fits([chartsBlock(halves.slice(2))]) ? halves : halves.slice(0, 2);
  const cutShort = !alone && (record.signOffs.at(-1)?.conclusion.length ?? 0) > CONCLUSION_ON_PAGE;
  if (cutShort)
    moved.push({
      name: 'the whole conclusion',
      rank: 0,
      blocks: [heading('Conclusion'), conclusionBlock(record, Infinity)],
    });

  const nothing = [
    content.exceptions.rows.length === 0 && 'There were no exceptions.',
    content.findings.rows.length === 0 && 'There are no findings about the data.',
  ];
  const elsewhere = listed(['Each test’s p-value', 'the measures’ figures', ...moved.map(({ name }) => name)]);
  return {
    subtitle: subtitleOf(record),
    answer,
    evidence: [
      ...measures,
      chartsBlock(charts),
      ...optional.filter((part) => !moved.includes(part)).flatMap(({ blocks }) => blocks),
      paragraph(nothing.filter(Boolean).join(' ')),
      ...closing(alone ? Infinity : CONCLUSION_ON_PAGE).slice(0, -1),
      labelled([
        ...content.provenance.items,
        ['In the appendix', { text: `${elsewhere}, from page `, pageOf: setting.appendixId }],
      ]),
    ],
    appendix: [...moved.flatMap(({ blocks }) => blocks), ...appendixOf(record, content, groups, setting)],
  };
}
