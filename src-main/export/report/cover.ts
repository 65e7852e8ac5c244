import { facts, table, type Facts, type Table } from '../../presentation/blocks.ts';
import type { OfRun } from '../../review/runs/run-view.ts';
import type { StoredRun } from '../../review/runs/stored-run.ts';
import { count, counted, listed, shortened, timeText } from '../../words.ts';
import type { Section } from './document.ts';
import { rulesOf } from './summary-section.ts';

const LONGEST_ENTRY = 90;

/** With the number of portfolios that each holds, unless all are one's. Empty where none is stated. */
function institutionsOf(runs: StoredRun[]): string {
  const groups = [...Map.groupBy(runs, ({ institution }) => institution)].sort(([, a], [, b]) => b.length - a.length);
  if (groups.length === 1) return groups[0][0];
  const stated = groups
    .filter(([name]) => name)
    .map(([name, { length }]) => `${name} for ${counted(length, 'portfolio')}`);
  const unstated = runs.filter(({ institution }) => !institution).length;
  return listed(stated, 4) + (unstated > 0 ? `; none is stated for ${count(unstated)}` : '');
}

function periodOf(runs: StoredRun[]): string {
  const dated = runs.map(({ summary }) => summary).filter(({ from }) => /^\d/.test(from));
  if (dated.length === 0) return 'Undated';
  const [starts, ends] = [dated.map(({ from }) => from).sort(), dated.map(({ to }) => to).sort()];
  const differ = dated.length < runs.length || starts[0] !== starts.at(-1) || ends[0] !== ends.at(-1);
  return `${starts[0]} to ${ends.at(-1)}${differ ? '; not every desk covers all of it' : ''}`;
}

function signOffOf(runs: StoredRun[]): string {
  const signed = runs.filter(({ signedOff }) => signedOff).length;
  if (runs.length === 1) return signed === 1 ? 'Signed off' : 'Not signed off';
  return `${count(signed)} of ${counted(runs.length, 'run')} signed off`;
}

export interface CoverWords {
  institution: string;
  /** What the report leaves out, if anything. */
  scope: string;
  preparer: string;
  issue: boolean;
}

export function coverOf(desks: OfRun[], { institution, scope, preparer, issue }: CoverWords): Facts {
  const runs = desks.map(({ run }) => run);
  const items: Facts['items'] = [
    ['Institution', institution || institutionsOf(runs) || 'Not stated'],
    ['Period', periodOf(runs)],
    ['Rules', rulesOf(desks)],
    ['Scope', scope],
    ['Sign-off', signOffOf(runs)],
    ['Prepared by', preparer],
    [issue ? 'Issued on' : 'Prepared on', timeText(new Date().toISOString())],
  ];
  return facts(items.filter(([, value]) => value));
}

export function contentsOf(entries: Pick<Section, 'id' | 'title'>[]): Table {
  return table(
    [
      { label: '', width: 10 },
      { label: '', numeric: true },
    ],
    entries.map(({ id, title }) => [shortened(title, LONGEST_ENTRY), { text: '', pageOf: id }]),
    { title: 'Contents' },
  );
}
