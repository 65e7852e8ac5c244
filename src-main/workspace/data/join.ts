// Two portfolios that are one. One takes over the other's files, names and notes, and the other keeps only its runs.
import { UserError } from '../../user-error.ts';
import { counted } from '../../words.ts';
import { refreshBookLine } from '../book-line.ts';
import type { Store } from '../file/store.ts';
import { record } from '../ledger/entry.ts';
import { sameInstitution } from '../institution-key.ts';
import { getPortfolio, isNameTaken, tidyTags, titleOf, type Portfolio } from '../portfolio-rows.ts';
import { line, quoted } from '../text.ts';
import { carryNotes, countNotes, type NoteCounts } from './carry-notes.ts';
import { standingVersions, storedLayer, type StandingVersion } from './layers.ts';
import { mergeSeries } from './merge.ts';
import { periodOf, Pile, refuseMismatch, type Laid, type Period } from './pile.ts';
import { insertVersion, refreshPortfolio, retire } from './store-version.ts';

export interface JoinRequest {
  /** The one that leaves the book. */
  portfolioId: number;
  /** The one that stays, under its own name. */
  intoId: number;
}

/** The period is that of the two together. */
export interface JoinPlan extends Period {
  name: string;
  intoName: string;
  /** The values on which the two disagree. Those of the later file stand. */
  cellsRestated: number;
  carried: NoteCounts;
}

interface Joining {
  plan: JoinPlan;
  from: Portfolio;
  into: Portfolio;
  retired: StandingVersion[];
  laid: Laid[];
}

function refuseUnfit(from: Portfolio, into: Portfolio): void {
  if (from.id === into.id) throw new UserError(`${titleOf(from)} cannot be joined to itself.`);
  const empty = [from, into].find(({ withdrawn }) => withdrawn);
  if (empty) throw new UserError(`${titleOf(empty)} has no data in force, so it cannot be joined.`, 'withdrawn');
  if (from.institution !== '' && !sameInstitution(from.institution, into.institution)) {
    throw new UserError(`${titleOf(from)} and ${titleOf(into)} are not of one institution. Change one of them first.`);
  }
}

export function planJoin(store: Store, { portfolioId, intoId }: JoinRequest): Joining {
  const [from, into] = [portfolioId, intoId].map((id) => getPortfolio(store, id));
  refuseUnfit(from, into);
  const [theirs, own] = [portfolioId, intoId].map((id) => standingVersions(store, id));
  const [given, present] = [theirs, own].map((versions) => new Pile(store, versions).series);
  if (given && present) refuseMismatch(present, { name: from.name, fileName: theirs[0].fileName, series: given });
  const cellsRestated = given && present ? mergeSeries(present, given).restated.length : 0;
  if (!present?.dates && cellsRestated > 0) {
    throw new UserError(
      `Without dates, the days of ${titleOf(from)} cannot be placed among those of ${titleOf(into)}.`,
    );
  }
  // Where the two agree, the order of their files does not matter, and the runs of the one that stays remain in force.
  const order = cellsRestated > 0 ? [...own, ...theirs].sort((a, b) => a.batch - b.batch) : [...own, ...theirs];
  const first = order.findIndex((version, place) => version !== own[place]);
  const pile = new Pile(store, order.slice(0, first));
  const laid = order.slice(first).flatMap((version) => pile.lay(storedLayer(store, version)) ?? []);
  const carried = countNotes(store, portfolioId);
  const plan = { name: from.name, intoName: into.name, ...periodOf(pile.series), cellsRestated, carried };
  return { plan, from, into, retired: order.slice(first), laid };
}

/** Refuses with the code `restatement` where the two disagree on a day, unless that is accepted. */
export function join(store: Store, request: JoinRequest, why: string, acceptRestatements: boolean): JoinPlan {
  const { plan, from, into, retired, laid } = planJoin(store, request);
  if (plan.cellsRestated > 0 && !acceptRestatements) {
    throw new UserError(
      `${titleOf(from)} and ${titleOf(into)} differ in ${counted(plan.cellsRestated, 'value')} on days that both have, so they may be two desks. Nothing is joined until that is accepted.`,
      'restatement',
    );
  }
  const reason = `${quoted(from.name)} was joined to ${quoted(into.name)}.${why && ` ${line(why)}`}`;
  record(store, 'portfolio-join', (entry) => {
    for (const version of retired.filter(({ portfolioId }) => portfolioId === from.id)) {
      retire(entry, version, { kind: 'joined', reason });
    }
    const joined = store.all<{ id: number }>('SELECT id FROM portfolios WHERE ? IN (id, joined_to)', from.id);
    for (const { id } of joined) entry.update('portfolios', id, { joined_to: into.id });
    // It gives up its names, which now lead to the other.
    const name = [`${from.name} (joined)`, `${from.name} (joined, ${from.id})`].find(
      (one) => !isNameTaken(store, { ...from, name: one }),
    );
    const formerNames = JSON.stringify([...new Set([...from.formerNames, from.name, from.desk])]);
    entry.update('portfolios', from.id, { name: name ?? from.name, desk: null, former_names: formerNames });
    refreshBookLine(store, entry, from.id);
    entry.says(`Gave the files and notes of ${titleOf(from)} to ${titleOf(into)}.`, from.id);
  });
  record(store, 'portfolio-join', (entry) => {
    for (const version of retired.filter(({ portfolioId }) => portfolioId === into.id)) {
      retire(entry, version, { kind: 'built-on', reason });
    }
    for (const version of laid) insertVersion(store, entry, into.id, version);
    entry.update('portfolios', into.id, {
      tags: JSON.stringify(tidyTags([...into.tags, ...from.tags])),
      notes: [...new Set([into.notes, from.notes])].filter(Boolean).join('\n\n'),
    });
    carryNotes(store, entry, from.id, into.id);
    refreshPortfolio(store, entry, into.id);
    const outcome = `which now has ${counted(plan.days, 'day')}.${why && ` Reason: ${line(why)}`}`;
    entry.says(`Joined ${titleOf(from)} to ${titleOf(into)}, ${outcome}`, into.id);
  });
  return plan;
}
