const MEGABYTE = 1024 * 1024;

export const LIMITS = {
  fileBytes: 400 * MEGABYTE,
  unpackedBytes: 500 * MEGABYTE,
  rows: 4_000_000,
  columns: 5_000,
  cells: 40_000_000,
  listedProblems: 5_000,
} as const;

export function megabytes(bytes: number): string {
  return `${Math.ceil(bytes / MEGABYTE).toLocaleString('en-US')} MB`;
}
