export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
}

/** "a, b and c", or "a, b, c and 7 more". */
export function listed(items: readonly (string | number)[], most = 6, total = items.length): string {
  const shown = items.slice(0, most);
  if (total > shown.length) return `${shown.join(', ')} and ${(total - shown.length).toLocaleString('en-US')} more`;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`;
}

export function shortened(text: string): string {
  return text.length > 60 ? `${text.slice(0, 59)}…` : text;
}

export function quoted(text: string): string {
  return `"${shortened(text)}"`;
}

export function percent(fraction: number): string {
  return `${Number((fraction * 100).toFixed(6))}%`;
}
