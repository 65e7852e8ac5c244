import type { MadeReport } from '../../src-main/api/report-delivery.ts';
import { notify, track } from '../lib/activity.svelte.ts';
import { call, Refusal, type InputOf } from '../lib/api.ts';
import { saveFile } from '../lib/files.ts';
import { counted } from '../lib/format.ts';
import { session } from '../lib/session.svelte.ts';
import { complete, picturesOf, showForPrinting } from './printing.ts';
import { typeset } from './typeset.ts';

type Request = InputOf<'reports.hold'>;

/** Through the browser's own dialog, which gives us no file back. */
async function printHere(request: Request): Promise<MadeReport[]> {
  if (request.issue || request.perDesk) {
    throw new Error(
      'This computer lets the browser make a PDF only through its print dialog, one report at a time, and such a file cannot be issued. Choose DOCX.',
    );
  }
  const [id] = await track('Writing the report', 'reports.hold', request);
  const report = await call('reports.held', { id, last: true });
  addEventListener('afterprint', showForPrinting(await complete(typeset(report)), report), { once: true });
  notify('In the print dialog, choose to save as PDF.');
  print();
  return [];
}

async function drawHere(request: Request): Promise<MadeReport[]> {
  const ids = await track('Writing the report', 'reports.hold', { ...request, format: 'docx' });
  notify('Drawing the report’s charts.');
  const drawn: { id: string; pictures: string[] }[] = [];
  for (const id of ids) drawn.push({ id, pictures: await complete(picturesOf(await call('reports.held', { id }))) });
  return track('Writing the report', 'reports.assemble', { drawn, issue: request.issue });
}

async function make(request: Request, format: 'pdf' | 'docx'): Promise<MadeReport[]> {
  try {
    const { files, warning } = await track('Writing the report', 'reports.make', { ...request, format });
    if (warning && !request.issue) notify(warning);
    return files;
  } catch (error) {
    if (!(error instanceof Refusal && error.code === 'no-printer')) throw error;
    return format === 'pdf' ? printHere(request) : drawHere(request);
  }
}

/** Several files go into one ZIP. */
export async function saveReport(request: Request, format: 'pdf' | 'docx'): Promise<void> {
  const files = await make(request, format);
  if (files.length === 0) return;
  if (request.issue) {
    session.revision++;
    const numbers = files.map(({ issued }) => issued).join(' and ');
    notify(
      files.length > 2
        ? `Issued ${counted(files.length, 'report')}.`
        : `Issued as report${files.length > 1 ? 's' : ''} ${numbers}.`,
    );
  }
  await saveFile(files.length > 1 ? await call('reports.zip', { ids: files.map(({ id }) => id) }) : files[0]);
}

export async function saveIssued(id: number): Promise<void> {
  await saveFile(await call('reports.file', { id }));
}
