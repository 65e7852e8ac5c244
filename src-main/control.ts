import { setImmediate } from 'node:timers/promises';

/** How a caller follows and stops long work. */
export interface Control {
  signal?: AbortSignal;
  onProgress?: (fraction: number) => void;
}

/** Maps a step's progress onto its share of the whole. */
export function share(control: Control, from: number, to: number): Control {
  return { signal: control.signal, onProgress: (fraction) => control.onProgress?.(from + fraction * (to - from)) };
}

const ITEMS_AT_A_STRETCH = 20;

/** Maps a large book, and lets the window be served and the work be cancelled meanwhile. */
export async function mapPausing<Item, Made>(
  items: Item[],
  make: (item: Item) => Made,
  control: Control = {},
): Promise<Made[]> {
  const made: Made[] = [];
  for (const item of items) {
    made.push(make(item));
    control.onProgress?.(made.length / items.length);
    if (control.signal || made.length % ITEMS_AT_A_STRETCH === 0)
      await setImmediate(undefined, { signal: control.signal });
  }
  return made;
}
