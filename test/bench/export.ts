import path from 'node:path';
import { writeBook } from './book.ts';
import { timeCommand } from './command.ts';
import { atMost, seconds, type Row } from './row.ts';
import { inScratchFolder } from './scratch.ts';

/** The whole `export` command, on desks of 2,500 days with one run each. */
async function exportsOf(folder: string, desks: number) {
  const file = (ending: string): string => path.join(folder, `${desks}.${ending}`);
  const command = (...words: string[]) => timeCommand([...words, '--workspace', file('sbw')], folder);
  await command('import', writeBook(file('in.csv'), desks, 2500));
  await command('run', '--simulations', '0');
  return {
    XLSX: await command('export', '--out', file('xlsx')),
    CSV: await command('export', '--sheet', 'data', '--out', file('csv')),
  };
}

export function benchExport(): Promise<Row[]> {
  return inScratchFolder(async (folder) => {
    const [small, large] = [await exportsOf(folder, 40), await exportsOf(folder, 400)];
    return (['XLSX', 'CSV'] as const).flatMap((format) => {
      const [few, many] = [small[format], large[format]];
      return [
        atMost(`${format} of 400 desks of 2,500 days, peak memory`, many.peakMegabytes, 500, 'MB'),
        atMost('That memory against 40 desks', many.peakMegabytes / few.peakMegabytes, 2.5),
        atMost(`Its time against 40 desks ${seconds(many.seconds, few.seconds)}`, many.seconds / few.seconds, 12),
      ];
    });
  });
}
