import type { FamilyMember, RunResult } from '../../analysis/result.ts';
import { simulatedText } from '../../words.ts';
import type { RichCell } from '../blocks.ts';

/** The count at 99% asks of a desk without PIT what the narrow window asks of the others. */
const columnOf = (question: string): string => question.replace(' right at ', ' right near ');

/** By question, so that desks judged by different families still share the columns that they can. */
export function answerCells({ verdict }: RunResult): Record<string, RichCell> {
  const byQuestion = Map.groupBy(verdict?.members ?? [], ({ question }) => columnOf(question));
  const evidence = ({ adjusted }: FamilyMember): number => adjusted?.value ?? 2;
  return Object.fromEntries(
    [...byQuestion].map(([question, members]) => {
      const [{ adjusted, failed, doubtful, isExplained, answer }] = members.toSorted(
        (a, b) => evidence(a) - evidence(b),
      );
      const status = isExplained ? undefined : failed ? 'red' : doubtful ? 'amber' : undefined;
      return [question, { text: simulatedText(adjusted) || '–', status, help: answer }];
    }),
  );
}
