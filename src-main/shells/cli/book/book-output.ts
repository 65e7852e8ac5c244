// The book, as `list` prints it.
import type { ResultOf } from '../../../api/operations/index.ts';
import { sheetOf, type Sheet } from '../../../export/sheets.ts';
import { list, numeric, table, type Block } from '../../../presentation/blocks.ts';
import { count, counted } from '../../../words.ts';
import { deskFields, deskTable, columnsInUse } from '../../../presentation/book/desk-columns.ts';

type Row = ResultOf<'book.page'>['rows'][number];

export function bookSheet(rows: Row[]): Sheet {
  return sheetOf<Row>(
    'Book',
    {
      ...deskFields('name', 'institution'),
      tags: (row) => row.tags.join(', '),
      days: (row) => row.days,
      run: (row) => row.run?.id ?? null,
      ...deskFields('verdict', 'p', 'bookP', 'cause', 'zone', 'stale', 'dataStatus', 'worstLoss', 'severeLosses'),
      desk: (row) => row.desk,
      model: (row) => row.model,
      group: (row) => row.groups.join(' / '),
      ...deskFields('missingVar', 'watch', 'eligibility', 'opinion'),
      from: (row) => row.run?.summary.from ?? null,
      to: (row) => row.run?.summary.to ?? null,
    },
    rows,
  );
}

export function bookBlocks(rows: Row[]): Block[] {
  const stale = rows.filter(({ run }) => run?.stale).length;
  const listing = deskTable(rows, [
    'name',
    'institution',
    'verdict',
    'p',
    'bookP',
    'cause',
    ...columnsInUse(rows, ['missingVar', 'zone', 'eligibility', 'opinion', 'worstLoss', 'remarks']),
  ]);
  const daysText = ({ run, days }: Row): string =>
    (run && run.summary.days !== days ? `${count(run.summary.days)} of ` : '') + count(days);
  return [
    table(
      listing.columns.toSpliced(2, 0, numeric('Days')),
      listing.rows.map((cells, i) => cells.toSpliced(2, 0, daysText(rows[i]))),
    ),
    list([
      ...rows
        .filter(({ doubts }) => doubts.length > 0)
        .map(({ name, doubts }) => `${name} is in doubt: ${doubts.join('; ')}.`),
      ...(stale > 0 ? [`To test the newer data or decisions of ${counted(stale, 'portfolio')}, use run --stale.`] : []),
    ]),
  ];
}
