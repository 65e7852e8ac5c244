import type { InputOf } from '../../lib/api.ts';

export type Filter = InputOf<'book.ids'>;

/** Kept while the validator looks at a desk, so that coming back finds the book as it was left. */
export const book = $state({
  filter: { search: '', sort: 'attention' } as Filter,
  offset: 0,
  view: 'list' as 'list' | 'heat',
});

export function clearFilters(): void {
  book.filter = { search: '', sort: book.filter.sort, direction: book.filter.direction };
  book.offset = 0;
}
