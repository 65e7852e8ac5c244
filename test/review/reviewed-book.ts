import * as XLSX from '@e965/xlsx';
import { onTestFinished } from 'vitest';
import { Application } from '../../src-main/api/application.ts';
import { createHandler } from '../../src-main/api/handler.ts';
import { weekdays } from '../../src-main/portfolio/trading-days.ts';
import { bookCsv, deskRows } from '../helpers.ts';
import { scratchFolder } from '../scratch.ts';

/** A sound desk whose only exceptions are on the given dates, each with its multiple of VaR. */
export function deskLosing(multiples: Record<string, number>, days = 300, seed = 1) {
  const dates = weekdays(days);
  for (const date of Object.keys(multiples)) if (!dates.includes(date)) throw new Error(`${date} is not a day.`);
  return deskRows(days, seed).map(([date, pnl, valueAtRisk]) => [
    date,
    date in multiples ? Math.round(-multiples[date] * valueAtRisk) : Math.max(pnl, Math.round(-0.9 * valueAtRisk)),
    valueAtRisk,
  ]);
}

/** An application with an empty workspace, reached as a window reaches it. */
export async function reviewedBook() {
  const application = new Application({ shell: { name: 'cli' }, folder: scratchFolder() });
  onTestFinished(() => application.close());
  await application.openFirst();
  const handler = createHandler(application);
  const send = async (route, method, body?) => {
    const response = await handler(new Request(`http://localhost/api/${route}`, { method, body }));
    if (!response.ok) throw new Error((await response.json()).message);
    return response;
  };
  const call = async (name, input = {}) => (await send(`call/${name}`, 'POST', JSON.stringify(input))).json();
  const upload = async (name, contents) => (await send(`uploads?name=${name}`, 'POST', contents)).json();
  return {
    application,
    call,
    upload,
    async add(desks, institution = '', columns = 'pnl,var_99', isDated = true) {
      const csv = bookCsv(desks).replace('date,pnl,var_99,pit', `${isDated ? 'date,' : ''}${columns}`);
      await call('imports.commit', {
        files: [{ id: await upload('book.csv', csv) }],
        institution,
        acceptRestatements: true,
      });
    },
    async run(settings = {}) {
      const configuration = { battery: 'none', simulations: 199, ...settings };
      await call('runs.start', { portfolioIds: await call('book.ids'), configuration });
    },
    /** The rows of the list for the bank, header first. */
    async sent() {
      const { file } = await call('exceptions.export');
      const workbook = XLSX.read(await (await send(`files/${file.id}`, 'GET')).arrayBuffer());
      return XLSX.utils.sheet_to_json(workbook.Sheets.Exceptions, { header: 1, defval: '' });
    },
    read: async (name, contents, options = {}) =>
      call('exceptions.readAnswers', { fileId: await upload(name, contents), ...options }),
    async explanations() {
      const { rows } = await call('exceptions.list', { all: true });
      const given = rows.filter(({ cause, text }) => cause || text);
      return Object.fromEntries(given.map((row) => [`${row.portfolioName} ${row.day}`, [row.cause, row.text]]));
    },
  };
}

export function workbookOf(sheets: Record<string, unknown[][]>, bookType = 'xlsx') {
  const workbook = XLSX.utils.book_new();
  for (const [name, rows] of Object.entries(sheets))
    XLSX.utils.book_append_sheet(workbook, XLSX.utils.aoa_to_sheet(rows), name);
  return XLSX.write(workbook, { type: 'buffer', bookType });
}
