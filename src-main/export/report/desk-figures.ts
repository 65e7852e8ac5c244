// A desk's tests and measures in figures, for the appendix.
import { heading, list, paragraph, table, type Block, type Group, type Table } from '../../presentation/blocks.ts';
import type { RunContent } from '../../presentation/run/run-content.ts';
import type { RunRecord } from '../../review/runs/run-record.ts';
import { testGrids } from '../../presentation/verdict/test-blocks.ts';
import { readingOf } from '../../review/data/stored-reading.ts';
import { seesLevel } from '../../analysis/verdict/diagnosis.ts';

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

/** About a page, for a desk in a book. */
export function briefFigures(record: RunRecord, content: RunContent, groups: Group[]): Block[] {
  return [...gridsOf(record), list(content.testNotes), compactMeasures(groups), content.sample];
}

export function fullFigures(record: RunRecord, content: RunContent, groups: Group[]): Block[] {
  return [
    heading('Spectral tests'),
    paragraph(content.gridLegend),
    ...gridsOf(record),
    list(content.testNotes),
    heading('Test statistics'),
    content.details,
    heading('Measures'),
    ...fullMeasures(groups),
    heading('Sample'),
    content.sample,
    heading('How the file was read'),
    list(readingOf(record.version).how),
  ];
}
