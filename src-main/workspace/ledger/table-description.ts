import type { Store } from '../file/store.ts';
import type { Row } from './hash.ts';

/** How one of a table's rows is named to a validator. */
export interface TableDescription {
  /** For a row that is no longer there to be named. */
  noun: string;
  name?: (row: Row, store: Store) => string;
  /** The table whose id a row shares, and which says whose it is. */
  extends?: string;
}
