import { resultsSheet, statusesOf, type NamedResult } from '../../../export/sheets.ts';
import type { Finding } from '../../../portfolio/findings/finding.ts';
import { heading, list, paragraph, table, type Block } from '../../../presentation/blocks.ts';
import { rulesSentence } from '../../../presentation/measures/measure-leads.ts';
import { reviewedTable, sampleTable } from '../../../presentation/data/sample-blocks.ts';
import { testDetails, testNotes } from '../../../presentation/verdict/test-blocks.ts';
import {
  evidenceSentences,
  isInBanner,
  questionsTable,
  withRemedyFlags,
} from '../../../presentation/verdict/verdict-blocks.ts';
import type { RunReport } from '../../../review/runs/store-runs.ts';
import { UserError } from '../../../user-error.ts';
import { listed } from '../../../words.ts';
import { print, warn, warnOfFindings, type Format } from '../output.ts';
import type { RunStatus } from '../../../review/runs/run-view.ts';
import { leadingVersion } from '../../../analysis/diagnosis/summary.ts';
import { worstLossText } from '../../../analysis/verdict/losses.ts';
import { summarise } from '../../../review/runs/summary.ts';
import { parseConfiguration, type Configuration } from '../../../analysis/configuration/configuration.ts';
import type { Role } from '../../../analysis/measures/rules/role.ts';
import { deskTable } from '../../../presentation/book/desk-columns.ts';
import { expirySentence } from '../../../presentation/measures/light-text.ts';
import { bookPSentence, neverGreen, runBanner } from '../../../presentation/run/status.ts';

/** With more desks than this, a terminal gets a line for each. */
const DESKS_IN_FULL = 2;

/** A person at a terminal gets the answer and the warnings. A pipe or a file gets everything. */
export function isBrief(format: Format, details = false): boolean {
  return format === 'table' && process.stdout.isTTY && !details;
}

/** A result with what is known of it beyond its figures. */
export type PrintedResult = NamedResult & { role?: Role };

type Desk = PrintedResult & { status: RunStatus };

/** A terminal has no fold, so the verdict's sentence with its p-value is the headline, unless a version's verdict leads. */
function opening({ portfolio, result, status }: Desk, brief: boolean): Block[] {
  const banner = withRemedyFlags(runBanner(result, status), result);
  const [verdict = banner.sentence, ...qualifiers] = evidenceSentences(result);
  const versionLeads = leadingVersion(result) !== null;
  const below = [
    versionLeads && result.verdict ? `Over all days: ${verdict}` : '',
    ...qualifiers.filter((sentence) => !brief || sentence === worstLossText(result)),
    bookPSentence(status.bookP),
  ];
  return [
    heading(`${portfolio}, ${result.period.from} to ${result.period.to}`),
    { ...banner, ...(!versionLeads && { sentence: verdict }), details: [...banner.details, ...below.filter(Boolean)] },
  ];
}

function inFull(desk: Desk, significance: number): Block[] {
  const { result } = desk;
  const questions = questionsTable(result);
  return [
    ...opening(desk, false),
    ...(questions ? [questions] : []),
    sampleTable(result.sample),
    ...(result.reviewedDays.length > 0 ? [reviewedTable(result.reviewedDays)] : []),
    testDetails(result, significance),
    list(testNotes(result)),
  ];
}

/** Without a verdict the tests are themselves the answer. */
function answer(desk: Desk, significance: number): Block[] {
  const { result, role } = desk;
  const questions = questionsTable(result);
  if (!questions) return inFull(desk, significance);
  const answers = table(
    questions.columns.slice(0, 2),
    questions.rows.map((row) => row.slice(0, 2)),
  );
  return [...opening(desk, true), answers, paragraph(rulesSentence(result.regulatory, role))];
}

function lineForEach(desks: Desk[], configuration: Configuration): Block[] {
  const cautions = desks.flatMap(
    ({ portfolio, result, status }) =>
      withRemedyFlags(runBanner(result, status), result).cautions?.map((text) => `${portfolio}: ${text}`) ?? [],
  );
  const rows = desks.map(({ portfolio, result, status, role }) => ({
    name: portfolio,
    institution: '',
    run: { ...status, role, summary: summarise(result, configuration) },
  }));
  return [list(cautions), deskTable(rows, ['name', 'verdict', 'p', 'bookP', 'zone', 'cause'])];
}

function briefly(desks: Desk[], significance: number): Block[] {
  const many = desks.length > DESKS_IN_FULL && desks.some(({ result }) => result.verdict);
  return [
    ...(many
      ? lineForEach(desks, parseConfiguration({ significance }))
      : desks.flatMap((desk) => neverGreen(desk.status, answer(desk, significance)))),
    paragraph('Add --details for every test and note.'),
  ];
}

export function warnOf({ portfolio, result }: NamedResult, brief: boolean): void {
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
  results: PrintedResult[],
  significance: number,
  failures: RunReport['failures'],
  details = false,
): void {
  const brief = isBrief(format, details);
  for (const named of results) warnOf(named, brief);
  const statuses = statusesOf(results);
  const desks = results.map((named, i) => ({ ...named, status: statuses[i] }));
  if (desks.length > 0) {
    const expiry = format === 'table' ? '' : expirySentence(desks[0].result.regulatory);
    if (expiry) warn(expiry);
    print(format, resultsSheet(results, format === 'json'), () =>
      brief
        ? briefly(desks, significance)
        : desks.flatMap((desk) => neverGreen(desk.status, inFull(desk, significance))),
    );
  }
  refuseFor(failures);
}
