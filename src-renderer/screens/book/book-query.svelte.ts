import type { InputOf } from '../../lib/api.ts';

export type Filter = InputOf<'book.ids'>;

export const VIEWS = { desks: 'Desks', quarters: 'Quarters', rules: 'Rules', tests: 'Tests' };

/** Kept while the validator looks at a desk, so that coming back finds the book as it was left. */
export const book = $state({
  filter: { search: '' } as Filter,
  view: 'desks' as keyof typeof VIEWS,
});

export function clearFilters(): void {
  book.filter = { search: '' };
}
