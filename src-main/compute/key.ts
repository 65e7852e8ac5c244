import { createHash } from 'node:crypto';

/** A short name for a value, under which what was simulated for it is kept. */
export function keyOf(identity: unknown): string {
  return createHash('sha256').update(JSON.stringify(identity)).digest('hex');
}
