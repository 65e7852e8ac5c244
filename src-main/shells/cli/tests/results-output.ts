import { bookPValues, resultsSheet, type NamedResult } from '../../../export/sheets.ts';
import type { Finding } from '../../../portfolio/findings/finding.ts';
import { heading, list, numeric, paragraph, table, type Block } from '../../../presentation/blocks.ts';
import { rulesSentence } from '../../../presentation/measures/measure-leads.ts';
import { reviewedTable, sampleTable } from '../../../presentation/data/sample-blocks.ts';
import { testDetails, testNotes } from '../../../presentation/verdict/test-blocks.ts';
import { isInBanner, questionsTable, zoneCell } from '../../../presentation/verdict/verdict-blocks.ts';
import type { RunReport } from '../../../review/runs/store-runs.ts';
import { UserError } from '../../../user-error.ts';
import { listed, pValueText, simulatedText } from '../../../words.ts';
import { print, warn, warnOfFindings, type Format } from '../output.ts';
import { statusOfFindings, type RunStatus } from '../../../review/runs/run-view.ts';
import { neverGreen, runBanner } from '../../../presentation/run/status.ts';

/** With more desks than this, a terminal gets a line for each. */
const DESKS_IN_FULL = 2;

/** A person at a terminal gets the answer and the warnings. A pipe or a file gets everything. */
export function isBrief(format: Format, details = false): boolean {
  return format === 'table' && process.stdout.isTTY && !details;
}

const statusOf = ({ result }: NamedResult): RunStatus => statusOfFindings(result.findings);

function opening({ portfolio, result }: NamedResult, bookP: number | null): Block[] {
  const adjusted = bookP === null ? '' : pValueText(bookP).replace(/^(?!<)/, '= ');
  return [
    heading(`${portfolio}, ${result.period.from} to ${result.period.to}`),
    runBanner(result),
    ...(adjusted ? [paragraph(`Across the book, Benjamini-Yekutieli p ${adjusted}.`)] : []),
  ];
}

function inFull(named: NamedResult, significance: number, bookP: number | null): Block[] {
  const { result } = named;
  const questions = questionsTable(result);
  return [
    ...opening(named, bookP),
    ...(questions ? [questions] : []),
    sampleTable(result.sample),
    ...(result.reviewedDays.length > 0 ? [reviewedTable(result.reviewedDays)] : []),
    testDetails(result, significance),
    list(testNotes(result)),
  ];
}

/** Without a verdict the tests are themselves the answer. */
function answer(named: NamedResult, significance: number, bookP: number | null): Block[] {
  const questions = questionsTable(named.result);
  if (!questions) return inFull(named, significance, bookP);
  const answers = table(
    questions.columns.slice(0, 2),
    questions.rows.map((row) => row.slice(0, 2)),
  );
  return [...opening(named, bookP), answers, paragraph(rulesSentence(named.result.regulatory))];
}

function lineForEach(results: NamedResult[], bookP: (number | null)[]): Block[] {
  const banners = results.map(({ result }) => runBanner(result));
  const cautions = results.flatMap(
    ({ portfolio }, i) => banners[i].cautions?.map((text) => `${portfolio}: ${text}`) ?? [],
  );
  const rows = results.map((named, i) => {
    const { verdict, regulatory } = named.result;
    return [
      named.portfolio,
      { text: banners[i].label, status: banners[i].status ?? undefined },
      simulatedText(verdict?.pValue ?? null),
      pValueText(bookP[i]),
      neverGreen(statusOf(named), zoneCell(regulatory.zone)),
      verdict?.direction ?? '',
    ];
  });
  return [list(cautions), table(['Desk', 'Verdict', numeric('p'), numeric('Book p'), 'Zone', 'Diagnosis'], rows)];
}

function briefly(results: NamedResult[], significance: number, bookP: (number | null)[]): Block[] {
  const many = results.length > DESKS_IN_FULL && results.some(({ result }) => result.verdict);
  return [
    ...(many
      ? lineForEach(results, bookP)
      : results.flatMap((named, i) => neverGreen(statusOf(named), answer(named, significance, bookP[i])))),
    paragraph('Add --details for every test and note.'),
  ];
}

function warnOf({ portfolio, result }: NamedResult, brief: boolean): void {
  // Doubts and caveats stand in the verdict's banner.
  const isWarning = (finding: Finding): boolean => finding.severity === 'warning' && !isInBanner(finding);
  warnOfFindings(portfolio, brief ? result.findings.filter(isWarning) : result.findings);
  if (brief) return;
  const spurious = result.reviewedDays.filter(({ flagged, removed }) => flagged && removed).map(({ day }) => day);
  if (spurious.length > 0) warn(`${portfolio}: note: The screen removed as spurious: ${listed(spurious, 20)}.`);
  for (const note of result.notes) warn(`${portfolio}: note: ${note}`);
}

export function refuseFor(failures: RunReport['failures']): void {
  if (failures.length === 0) return;
  throw new UserError(failures.map(({ portfolio, message }) => `${portfolio}: ${message}`).join('\n'));
}

/** Prints what could be tested, and then refuses for what could not. */
export function printResults(
  format: Format,
  results: NamedResult[],
  significance: number,
  failures: RunReport['failures'],
  details = false,
): void {
  const brief = isBrief(format, details);
  for (const named of results) warnOf(named, brief);
  const bookP = results.length > 1 ? bookPValues(results) : [null];
  if (results.length > 0) {
    print(format, resultsSheet(results, format === 'json'), () =>
      brief
        ? briefly(results, significance, bookP)
        : results.flatMap((named, i) => neverGreen(statusOf(named), inFull(named, significance, bookP[i]))),
    );
  }
  refuseFor(failures);
}
