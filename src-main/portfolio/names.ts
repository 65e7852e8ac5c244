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
