import { shortened } from '../words.ts';

export function quoted(text: string): string {
  return `"${shortened(text)}"`;
}
