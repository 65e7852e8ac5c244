import { shortened } from '../words.ts';

export function quoted(text: string): string {
  return `"${shortened(text)}"`;
}

/** A file's name without its folders and its extension. */
export function stemOf(path: string): string {
  return path.replace(/^.*[\\/]/, '').replace(/(?<=.)\.[a-z]\w{0,4}$/i, '');
}
