// The book, as `list` prints it.
import type { ResultOf } from '../../../api/operations/index.ts';
import { sheetOf, type Sheet } from '../../../export/sheets.ts';
import { list, numeric, table, type Block } from '../../../presentation/blocks.ts';
import { count, counted } from '../../../words.ts';

type Row = ResultOf<'book.page'>['rows'][number];
type BookP = ResultOf<'book.overview'>['bookP'];

const isStale = ({ stale }: Row): boolean => stale;

export function bookSheet(rows: Row[], bookP: BookP): Sheet {
  return sheetOf<Row>(
    'Book',
    {
      portfolio: (row) => row.name,
      institution: (row) => row.institution,
      tags: (row) => row.tags.join(', '),
      days: (row) => row.days,
      run: (row) => row.latestRun?.id ?? null,
      verdict: (row) => row.latestRun?.summary.outcome ?? null,
      p_simulated: (row) => row.latestRun?.summary.pValue ?? null,
      p_book: (row) => bookP[row.id]?.value ?? null,
      direction: (row) => row.latestRun?.summary.direction ?? null,
      zone: (row) => row.latestRun?.summary.zone ?? null,
      stale: (row) => (isStale(row) ? 'yes' : 'no'),
      data_status: (row) => (row.doubts.length > 0 ? 'doubtful' : 'sound'),
      worst_loss: (row) => row.latestRun?.summary.worstLoss?.multiple ?? null,
      severe_losses: (row) => row.latestRun?.summary.severeLosses ?? null,
      desk: (row) => row.desk,
      model: (row) => row.model,
      group: (row) => row.groups.join(' / '),
    },
    rows,
  );
}

export function bookBlocks(rows: Row[], bookP: BookP): Block[] {
  const stale = rows.filter(isStale).length;
  const lines = rows.map((row) => {
    const { id, name, institution, days, cells, doubts, latestRun } = row;
    return [
      name,
      institution,
      isStale(row) ? `${count(latestRun?.summary.days ?? 0)} of ${count(days)}` : count(days),
      cells?.verdict ?? { text: 'Never run', detail: doubts.length > 0 ? 'in doubt' : undefined },
      cells?.p ?? '',
      bookP[id]?.text ?? '',
      latestRun?.summary.direction ?? '',
      cells?.zone ?? '',
      cells?.worstLoss ?? '',
    ];
  });
  const columns = [
    'Portfolio',
    'Institution',
    numeric('Days'),
    'Verdict',
    numeric('p'),
    numeric('Book p'),
    'Diagnosis',
  ];
  return [
    table([...columns, 'Traffic light', numeric('Worst loss / VaR')], lines),
    list([
      ...rows
        .filter(({ doubts }) => doubts.length > 0)
        .map(({ name, doubts }) => `${name} is in doubt: ${doubts.join('; ')}.`),
      ...(stale > 0 ? [`To test the newer data of ${counted(stale, 'portfolio')}, use run --stale.`] : []),
    ]),
  ];
}
