import { UserError } from '../user-error.ts';
import { counted } from '../words.ts';
import { CHOICE_FLAGS } from './choices.ts';
import type { Problem, Reading } from './reading.ts';
import { quoted } from './wording.ts';

/** Refuses a reading with open questions or problems, listing each with what resolves it. */
export function requireClean(reading: Reading): void {
  const { file, questions, problems, problemCount } = reading;
  if (questions.length === 0 && problemCount === 0) return;

  const lines = [
    ...questions.map(({ message, flag }) => `${file.name}: ${message} Answer with ${flag}.`),
    ...problems.map((problem) => `${file.name}, ${placeOf(problem)}: ${problem.message}`),
  ];
  if (problemCount > problems.length) lines.push(`And ${counted(problemCount - problems.length, 'more problem')}.`);
  // One problem that no flag resolves has said all there is to say.
  if (problemCount > 1 || problems[0]?.canBeMissing)
    lines.push(`${counted(problemCount, 'problem')} in ${file.name}. ${remedyFor(problems)}`);
  throw new UserError(lines.join('\n'));
}

export function placeOf({ sheet, row, column }: Problem): string {
  return [
    sheet === null ? '' : `${/\.[a-z]{3,4}$/i.test(sheet) ? 'file' : 'sheet'} ${quoted(sheet)}`,
    `row ${row}`,
    column && `column ${quoted(column)}`,
  ]
    .filter(Boolean)
    .join(', ');
}

function remedyFor(problems: Problem[]): string {
  const flag = CHOICE_FLAGS.badCellsAsMissing;
  const excusable = problems.filter((problem) => problem.canBeMissing).length;
  if (excusable === 0) return 'Correct the file.';
  if (excusable === problems.length) return `Correct the file, or treat those cells as missing with ${flag}.`;
  return `Correct the file; ${flag} resolves only ${excusable} of those listed.`;
}
