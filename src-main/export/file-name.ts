const LONGEST = 60;

/** A name that every file system takes, whatever the desk is called. */
export function fileNameFor(subject: string, extension: string): string {
  const words = subject.normalize('NFC').match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
  return `${['backtest', ...(words.length > 0 ? [[...words.join('-')].slice(0, LONGEST).join('')] : [])].join('-')}.${extension}`;
}
