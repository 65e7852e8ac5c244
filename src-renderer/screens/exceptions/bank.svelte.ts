// The list that goes to the bank, and what comes back.
import { call, upload, type ResultOf } from '../../lib/api.ts';
import { ask } from '../../lib/ask.svelte.ts';
import { chooseFiles, saveFile } from '../../lib/files.ts';
import { session } from '../../lib/session.svelte.ts';
import { worked, type Row } from './worklist.svelte.ts';

export interface Returned {
  file: File;
  read: ResultOf<'exceptions.readAnswers'>;
}

export const returned = $state({ files: [] as Returned[] });

/** One bank must not be sent another's losses, so a list is for one institution. */
export async function sendToBank(unexplained: Row[], chosen: string): Promise<void> {
  const byInstitution = Map.groupBy(unexplained, ({ institution }) => institution);
  const save = async (institution: string): Promise<void> => {
    const portfolioIds = [...Map.groupBy(byInstitution.get(institution) ?? [], (row) => row.portfolioId).keys()];
    await saveFile((await call('exceptions.export', { portfolioIds })).file);
  };
  const institutions = [...byInstitution.keys()];
  if (chosen && byInstitution.has(chosen)) return save(chosen);
  if (!chosen && institutions.length === 1) return save(institutions[0]);
  const options = institutions.map((name, i): [string, string] => [String(i), name || 'Desks with no institution']);
  ask({
    title: 'Which bank is it for?',
    text: 'The list holds only that institution’s desks.',
    fields: [{ name: 'index', label: 'Institution', value: '0', options }],
    action: 'Save XLSX',
    submit: ({ index }) => save(institutions[Number(index)]),
  });
}

export async function readAnswers(files: File[], replace = false): Promise<void> {
  for (const file of files) {
    const read = await call('exceptions.readAnswers', { fileId: await upload(file), replace });
    returned.files = [...returned.files.filter((earlier) => earlier.file.name !== file.name), { file, read }];
    worked.clear();
    session.revision++;
  }
}

export async function chooseAnswers(): Promise<void> {
  await readAnswers(await chooseFiles('.xlsx,.xlsm,.xls,.ods,.csv,.tsv,.txt', true));
}
