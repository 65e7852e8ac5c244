import { NAMED_CVTS } from '../../engine/spectral/named-tests.ts';
import type { RunResult, TestResult } from '../../analysis/result.ts';
import { seesLevel } from '../../analysis/verdict/diagnosis.ts';
import { capitalised, count, listed, percent, pValueText, simulatedText, statisticText } from '../../words.ts';
import { numeric, table, type Cell, type RichCell, type Table } from '../blocks.ts';
import { helpOn } from '../glossary.ts';
import { testCell } from './verdict-blocks.ts';

const GRID_CVTS = ['none', ...Object.keys(NAMED_CVTS)];

export function leadingPValue({ simulated, pValue }: TestResult): number | null {
  return simulated?.value ?? pValue;
}

function leadCell(test: TestResult, significance: number): RichCell {
  if (test.pValue === null) return { text: 'undefined', help: `${capitalised(test.note)}.` };
  const status = (leadingPValue(test) ?? 1) <= significance ? 'red' : undefined;
  return { text: test.simulated ? simulatedText(test.simulated) : pValueText(test.pValue), status };
}

function gridCell(test: TestResult | undefined, significance: number): Cell {
  return test ? { ...leadCell(test, significance), detail: test.simulated ? pValueText(test.pValue) : undefined } : '';
}

function windowTitle(window: string, bounds: string | undefined): string {
  // A window without a name goes by its levels, which follow anyway.
  const name = window.replace(/^[\d.]+-[\d.]+(-|$)/, '');
  return `${capitalised(`${name} window`.trim())}${bounds ? `, ${bounds}` : ''}`;
}

/** One table for each window: tests down, conditioning across. */
export function testGrids({ tests, hasPit }: RunResult, significance: number): Table[] {
  const usual = tests.filter(
    ({ cvt, definition }) => GRID_CVTS.includes(cvt) && (!definition || seesLevel(definition)),
  );
  const grids = [...Map.groupBy(usual, ({ window }) => window)].map(([window, inWindow]) => {
    const cvts = GRID_CVTS.filter((cvt) => inWindow.some((test) => test.cvt === cvt));
    const rows = [...Map.groupBy(inWindow, ({ test }) => test)].map(([test, variants]): Cell[] => [
      testCell({ test, window: '', cvt: 'none' }),
      ...cvts.map((cvt) =>
        gridCell(
          variants.find((variant) => variant.cvt === cvt),
          significance,
        ),
      ),
    ]);
    const bounds = inWindow
      .find(({ definition }) => definition)
      ?.definition?.window.map(percent)
      .join(' to ');
    const columns = cvts.map((cvt) => numeric(cvt === 'none' ? 'Unconditional' : cvt, helpOn(cvt)));
    return table([{ label: 'Test', width: 0.5 }, ...columns], rows, {
      title: hasPit ? windowTitle(window, bounds) : 'Tests of the exceptions',
    });
  });
  const others = tests
    .filter((test) => !usual.includes(test))
    .map((test) => [testCell(test), gridCell(test, significance)]);
  return others.length > 0 ? [...grids, table(['Test', numeric('p-value')], others, { title: 'Other tests' })] : grids;
}

export function gridLegend({ tests }: RunResult, significance: number): string {
  const lead = tests.some(({ simulated }) => simulated)
    ? 'Each cell has the simulated p-value, then the χ² p-value in grey.'
    : 'Each cell has the χ² p-value.';
  return `${lead} A square marks ${percent(significance)} or less. Among so many tests a few marks are normal for a correct model.`;
}

export function testNotes({ tests }: RunResult): string[] {
  return [
    ...Map.groupBy(
      tests.filter(({ note }) => note),
      ({ note }) => note,
    ),
  ].map(([note, group]) => {
    const names = listed(
      group.map((test) => testCell(test).text),
      4,
    );
    return group[0].pValue === null ? `Undefined, ${note}: ${names}.` : `${names}: ${note}.`;
  });
}

export function testDetails({ tests, simulations }: RunResult, significance: number): Table {
  const rows = tests.map((test): Cell[] => [
    testCell(test),
    count(test.days),
    statisticText(test.z),
    statisticText(test.chiSquare),
    String(test.df ?? ''),
    test.simulated || test.pValue === null ? leadCell(test, significance) : '',
    test.simulated?.standardError.toFixed(4) ?? '',
    ...[test.pValue, test.holm, test.bonferroni].map(pValueText),
    test.simulated ? count(test.simulated.samples ?? simulations) : '',
  ]);
  const columns = [
    { label: 'Test', width: 2 },
    { ...numeric('Days'), width: 0.7 },
    numeric('Z', 'The signed statistic of a test with one kernel. Positive means too many large values.'),
    numeric('χ²', 'The test statistic.'),
    { ...numeric('df', 'Degrees of freedom.'), width: 0.5 },
    { ...numeric('Simulated p', helpOn('Simulated p')), width: 1.3 },
    numeric('± s.e.', 'The standard error of the simulated p-value.'),
    ...['χ² p', 'Holm', 'Bonferroni'].map((label) => numeric(label, helpOn(label))),
    numeric('Samples', 'The null samples behind the simulated p-value.'),
  ];
  return table(columns, rows);
}
