// Decisions on single days, and explanations of exceptions.
import * as z from 'zod';
import { CAUSES } from '../../workspace/index.ts';
import { id, operation, text } from '../operation.ts';
import { explanationsOf } from '../../review/exceptions/exceptions.ts';
import { requireDay } from '../../review/runs/require-day.ts';
import { UserError } from '../../user-error.ts';
import { sameInstitution } from '../../workspace/institution-key.ts';

const days = z.array(z.strictObject({ portfolioId: id, day: text }));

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

  /** One explanation for several days or desks of one institution, all or none. It replaces nothing on those `alsoFor`. */
  'days.explain': operation(
    { days, alsoFor: days.default([]), text, cause: z.enum(CAUSES).nullable() },
    ({ workspace }, input) =>
      workspace.together(() => {
        const [first, ...others] = [...input.days, ...input.alsoFor].map(({ portfolioId }) =>
          workspace.portfolios.get(portfolioId),
        );
        if (others.some(({ institution }) => !sameInstitution(institution, first.institution))) {
          throw new UserError('One explanation cannot be given for desks of different institutions.');
        }
        const blank = input.alsoFor.filter(({ portfolioId, day }) => !explanationsOf(workspace, portfolioId).has(day));
        return [...input.days, ...blank].map(({ portfolioId, day }) => {
          requireDay(workspace, portfolioId, day);
          return workspace.days.comment(portfolioId, day, input.text, input.cause);
        });
      }),
  ),
};
