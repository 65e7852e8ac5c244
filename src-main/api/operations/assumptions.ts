// What was assumed of a bank's files, and its confirmations.
import * as z from 'zod';
import { ASSUMPTION_NAMES } from '../../portfolio/assumptions.ts';
import { showAssumptions } from '../../presentation/assumptions.ts';
import {
  assumptionsAt,
  assumptionsOf,
  confirmAssumptions,
  takeBackConfirmation,
} from '../../review/data/assumptions.ts';
import { id, operation, query, text } from '../operation.ts';

const name = z.enum(ASSUMPTION_NAMES);

export const assumptionOperations = {
  /** Of the given portfolios, or else of an institution's, or else of all. */
  'assumptions.list': query(
    { portfolioIds: z.array(id).optional(), institution: text.optional() },
    ({ workspace }, { portfolioIds, institution }) =>
      (portfolioIds ? assumptionsOf(workspace, portfolioIds) : assumptionsAt(workspace, institution)).map(
        showAssumptions,
      ),
  ),

  'assumptions.confirm': operation(
    { institution: text, names: z.array(name).min(1), reference: text.optional() },
    ({ workspace }, { institution, names, reference }) => confirmAssumptions(workspace, institution, names, reference),
  ),

  'assumptions.takeBack': operation({ institution: text, name }, ({ workspace }, input) =>
    takeBackConfirmation(workspace, input.institution, input.name),
  ),
};
