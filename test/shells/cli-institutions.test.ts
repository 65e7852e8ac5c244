import fs from 'node:fs';
import * as XLSX from '@e965/xlsx';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { deskRows, pdfPages } from '../helpers.ts';
import { reviewedBook } from '../review/reviewed-book.ts';
import { commandLine } from './command.ts';

async function textOf(name: string, bytes: Buffer) {
  if (name.endsWith('.pdf')) return (await pdfPages(bytes)).join(' ');
  if (name.endsWith('.csv')) return bytes.toString();
  if (name.endsWith('.xlsx'))
    return Object.values(XLSX.read(bytes).Sheets)
      .map((sheet) => XLSX.utils.sheet_to_csv(sheet))
      .join();
  const parts = Object.entries(unzipSync(bytes)).filter(([part]) => part.endsWith('.xml'));
  return parts.map(([, xml]) => strFromU8(xml)).join();
}

/** Two quarters of a bank, in which every word that can be entered begins with its mark. */
async function enter({ add, call, upload }, mark: string, seed: number) {
  const institution = `${mark}bank`;
  const desks = { FX: deskRows(360, seed, { volatility: 1.5 }), [`${mark}desk`]: deskRows(360, seed + 1) };
  const configuration = { name: `${mark}policy`, battery: 'none', simulations: 199 };
  await add(desks, institution, 'pnl,var_99,pit');
  const portfolioIds = await call('book.ids', { institution });
  const { id: portfolioId } = await call('portfolios.find', { name: 'FX', institution });
  for (const last of [299, 359]) {
    const { id } = await call('reviews.start', { institution, to: desks.FX[last][0], configuration });
    const { runIds } = await call('runs.start', { portfolioIds });
    const [{ day }] = (await call('exceptions.list', { portfolioIds: [portfolioId] })).rows;
    await call('days.comment', { portfolioId, day, text: `${mark}explanation`, cause: 'other' });
    await call('runs.comment', { id: runIds[0], text: `${mark}comment` });
    const terms = { severity: 'high', owner: `${mark}owner`, due: '2030-01-31' };
    const [onDesk, onBook, dropped] = await call('actions.add', {
      actions: [
        { ...terms, portfolioId, text: `${mark}deskaction` },
        { ...terms, portfolioId: null, institution, text: `${mark}bookaction` },
        { ...terms, portfolioId: null, institution, text: `${mark}oldaction` },
      ],
    });
    await call('actions.update', { id: onBook.id, due: '2031-01-31', note: `${mark}extension` });
    await call('actions.update', { id: dropped.id, status: 'dropped', note: `${mark}dropping` });
    await call('attachments.add', { to: { actionId: onDesk.id }, fileId: await upload(`${mark}letter.txt`, 'Dear') });
    await call('reviews.giveOpinion', { id, portfolioId, opinion: 'not-fit', reasons: `${mark}reasons` });
    await call('reviews.setOpening', { id, text: `${mark}opening` });
    for (const role of ['preparer', 'reviewer']) await call('reviews.sign', { id, role, name: `${mark}${role}` });
  }
}

test('no word entered for one bank is in any file made for another', { timeout: 300_000 }, async () => {
  const book = await reviewedBook();
  await enter(book, 'Zebra', 1);
  await enter(book, 'Quokka', 3);
  await book.call('actions.add', { actions: [{ portfolioId: null, text: 'Everyonesaction', severity: 'low' }] });
  const cli = commandLine();
  const forBank = ['--workspace', book.application.workspace.path, '--institution', 'Zebrabank'];
  cli.succeed('report', '--form', 'committee', '--issue', '--out', 'paper.pdf', ...forBank);
  cli.succeed('report', '--out', 'whole.docx', ...forBank);
  cli.succeed('report', '--per-desk', '--out', 'desk.pdf', ...forBank);
  cli.succeed('export', '--out', 'results.xlsx', ...forBank);
  cli.succeed('exceptions', '--out', 'ask.xlsx', ...forBank);
  for (const words of [
    'action list --all',
    'review show',
    'attachment list',
    'exceptions --all',
    'log',
    'issued',
    'history',
  ])
    cli.write(`${words}.csv`, cli.succeed(...words.split(' '), '--format', 'csv', ...forBank));

  const names = fs.readdirSync(cli.folder).filter((name) => /\.(pdf|docx|xlsx|csv)$/.test(name));
  const texts = Object.fromEntries(
    await Promise.all(names.map(async (name) => [name, await textOf(name, cli.read(name))])),
  );
  expect(names.filter((name) => /quokka/i.test(name + texts[name]))).toEqual([]);
  expect(names.filter((name) => name.endsWith('.pdf'))).toHaveLength(4);
  const own = ['explanation', 'deskaction', 'bookaction', 'extension', 'dropping', 'letter', 'reasons', 'reviewer'];
  expect(
    [...own.map((word) => `Zebra${word}`), 'Everyonesaction'].filter((word) => !texts['whole.docx'].includes(word)),
  ).toEqual([]);
  expect(texts['paper.pdf']).toContain('Zebraopening');
  expect(texts['log.csv']).toMatch(
    /Issued report.*Zebrareviewer signed.*Zebraopening.*Zebradropping.*Started the review/s,
  );
});
