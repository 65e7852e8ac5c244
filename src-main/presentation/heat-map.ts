import type { FamilyMember, RunResult } from '../runs/result.ts';
import { simulatedText } from '../words.ts';
import type { RichCell } from './blocks.ts';

/** By question, so that desks judged by different families still share the columns that they can. */
export function answerCells({ verdict }: RunResult): Record<string, RichCell> {
  const byQuestion = Map.groupBy(verdict?.members ?? [], ({ question }) => question);
  const evidence = ({ adjusted }: FamilyMember): number => adjusted?.value ?? 2;
  return Object.fromEntries(
    [...byQuestion].map(([question, members]) => {
      const [{ adjusted, failed, doubtful, answer }] = members.toSorted((a, b) => evidence(a) - evidence(b));
      const status = failed ? 'red' : doubtful ? 'amber' : undefined;
      return [question, { text: simulatedText(adjusted) || '–', status, help: answer }];
    }),
  );
}
