import { getContext, setContext } from 'svelte';

/** On paper, and in its preview, nothing is interactive. */
export type Medium = 'screen' | 'preview' | 'print';

export function setMedium(medium: Medium): void {
  setContext('medium', medium);
}

export function medium(): Medium {
  return getContext<Medium | undefined>('medium') ?? 'screen';
}
