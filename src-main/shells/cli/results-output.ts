import { heading, list, paragraph, type Block } from '../../presentation/blocks.ts';
import { reviewedTable, sampleTable } from '../../presentation/sample-blocks.ts';
import { testDetails, testNotes } from '../../presentation/test-blocks.ts';
import { questionsTable, verdictBanner } from '../../presentation/verdict-blocks.ts';
import { bookPValues, resultsSheet, type NamedResult } from '../../export/sheets.ts';
import type { RunReport } from '../../runs/stored-run.ts';
import { listed, pValueText } from '../../words.ts';
import { UserError } from '../../user-error.ts';
import { print, warn, warnOfFindings, type Format } from './output.ts';

function blocksOf(
  { portfolio, result }: NamedResult,
  significance: number,
  bookP: number | null,
  brief: boolean,
): Block[] {
  const questions = questionsTable(result);
  const answer = [
    heading(`${portfolio}, ${result.period.from} to ${result.period.to}`),
    verdictBanner(result),
    ...(bookP === null ? [] : [paragraph(`Across the book, Benjamini-Yekutieli p = ${pValueText(bookP)}.`)]),
    ...(questions ? [questions] : []),
  ];
  if (brief) return answer;
  return [
    ...answer,
    sampleTable(result.sample),
    ...(result.reviewedDays.length > 0 ? [reviewedTable(result.reviewedDays)] : []),
    testDetails(result, significance),
    list(testNotes(result)),
  ];
}

/** Prints what could be tested, and then refuses for what could not. */
export function printResults(
  format: Format,
  results: NamedResult[],
  significance: number,
  failures: RunReport['failures'],
  details = false,
): void {
  const brief = format === 'table' && process.stdout.isTTY && !details;
  for (const { portfolio, result } of results) {
    warnOfFindings(portfolio, result.findings);
    const spurious = result.reviewedDays.filter(({ flagged, removed }) => flagged && removed).map(({ day }) => day);
    if (spurious.length > 0) warn(`${portfolio}: note: The screen removed as spurious: ${listed(spurious, 20)}.`);
    for (const note of result.notes) warn(`${portfolio}: note: ${note}`);
  }
  const adjusted = results.length > 1 ? bookPValues(results) : [null];
  if (results.length > 0) {
    print(format, resultsSheet(results, format === 'json'), () =>
      results.flatMap((named, i) => blocksOf(named, significance, adjusted[i], brief)),
    );
  }
  if (failures.length > 0)
    throw new UserError(failures.map(({ portfolio, message }) => `${portfolio}: ${message}`).join('\n'));
}
