import { readNumber } from '../cells/number.ts';

/** In order of preference: a comma is the likeliest to be part of a number or a name. */
const CANDIDATES = ['\t', ';', '|', ','];
const SAMPLE_LINES = 400;
const SHORTEST_LIST = 20;

export const DELIMITER_NAMES: Record<string, string> = {
  '\t': 'tabs',
  ';': 'semicolons',
  '|': 'pipes',
  ',': 'commas',
  ' ': 'spaces',
};

export function detectDelimiter(text: string): string {
  const lines = text

    .replace(/(?<=^|[\t;|, ])"[^"]*"/gm, (cell) => cell.replace(/\W/g, '') || '_')
    .split('\n')
    .filter((line) => line.trim() !== '')
    .slice(0, SAMPLE_LINES);
  const withDigits = lines.filter((line) => /\d/.test(line));
  const shareOf = (test: (line: string) => boolean): number => withDigits.filter(test).length / withDigits.length;

  // A tab beside another delimiter is padding.
  const shares = CANDIDATES.map((mark) =>
    shareOf((line) => (mark === '\t' ? /^[^\t]*[^\t,;|]\t(?![,;|])|^\t/.test(line) : line.includes(mark))),
  );
  const best = Math.max(...shares);
  const delimiter = best > 0.3 ? CANDIDATES[shares.findIndex((share) => share >= 0.6 * best)] : null;
  if (delimiter !== null && delimiter !== ',') return outerDelimiter(delimiter, lines) ?? delimiter;

  // Decimal commas are not delimiters, and the line above the numbers tells which these are.
  const firstData = lines.findIndex((line) => /^[-+(]?\d[^a-df-z]*$/i.test(line.trim()));
  const header = lines[firstData - 1] ?? '';
  if (delimiter === ',' && (header.includes(',') || firstData < 0)) return ',';
  if (shareOf((line) => !Number.isNaN(readNumber(line.trim(), 'comma'))) > 0.6) return ';';
  if (shareOf((line) => !Number.isNaN(readNumber(line.trim(), 'point'))) > 0.6) return delimiter ? ';' : ',';
  if (delimiter === ',' && header === '') return ',';
  return shareOf((line) => /\w +[-+(]?\d*[.,]?\d+\S*$/.test(line.trim())) > 0.6 ? ' ' : ',';
}

/** A mark that fills the rows but is not in their header separates a list within one cell. */
function outerDelimiter(mark: string, lines: string[]): string | undefined {
  const first = lines.findIndex((line) => line.includes(mark));
  const fields = (line: string, other: string): number => line.split(other).length;
  if (first < 1 || /\p{L}{2}/u.test(lines[first].split(mark)[1]) || fields(lines[first], mark) < SHORTEST_LIST)
    return undefined;
  return CANDIDATES.find(
    (other) => lines[first - 1].includes(other) && fields(lines[first - 1], other) === fields(lines[first], other),
  );
}
