import { UserError } from '../../user-error.ts';
import { counted } from '../../words.ts';
import { refreshBookLine } from '../book-line.ts';
import type { Store } from '../file/store.ts';
import { exactJson } from '../json.ts';
import { record, type Entry } from '../ledger/entry.ts';
import { sha256 } from '../ledger/hash.ts';
import { tidyTags, titleOf, updatePortfolio } from '../portfolios.ts';
import { line, quoted } from '../text.ts';
import { planOf, planTracks } from './plan.ts';
import type { ImportFile, ImportPlan, ImportRequest, PlannedPortfolio, Step, Track } from './plan.ts';
import { dataHash, encodeSeries } from './series-row.ts';

export interface CommitOptions {
  acceptRestatements?: boolean;
  /** Of the plan that was shown. If the import would now do something else, it is refused with the code `stale-plan`. */
  fingerprint?: string;
}

export interface ImportedPortfolio extends PlannedPortfolio {
  portfolioId: number;
  /** The version that this file made, or where it changed nothing the one in force. */
  dataVersionId: number;
}

const RESTATEMENTS_LISTED = 20;

export class Imports {
  readonly #store: Store;

  constructor(store: Store) {
    this.#store = store;
  }

  /** Only reads. Like `commit`, it can refuse with the codes `ambiguous-portfolio` and `dates-mismatch`. */
  plan(request: ImportRequest): ImportPlan {
    return this.#store.read(() => planOf(planTracks(this.#store, request)));
  }

  /** All of it is stored or none. Restatements that are not accepted are refused with the code `restatement`. */
  commit(request: ImportRequest, options: CommitOptions = {}): { portfolios: ImportedPortfolio[] } {
    const store = this.#store;
    return store.write(() => {
      const tracks = planTracks(store, request);
      const plan = planOf(tracks);
      if (options.fingerprint !== undefined && options.fingerprint !== plan.fingerprint) {
        throw new UserError(
          'The workspace has changed since this import was previewed. Preview it again.',
          'stale-plan',
        );
      }
      if (!options.acceptRestatements) refuseRestatements(plan);
      const changes = plan.portfolios.filter((planned) => planned.status !== 'unchanged');
      const importIds = request.files.map((file, index) =>
        changes.some((planned) => planned.fileIndex === index) ? storeFile(store, file) : null,
      );
      const tags = tidyTags(request.tags ?? []);
      return { portfolios: tracks.flatMap((track) => storeTrack(store, track, importIds, tags)) };
    });
  }
}

function refuseRestatements(plan: ImportPlan): void {
  const total = plan.portfolios.reduce((sum, planned) => sum + planned.restated.length, 0);
  if (total === 0) return;
  const lines = plan.portfolios
    .flatMap((planned) => planned.restated.slice(0, RESTATEMENTS_LISTED).map((cell) => ({ planned, cell })))
    .slice(0, RESTATEMENTS_LISTED)
    .map(
      ({ planned, cell }) =>
        `${titleOf(planned)}, ${cell.day}, ${cell.column}: was ${cell.old ?? 'blank'}, is ${cell.new ?? 'blank'} in ${planned.fileName}`,
    );
  if (total > lines.length) lines.push(`and ${counted(total - lines.length, 'more value')}`);
  const heading = `This import restates ${counted(total, 'earlier value')}. Nothing is imported until that is accepted.`;
  throw new UserError([heading, ...lines].join('\n'), 'restatement');
}

function storeFile(store: Store, file: ImportFile): number {
  const hash = sha256(file.bytes);
  const name = line(file.name);
  return record(store, 'import', (entry) => {
    const known = store.one<{ id: number }>('SELECT id FROM source_files WHERE sha256 = ?', hash);
    entry.says(`Imported the file ${quoted(name)}, with SHA-256 ${hash}.`);
    return entry.insert('imports', {
      source_file_id: known?.id ?? entry.insert('source_files', { sha256: hash, bytes: file.bytes }),
      file_name: name,
      at: entry.at,
      actor: entry.actor,
      reading: exactJson(file.reading),
    });
  });
}

function storeTrack(store: Store, track: Track, importIds: (number | null)[], tags: string[]): ImportedPortfolio[] {
  let place =
    track.portfolio && track.versionId ? { portfolioId: track.portfolio.id, dataVersionId: track.versionId } : null;
  return track.steps.map((step) => {
    const { planned } = step;
    if (place && planned.status === 'unchanged') return { ...planned, ...place };
    if (place) updatePortfolio(store, place.portfolioId, { institution: planned.institution });
    place = record(store, 'data-version', (entry) => {
      const portfolioId = place?.portfolioId ?? insertPortfolio(entry, planned, tags);
      const origin = {
        portfolio_id: portfolioId,
        import_id: importIds[planned.fileIndex],
        name_in_file: track.nameInFile,
      };
      return { portfolioId, dataVersionId: insertVersion(store, entry, step, origin) };
    });
    return { ...planned, ...place };
  });
}

function insertPortfolio(entry: Entry, { name, institution }: PlannedPortfolio, tags: string[]): number {
  const details = { name, institution, tags: JSON.stringify(tags), notes: '', archived: 0 };
  return entry.insert('portfolios', { ...details, created_at: entry.at });
}

function insertVersion(
  store: Store,
  entry: Entry,
  { planned, series }: Step,
  origin: { portfolio_id: number; import_id: number | null; name_in_file: string },
): number {
  const row = encodeSeries(series);
  const number = store.count('data_versions WHERE portfolio_id = ?', origin.portfolio_id) + 1;
  const id = entry.insert('data_versions', {
    ...origin,
    number,
    days: planned.days,
    first_day: planned.firstDay,
    last_day: planned.lastDay,
    days_added: planned.daysAdded,
    cells_restated: planned.restated.length,
    data_hash: dataHash(row),
    log_sequence: entry.sequence,
  });
  entry.insert('series', { id, ...row });
  refreshBookLine(store, entry, origin.portfolio_id);
  entry.says(versionSentence(planned, number), origin.portfolio_id);
  return id;
}

function versionSentence(planned: PlannedPortfolio, number: number): string {
  const days = counted(planned.daysAdded, 'day');
  const subject = `${titleOf(planned)} from ${quoted(planned.fileName)}`;
  if (planned.status === 'new') return `Created ${subject}, with ${days}.`;
  const accepted =
    planned.status === 'restates' ? ` and accepting ${counted(planned.restated.length, 'restated value')}` : '';
  return `Made data version ${number} of ${subject}, adding ${days}${accepted}.`;
}
