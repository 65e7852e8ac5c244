import { UserError } from '../user-error.ts';

export interface PageRequest {
  /** 50 unless given. */
  limit?: number;
  offset?: number;
}

export interface Page<Row> {
  rows: Row[];
  /** How many rows there are on all pages. */
  total: number;
}

export function limitAndOffset({ limit = 50, offset = 0 }: PageRequest): [number, number] {
  if (![limit, offset].every((value) => Number.isSafeInteger(value) && value >= 0)) {
    throw new UserError(`A page needs a whole limit and offset of 0 or more, not ${limit} and ${offset}.`);
  }
  return [limit, offset];
}
