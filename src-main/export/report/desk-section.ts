// A desk's pages, and its part of the appendix, which takes whatever they have no room for.
import { facts, heading, list, paragraph, type Block, type Cell, type Chart } from '../../presentation/blocks.ts';
import { comparisonBlocks } from '../../presentation/run/comparison.ts';
import type { RunRecord } from '../../review/runs/run-record.ts';
import { chartMakers } from '../../presentation/charts/run-charts.ts';
import { runContent, type RunContent } from '../../presentation/run/run-content.ts';
import { counted, listed, shortened, timeText } from '../../words.ts';
import { briefFigures, fullFigures } from './desk-figures.ts';
import { labelled } from './document.ts';
import { PageSpace } from './page-space.ts';

export interface DeskParts {
  subtitle: string;
  /** The verdict, its questions and the P&L. */
  answer: Block[];
  evidence: Block[];
  appendix: Block[];
}

export interface DeskSetting {
  previous: RunRecord | null;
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

/** The P&L, and then those that stand in pairs. */
function chartsOn(record: RunRecord, alone: boolean): [first: Chart[], halves: Chart[]] {
  const makers = chartMakers(record);
  const first = makers.get('pnl')?.();
  const halves: Chart[] = [];
  for (const id of alone ? [...makers.keys()].slice(1) : CHARTS_BY_WORTH) {
    const chart = (alone || halves.length < CHARTS_IN_BOOK) && makers.get(id)?.();
    if (chart) halves.push(chart);
  }
  return [first ? [first] : [], halves];
}

function closingOf(record: RunRecord, { provenance }: RunContent, longest: number, appendix: Cell): Block[] {
  return [
    heading('Conclusion and record'),
    conclusionBlock(record, longest),
    labelled([...provenance.items, ['In the appendix', appendix]]),
  ];
}

function absences({ exceptions, findings }: RunContent): Block {
  const sentences = [
    exceptions.rows.length === 0 && 'There were no exceptions.',
    findings.rows.length === 0 && 'There are no findings about the data.',
  ];
  return paragraph(sentences.filter(Boolean).join(' '));
}

export function deskParts(record: RunRecord, { previous, appendixId, room }: DeskSetting): DeskParts {
  const alone = room === Infinity;
  const content = runContent(record);
  const groups = content.measureGroups.filter((block) => block.kind === 'group');
  const verdict = [content.banner, ...(content.questions ? [content.questions] : [])];
  const leads = groups.map(({ title, lead }) => [title, lead]);
  const measures = [heading('Rules and other measures'), labelled(leads, 0.31)];
  const [first, halves] = chartsOn(record, alone);
  const longest = alone ? Infinity : CONCLUSION_ON_PAGE;

  const space = new PageSpace(room);
  space.take([
    ...verdict,
    ...measures,
    chartsBlock([...first, ...halves.slice(0, 2)]),
    ...closingOf(record, content, longest, ''),
  ]);
  const optional = optionalParts(record, content);
  const moved = optional.toSorted((a, b) => a.rank - b.rank).filter(({ blocks }) => !space.takeIfFree(blocks));
  if ((record.signOffs.at(-1)?.conclusion.length ?? 0) > longest) {
    moved.push({
      name: 'the whole conclusion',
      rank: 0,
      blocks: [heading('Conclusion'), conclusionBlock(record, Infinity)],
    });
  }
  const paired = space.takeIfFree([chartsBlock(halves.slice(2))]) ? halves : halves.slice(0, 2);
  const height = alone ? undefined : space.chartHeight([...first, ...paired]);
  const sized = (charts: Chart[]): Block => chartsBlock(charts.map((chart) => ({ ...chart, height })));

  const elsewhere = listed(['Each test’s p-value', 'the measures’ figures', ...moved.map(({ name }) => name)]);
  const figures = alone ? fullFigures(record, content, groups) : briefFigures(record, content, groups);
  return {
    subtitle: subtitleOf(record),
    answer: [...verdict, sized(first)],
    evidence: [
      ...measures,
      sized(paired),
      ...optional.filter((part) => !moved.includes(part)).flatMap(({ blocks }) => blocks),
      absences(content),
      ...closingOf(record, content, longest, { text: `${elsewhere}, from page `, pageOf: appendixId }),
    ],
    appendix: [
      ...moved.flatMap(({ blocks }) => blocks),
      ...figures,
      ...(previous ? [heading('Change since the previous run'), ...comparisonBlocks(previous, record, true)] : []),
    ],
  };
}
