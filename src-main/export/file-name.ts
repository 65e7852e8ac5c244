const LONGEST = 60;

/** A name that every file system takes, whatever the desk is called. */
export function fileNameFor(subject: string, extension: string): string {
  const words = subject.normalize('NFC').match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
  return `${['backtest', ...(words.length > 0 ? [[...words.join('-')].slice(0, LONGEST).join('')] : [])].join('-')}.${extension}`;
}

/** Numbers the names that would be one file, as those that differ only in case are on Windows. */
export function distinctNames(names: string[]): string[] {
  const taken = new Set<string>();
  return names.map((name) => {
    let free = name;
    for (let number = 2; taken.has(free.toLowerCase()); number++) free = name.replace(/(?=\.\w+$)/, `-${number}`);
    taken.add(free.toLowerCase());
    return free;
  });
}
