import { line } from './text.ts';

/** Case and spacing do not make another institution. Each connection has this as the SQL function `institution_key`. */
export function institutionKey(name: string): string {
  return line(name).toUpperCase().toLowerCase().replace(/\s+/g, ' ');
}

export function sameInstitution(a: string, b: string): boolean {
  return a === b || institutionKey(a) === institutionKey(b);
}
