import type { Cell } from '../grid/cells.ts';
import { withoutTextGuard } from './number.ts';

const YES =
  /^(?:-?1(?:[.,]0+)?|true|t|y|yes|x|\*|✓|j|ja|o|oui|s|s[iíì]|sim|wahr|vrai|verdadero|vero|breach(?:ed)?|exception|exceed(?:ed|ance)|violation|hit|fail(?:ed)?|overshooting|outlier)$/i;
const NO =
  /^(?:0(?:[.,]0+)?|false|f|n|no|nein|non|nee|não|falsch|faux|falso|ok|pass(?:ed)?|within|no[ t_-]+(?:breach(?:ed)?|exception|exceed(?:ed|ance)|violation|hit))$/i;

/** 1 for an exception and 0 for none. NaN where the cell says neither. */
export function readFlag(cell: Cell): number {
  const text = withoutTextGuard(String(cell));
  return YES.test(text) ? 1 : NO.test(text) ? 0 : NaN;
}

export function isFlag(cell: Cell): boolean {
  return !Number.isNaN(readFlag(cell));
}
