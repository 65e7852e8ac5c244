// Whether desks that each pass are wrong in the same direction, or on the same days.
import { binomialAtLeast, normalCdf } from '../../engine/numerics/distributions.ts';
import { holm } from '../../engine/simulation/multiplicity.ts';
import { jointZ } from '../../engine/spectral/joint.ts';
import { isoDate } from '../../portfolio/trading-days.ts';
import type { DeskEvidence } from './book-desk.ts';
import { compareLabels } from '../../words.ts';

export interface BookDesk {
  name: string;
  /** Equal for the models of one desk. */
  desk: string;
  model: string | null;
  /** Outermost first. */
  groups: string[];
  isParent: boolean;
  inDoubt: boolean;
  stale: boolean;
  /** Or why the desk cannot join. Asked for only where the desk is chosen. */
  evidence(): DeskEvidence | string;
}

export interface JointResult {
  /** Empty for the whole book. */
  group: string[];
  desks: number;
  deskDays: number;
  exceptions: number;
  expected: number;
  z: number;
  /** One-sided: small where the desks understate risk. */
  pValue: number;
  /** By Holm over the groups. The whole book's is its own p-value. */
  adjusted: number;
  rejected: boolean;
}

/** A date on which more desks had an exception than independent desks would on any date. */
export interface CrowdedDay {
  date: string;
  desks: string[];
  reporting: number;
  expected: number;
  /** Adjusted for the number of dates. */
  pValue: number;
}

export interface BookTest {
  significance: number;
  whole: JointResult;
  groups: JointResult[];
  calendar: string[];
  /** In the order of their groups, with their exceptions as positions in the calendar. */
  desks: (Omit<BookDesk, 'evidence'> & { hasPit: boolean; exceptions: number[] })[];
  /** The most crowded first. */
  crowdedDays: CrowdedDay[];
  leftOut: { name: string; reason: string }[];
}

type Member = Omit<BookDesk, 'evidence'> & DeskEvidence;

/** A parent repeats its children's P&L, and so does a second model. The model without a name leads, or else the first. */
function chooseMembers(desks: BookDesk[]): { members: Member[]; leftOut: BookTest['leftOut'] } {
  const leading = new Map<string, BookDesk>();
  for (const desk of desks.filter(({ isParent }) => !isParent)) {
    if (!leading.has(desk.desk) || desk.model === null) leading.set(desk.desk, desk);
  }
  const members: Member[] = [];
  const leftOut: BookTest['leftOut'] = [];
  for (const desk of desks) {
    const { evidence, ...placed } = desk;
    const repeats = desk.isParent ? 'a total of other desks' : 'another model of a desk';
    const found = leading.get(desk.desk) === desk ? evidence() : repeats;
    if (typeof found === 'string') leftOut.push({ name: desk.name, reason: found });
    else members.push({ ...placed, ...found });
  }
  const place = ({ groups, name }: Member): string => [...groups, name].join(' / ');
  return { members: members.sort((a, b) => compareLabels(place(a), place(b))), leftOut };
}

/** Turns the members' dates into positions among all the dates that any of them has. */
function onOneCalendar(members: Member[]): { calendar: string[]; placed: Member[] } {
  const all = new Set<number>();
  for (const { tested, judged } of members) for (const days of [tested.dates, judged]) days.forEach((d) => all.add(d));
  const days = [...all].sort((a, b) => a - b);
  const positions = new Map(days.map((day, position) => [day, position]));
  const place = (dates: Int32Array): Int32Array => dates.map((day) => positions.get(day) as number);
  const placed = members.map((member) => ({
    ...member,
    tested: { ...member.tested, dates: place(member.tested.dates) },
    judged: place(member.judged),
    exceptions: place(member.exceptions),
  }));
  return { calendar: days.map(isoDate), placed };
}

/** Each level of the hierarchy that holds at least two desks, and fewer than the level above it. */
function groupsOf(members: Member[], above: string[] = []): { group: string[]; members: Member[] }[] {
  const byName = Map.groupBy(members, ({ groups }) => groups.at(above.length));
  return [...byName].flatMap(([name, inside]) => {
    if (name === undefined || inside.length < 2) return [];
    const group = [...above, name];
    return [...(inside.length < members.length ? [{ group, members: inside }] : []), ...groupsOf(inside, group)];
  });
}

function testTogether(group: string[], members: Member[], dates: number): Omit<JointResult, 'adjusted' | 'rejected'> {
  const total = (of: (member: Member) => number): number => members.reduce((sum, member) => sum + of(member), 0);
  const z = jointZ(
    members.map(({ tested }) => tested),
    dates,
  );
  return {
    group,
    desks: members.length,
    deskDays: total(({ tested }) => tested.dates.length),
    exceptions: total(({ exceptions }) => exceptions.length),
    expected: total(({ judged, exceptionRate }) => judged.length * exceptionRate),
    z,
    pValue: normalCdf(-z),
  };
}

/** Each desk fails at its own rate, so that a poor model alone crowds no day. With unequal rates the binomial errs high. */
function crowdedDays(members: Member[], calendar: string[], significance: number): CrowdedDay[] {
  const days = calendar.map((date) => ({ date, desks: [] as string[], reporting: 0, expected: 0 }));
  for (const { name, judged, exceptions, exceptionRate } of members) {
    const rate = Math.max(exceptionRate, exceptions.length / judged.length);
    for (const date of judged) {
      days[date].reporting++;
      days[date].expected += rate;
    }
    for (const date of exceptions) days[date].desks.push(name);
  }
  return days
    .filter(({ desks }) => desks.length > 1)
    .map((day) => {
      const chance = binomialAtLeast(day.desks.length, day.reporting, day.expected / day.reporting);
      return { ...day, pValue: chance * days.length };
    })
    .filter(({ pValue }) => pValue <= significance)
    .sort((a, b) => b.desks.length - a.desks.length);
}

/** Null where fewer than two desks can be tested together. */
export function testBook(desks: BookDesk[], significance: number): BookTest | null {
  const { members, leftOut } = chooseMembers(desks);
  if (members.length < 2) return null;
  const { calendar, placed } = onOneCalendar(members);
  const decided = (tested: ReturnType<typeof testTogether>, adjusted: number): JointResult => ({
    ...tested,
    adjusted,
    rejected: adjusted <= significance,
  });
  const whole = testTogether([], placed, calendar.length);
  const groups = groupsOf(placed).map(({ group, members }) => testTogether(group, members, calendar.length));
  const adjusted = holm(groups.map(({ pValue }) => pValue));
  return {
    significance,
    whole: decided(whole, whole.pValue),
    groups: groups.map((group, i) => decided(group, adjusted[i] ?? 1)),
    calendar,
    desks: placed.map(({ tested, judged, exceptionRate, exceptions, ...desk }) => ({
      ...desk,
      exceptions: [...exceptions],
    })),
    crowdedDays: crowdedDays(placed, calendar, significance),
    leftOut,
  };
}
