const NEAR_MATCH = 0.7;
const SHORTEST_ABBREVIATION = 4;
const LONGEST_LABEL = 3;

/**
 * What is left of a name without its case, accents, spacing and punctuation. Names with one key are one desk's, unless
 * both report on one day. "And" goes as "&" does, and numbers stay apart, so that desk 1.1 is not desk 11.
 */
export function nameKey(name: string): string {
  const words = name
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .toUpperCase()
    .toLowerCase()
    .match(/[\p{L}\p{M}]+|\p{N}+/gu);
  const key = words
    ?.filter((word) => word !== 'and')
    .join(' ')
    .replace(/(?<!\p{N}) | (?!\p{N})/gu, '');
  return key || name;
}

/** From 0 to 1: the share of their pairs of letters that two names have in common. */
export function nameLikeness(first: string, second: string): number {
  const [a, b] = [first, second].map((name) => {
    const key = ` ${nameKey(name)} `;
    return new Set(Array.from(key.slice(1), (letter, at) => key[at] + letter));
  });
  return (2 * [...a].filter((pair) => b.has(pair)).length) / (a.size + b.size);
}

/** Such as "Desk A" and "Desk B", or "EUR Rates" and "USD Rates". */
function differInALabel(a: string, b: string): boolean {
  const [own, theirs] = [a, b].map((name) => name.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []);
  const isLabel = (word: string, at: number): boolean =>
    word !== theirs[at] && Math.max(word.length, theirs[at].length) <= LONGEST_LABEL;
  return own.length === theirs.length && own.length > 1 && own.some(isLabel);
}

/** A number or a label tells desks apart, and is no misspelling. */
export function isNearName(a: string, b: string): boolean {
  if (differInALabel(a, b)) return false;
  const [short, long] = [nameKey(a), nameKey(b)].sort((one, other) => one.length - other.length);
  const [own, theirs] = [short, long].map((key) => key.match(/\d+/g)?.join());
  if (own && theirs && own !== theirs) return false;
  return (short.length >= SHORTEST_ABBREVIATION && long.includes(short)) || nameLikeness(a, b) >= NEAR_MATCH;
}
