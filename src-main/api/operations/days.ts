// Decisions on single days, and explanations of exceptions.
import { z } from 'zod';
import { CAUSES } from '../../workspace/index.ts';
import { id, operation, text } from '../operation.ts';
import { explanationsOf } from '../../review/exceptions/exceptions.ts';
import { requireDay } from '../../review/runs/require-day.ts';

export const dayOperations = {
  'days.decide': operation(
    { portfolioId: id, day: text, decision: z.enum(['keep', 'exclude', 'cleared']), reason: text },
    ({ workspace }, { portfolioId, day, decision, reason }) => {
      if (decision !== 'cleared') requireDay(workspace, portfolioId, day);
      return workspace.days.decide(portfolioId, day, decision, reason);
    },
  ),

  /** A cause alone leaves the text as it is, and a text alone the cause. No words at all withdraw both. */
  'days.comment': operation(
    { portfolioId: id, day: text, text: text.optional(), cause: z.enum(CAUSES).optional() },
    ({ workspace }, { portfolioId, day, text: given, cause }) => {
      requireDay(workspace, portfolioId, day);
      if (!cause && !given?.trim()) return workspace.days.comment(portfolioId, day, '', null);
      const inForce = explanationsOf(workspace, portfolioId).get(day);
      return workspace.days.comment(portfolioId, day, given ?? inForce?.text ?? '', cause);
    },
  ),

  /** One explanation for several days or desks, all or none. */
  'days.explain': operation(
    { days: z.array(z.strictObject({ portfolioId: id, day: text })), text, cause: z.enum(CAUSES).nullable() },
    ({ workspace }, input) =>
      workspace.together(() =>
        input.days.map(({ portfolioId, day }) => {
          requireDay(workspace, portfolioId, day);
          return workspace.days.comment(portfolioId, day, input.text, input.cause);
        }),
      ),
  ),
};
