// Which of a file's names are one desk's, or one model's.
import { isNearName, nameKey, nameLikeness } from '../../portfolio/names.ts';
import { isoDate, LONGEST_HANDOVER } from '../../portfolio/trading-days.ts';
import { listed } from '../../words.ts';
import { CHOICE_FLAGS } from '../choices.ts';
import type { ReadingLog } from '../log.ts';
import { spanOf, type Block } from '../table/blocks.ts';
import { quoted } from '../wording.ts';

export interface Desk {
  blocks: Block[];
  /** The file's other names for it. */
  aliases: string[];
}

export function desksOf(blocks: Block[], log: ReadingLog): Map<string, Desk> {
  const chosen = new Map(Object.entries(log.choices.deskNames ?? {}));
  const byKey = new Map([...chosen].map(([desk, name]) => [nameKey(desk), name]));
  const written = Map.groupBy(blocks, ({ desk }) => desk);
  const named = new Map<string, Block[]>();
  for (const [desk, own] of written) {
    const name = chosen.get(desk) ?? byKey.get(nameKey(desk)) ?? desk;
    if (name !== desk) log.say(`${quoted(desk)} is read as ${quoted(name)}, as chosen.`);
    named.set(name, [...(named.get(name) ?? []), ...own]);
  }
  const desks = joinSpellings(named, log);
  askAboutSuccessors(desks, new Set([...chosen].flat().map(nameKey)), log);
  return new Map(
    [...desks].map(([name, own]) => {
      const aliases = [...new Set(own.map(({ desk }) => desk))].filter((desk) => desk !== name);
      return [name, { blocks: own, aliases }];
    }),
  );
}

/** The spelling with the most rows names those that are joined. */
export function joinSpellings(byName: Map<string, Block[]>, log: ReadingLog): Map<string, Block[]> {
  const size = (blocks: Block[]): number => blocks.reduce((sum, { rows }) => sum + rows.length, 0);
  const joined = [...Map.groupBy(byName, ([name]) => nameKey(name)).values()].flatMap((spellings) => {
    if (spellings.length === 1) return spellings;
    const names = listed(spellings.map(([name]) => quoted(name)));
    if (reportTogether(spellings.map(([, own]) => own))) {
      const message = `${names} differ only in case, accents or punctuation, but report on the same days, and are read as different portfolios.`;
      log.warn('similar-names', message);
      return spellings;
    }
    const [name] = spellings.reduce((most, other) => (size(other[1]) > size(most[1]) ? other : most));
    log.say(`${names} are spellings of one name, and are read as ${quoted(name)}.`);
    return [[name, spellings.flatMap(([, own]) => own)] satisfies [string, Block[]]];
  });
  return new Map(joined);
}

/** P&L under one spelling and VaR under another are still one desk's. Without dates, any two may be a day's. */
function reportTogether(spellings: Block[][]): boolean {
  const reporters = new Map<string, number>();
  return spellings.some((blocks, spelling) =>
    blocks.some(({ rows, days, values, column }) =>
      rows.some((row) => {
        if (Number.isNaN(values[row])) return false;
        const key = `${days ? column.role : ''} ${days?.[row]}`;
        if (!reporters.has(key)) reporters.set(key, spelling);
        return reporters.get(key) !== spelling;
      }),
    ),
  );
}

/** A desk that ends as another begins, or before one of nearly its name, may have been renamed. */
function askAboutSuccessors(desks: Map<string, Block[]>, decided: Set<string>, log: ReadingLog): void {
  if (desks.size < 2) return;
  const spans = [...desks]
    .map(([name, blocks]) => ({ name, ...spanOf(blocks) }))
    .filter(({ first }) => first < Infinity);
  const [start, end] = [Math.min(...spans.map(({ first }) => first)), Math.max(...spans.map(({ last }) => last))];
  const opened = spans.filter(({ first }) => first > start);
  const likeliestFirst = spans
    .filter(({ name, last }) => last < end && !decided.has(nameKey(name)))
    .flatMap((old) => opened.filter(({ first }) => first > old.last).map((next) => ({ old, next })))
    .filter(({ old, next }) => next.first - old.last <= LONGEST_HANDOVER || isNearName(old.name, next.name))
    .map((pair) => ({ ...pair, likeness: nameLikeness(pair.old.name, pair.next.name) }))
    .sort((a, b) => b.likeness - a.likeness || a.next.first - a.old.last - (b.next.first - b.old.last));
  const pairs: typeof likeliestFirst = [];
  for (const pair of likeliestFirst) {
    if (!pairs.some(({ old, next }) => old === pair.old || next === pair.next)) pairs.push(pair);
  }
  if (pairs.length === 0) return;

  const latest = (name: string): string => {
    const next = pairs.find(({ old }) => old.name === name)?.next.name;
    return next === undefined ? name : latest(next);
  };
  const earlier = Object.entries(log.choices.deskNames ?? {});
  const answer = (nameOf: (name: string) => string): Record<string, string> =>
    Object.fromEntries([...earlier, ...pairs.map(({ old }) => [old.name, nameOf(old.name)])]);
  const flags = (nameOf: (name: string) => string): string =>
    pairs.map(({ old }) => `${CHOICE_FLAGS.deskNames} "${old.name}=${nameOf(old.name)}"`).join(' ');
  const handovers = pairs.map(
    ({ old, next }) =>
      `${quoted(old.name)} ends on ${isoDate(old.last)}, and ${quoted(next.name)} begins on ${isoDate(next.first)}.`,
  );
  log.ask({
    choice: 'deskNames',
    message: `${handovers.join(' ')} Is ${pairs.length > 1 ? 'each pair' : 'it'} one desk under two names?`,
    options: [
      { value: answer(latest), label: 'Yes, join them' },
      { value: answer((name) => name), label: 'No, they are different desks' },
    ],
    flag: `${flags(latest)} to join them, or ${flags((name) => name)} to keep them apart`,
  });
}
