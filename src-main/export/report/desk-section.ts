import { readingOf } from '../../runs/stored-data.ts';
import { counted, timeText } from '../../words.ts';
import { facts, heading, list, paragraph, type Block, type Chart, type Table } from '../../presentation/blocks.ts';
import { comparisonBlocks, type RunWithData } from '../../presentation/comparison.ts';
import { testDetails } from '../../presentation/test-blocks.ts';
import { runContent, type RunRecord } from '../../presentation/run-content.ts';

const tableOr = (table: Table, otherwise: string): Block => (table.rows.length > 0 ? table : paragraph(otherwise));
const listIfAny = (items: string[]): Block[] => (items.length > 0 ? [list(items)] : []);

function conclusionBlocks({ signOffs, comments }: RunRecord): Block[] {
  const signOff = signOffs.at(-1);
  return [
    signOff
      ? facts([
          ['Conclusion', signOff.conclusion],
          ['Preparer', signOff.preparer],
          ['Reviewer', signOff.reviewer || 'Awaits review'],
          ['Signed off', timeText(signOff.at)],
        ])
      : paragraph('This run has not been signed off.'),
    ...listIfAny(comments.map(({ text, actor, at }) => `${text} (${actor}, ${timeText(at)})`)),
  ];
}

/** So that each table fits a page. */
function detailsByWindow({ run: { result, configuration } }: RunRecord): Table[] {
  const groups = Map.groupBy(result.tests, ({ window }) => window).values();
  return [...groups].map((tests) => testDetails({ ...result, tests }, configuration.significance));
}

/** A desk that is `alone` in its report has its verdict in the summary, and room for every statistic. */
export function deskBlocks(record: RunRecord, charts: Chart[], previous: RunWithData | null, alone: boolean): Block[] {
  const { run, version } = record;
  const content = runContent(record);
  const { summary } = run;
  return [
    paragraph(
      [run.institution, `${summary.from} to ${summary.to}`, counted(summary.days, 'day')].filter(Boolean).join(' · '),
    ),
    ...(record.onLatestData
      ? []
      : [paragraph(`This run is on data version ${version.number}. Newer data has been imported since.`)]),
    ...(alone ? [] : [content.banner, ...(content.questions ? [content.questions] : [])]),
    ...[heading('Regulatory and classical measures'), content.measures],
    ...[
      heading('Data'),
      content.sample,
      tableOr({ ...content.findings, title: 'Findings' }, 'There are no findings about the data.'),
    ],
    tableOr({ ...content.reviewed, title: 'Flagged and excluded days' }, 'No day was flagged or excluded.'),
    ...listIfAny(content.notes),
    ...(charts.length > 0 ? [heading('Charts'), { kind: 'charts', charts } as const] : []),
    ...[heading('Spectral tests'), paragraph(content.gridLegend), ...content.grids, ...listIfAny(content.testNotes)],
    ...[heading('Exceptions'), tableOr(content.exceptions, 'There were no exceptions.')],
    heading('Change since the previous run'),
    ...(previous ? comparisonBlocks(previous, record, true) : [paragraph('This is the portfolio’s first run.')]),
    ...[heading('Validator’s conclusion'), ...conclusionBlocks(record)],
    ...[heading('Record'), content.provenance],
    ...(alone ? [...listIfAny(readingOf(version).how), heading('Test statistics'), ...detailsByWindow(record)] : []),
  ];
}
