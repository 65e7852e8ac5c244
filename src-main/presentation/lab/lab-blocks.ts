import { isKnownException, PAPER_TABLES, type ReproducedRate } from '../../analysis/lab/paper-tables.ts';
import type { StudyResult } from '../../analysis/lab/power-lab.ts';
import { count, counted, percent } from '../../words.ts';
import { numeric, table, type Cell, type Chart, type Table } from '../blocks.ts';
import { helpOn } from '../glossary.ts';
import { testCell } from '../verdict/verdict-blocks.ts';

const rate = (value: number | null | undefined): string => value?.toFixed(1) ?? '–';
const nameOf = (row: StudyResult['rows'][number]): Exclude<Cell, string> =>
  row.test === 'VERDICT' ? { text: 'Verdict', help: helpOn('Verdict') } : testCell(row);

export function studyTable({ days, rows, samples, significance, standardError }: StudyResult): Table {
  const withSize = rows[0].size.length > 0;
  return table(
    ['Test', ...days.map((length) => numeric(counted(length, 'day')))],
    rows.map((row) => [
      nameOf(row),
      ...days.map((_, i) => ({ text: rate(row.power[i]), detail: withSize ? rate(row.size[i]) : undefined })),
    ]),
    {
      note:
        `Percent of ${counted(samples, 'sample')} rejected at ${percent(significance)}` +
        `${withSize ? ': power, then size in grey' : ''}. Each has a standard error of at most ${standardError.toFixed(2)}.`,
    },
  );
}

/** One series for each row, of which the window shows the chosen few. */
export function studyChart({ days, rows, significance }: StudyResult): Record<'power' | 'size', Chart> {
  const chart = (column: 'power' | 'size', title: string, caption: string): Chart => ({
    id: column,
    title,
    caption,
    x: { label: 'Days in the sample', whole: true },
    y: { label: 'Percent rejected', min: 0, max: column === 'power' ? 100 : undefined },
    series: rows.map((row) => ({ name: nameOf(row).text, style: 'linked', tone: 'accent', x: days, y: row[column] })),
  });
  return {
    power: chart('power', 'Power', 'How often each test rejects the chosen true model.'),
    size: chart('size', 'Size', `How often each test rejects a correct model. It should be ${percent(significance)}.`),
  };
}

export function reproductionTables(rates: ReproducedRate[], samples: number): Table[] {
  return [...Map.groupBy(rates, (one) => one.table)].map(([name, inTable]) => {
    const tests = [...new Set(inTable.map(({ test }) => test))];
    const byWindow = inTable.toSorted((a, b) => a.window.localeCompare(b.window));
    const rows = [...Map.groupBy(byWindow, (one) => [one.window, one.marginal, one.days, one.cvt].join()).values()].map(
      (row): Cell[] => {
        const { window, marginal, dependence, days, cvt } = row[0];
        const cells = tests.map((test): Cell => {
          const one = row.find((candidate) => candidate.test === test);
          return one
            ? { text: rate(one.ours), detail: rate(one.printed), status: one.agrees ? undefined : 'amber' }
            : '';
        });
        return [window, `${marginal}${dependence === 'arma' ? ', ARMA' : ''}`, String(days), cvt, ...cells];
      },
    );
    const differing = inTable.filter(({ agrees }) => !agrees);
    const note = [
      `Our percent rejected in ${count(samples)} samples, then the paper’s in grey.`,
      inTable.some(({ window }) => window.endsWith('folded'))
        ? 'The folded test’s rates are compared with a separate simulation of ours.'
        : '',
      `${inTable.length - differing.length} of ${inTable.length} agree within 4.5 standard errors and rounding.`,
      differing.length > 0 ? 'A triangle marks the others.' : '',
      differing.some(isKnownException)
        ? 'LR3 on the wide window is a known difference whose cause has not been found.'
        : '',
    ];
    return table(
      ['Window', 'True model', numeric('Days'), 'CVT', ...tests.map((test) => numeric(test, helpOn(test)))],
      rows,
      {
        title: name === 'follow-up' ? PAPER_TABLES[name] : `Table ${name}: ${PAPER_TABLES[name]}`,
        note: note.filter(Boolean).join(' '),
      },
    );
  });
}
