import fs from 'node:fs';
import path from 'node:path';
import { gatherDailyFiles, readSource, type SourceFile } from '../../src-main/import/index.ts';
import { weekdays } from '../../src-main/portfolio/trading-days.ts';
import { importFileOf } from '../../src-main/review/data/stored-reading.ts';
import { openWorkspace } from '../../src-main/workspace/index.ts';
import { simulatedDesk } from '../import/fixtures.ts';
import { ACTOR } from './samples.ts';
import { atMost, type Row } from '../bench/row.ts';

const [DESKS, HISTORY, YEAR] = [30, 2500, 250];

/** The size of a workspace that got a year in daily files, against one that got the same days in one file. */
export function measureDailyFiles(folder: string): Row[] {
  const dates = weekdays(HISTORY + YEAR, '2014-01-01');
  const desks = Array.from({ length: DESKS }, (_, desk) => simulatedDesk(desk + 1, dates.length, dates));
  const fileOf = (from: number, to: number): SourceFile => {
    const rows = desks.flatMap(({ pnl, var99, pit }, desk) =>
      dates
        .slice(from, to)
        .map((date, row) => [`Desk ${desk}`, date, pnl[from + row], var99[from + row], pit[from + row]].join()),
    );
    return { name: `risk_${dates[to - 1]}.csv`, bytes: Buffer.from(['desk,date,pnl,var_99,pit', ...rows].join('\n')) };
  };
  let made = 0;
  const sizeOf = (files: SourceFile[]): number => {
    const workspace = openWorkspace(path.join(folder, `daily-${made++}.sbw`), { actor: ACTOR, create: true });
    for (const file of files)
      workspace.imports.commit({ files: [importFileOf(file.bytes, readSource(file), { choices: {} })] });
    workspace.close();
    return fs.statSync(workspace.path).size / 1e6;
  };
  const row = (name: string, daily: number, whole: number): Row =>
    atMost(`${name}: size against one file (${daily.toFixed(1)} MB, ${whole.toFixed(1)} MB)`, daily / whole, 3);

  const days = Array.from({ length: YEAR }, (_, day) => fileOf(HISTORY + day, HISTORY + day + 1));
  const [whole, year] = [0, HISTORY].map((from) => sizeOf([fileOf(from, dates.length)]));
  return [
    row('A year of daily files, one by one, on 30 desks of 2,500 days', sizeOf([fileOf(0, HISTORY), ...days]), whole),
    row(
      'A year of daily files of 30 new desks, together',
      sizeOf(gatherDailyFiles(days).map(({ file }) => file)),
      year,
    ),
    row('A year of daily files of 30 new desks, one by one', sizeOf(days), year),
  ];
}
