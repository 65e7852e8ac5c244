import * as z from 'zod';
import { parseConfiguration } from '../../analysis/configuration/configuration.ts';
import { requirePlan } from '../../analysis/configuration/test-plan.ts';
import { reviewPage } from '../../presentation/review/review-page.ts';
import { reviewName, signOffText } from '../../presentation/review/review-words.ts';
import { signaturesOf, signedHashOf, viewReview } from '../../review/reviews/review-view.ts';
import { truthfullyNamed, usualPolicy } from '../../review/reviews/run-settings.ts';
import { canBeConfirmed, SOUND_REASON } from '../../presentation/review/sound-models.ts';
import { suggestLastDay } from '../../review/reviews/last-day.ts';
import { UserError } from '../../user-error.ts';
import { FITNESSES, reviewTitle, ROLES } from '../../workspace/index.ts';
import { institutionKey } from '../../workspace/institution-key.ts';
import { requiredDate } from '../../workspace/review/dates.ts';
import { id, operation, query, text } from '../operation.ts';

export const reviewOperations = {
  /** Newest first. */
  'reviews.list': query({ institution: text.optional() }, ({ workspace }, { institution }) =>
    workspace.reviews.list(institution).map((review) => ({
      ...review,
      name: reviewName(review),
      isOpen: workspace.reviews.after(review) === null,
    })),
  ),

  /** For each institution, what a new review of it would start from. An empty name is of the portfolios that have none. */
  'reviews.institutions': query({}, ({ workspace }) => {
    const { book, reviews, versions } = workspace;
    const names = [...book.institutions(), ...reviews.list().map(({ institution }) => institution), ''];
    return [...new Map(names.toReversed().map((name) => [institutionKey(name), name])).values()]
      .reverse()
      .flatMap((name) => {
        const [ids, open] = [reviews.portfolioIds(name), reviews.open(name)];
        if (ids.length === 0 && !open) return [];
        const lastDays = ids.map((one) => versions.latest(one).lastDay).filter((day) => /^\d/.test(day));
        const dataTo = lastDays.sort().at(-1) ?? null;
        const suggestedLastDay = suggestLastDay(dataTo, open?.lastDay ?? null);
        return [{ name, portfolios: ids.length, dataTo, suggestedLastDay, open, policy: usualPolicy(workspace, name) }];
      });
  }),

  /** Without a configuration it keeps the policy of the review before. */
  'reviews.start': operation(
    { institution: text, to: text, configuration: z.unknown().optional() },
    ({ workspace }, input) => {
      const lastDay = requiredDate(input.to, 'The last day');
      const policy = input.configuration
        ? parseConfiguration(input.configuration)
        : usualPolicy(workspace, input.institution);
      const configuration = truthfullyNamed(
        workspace,
        parseConfiguration({ ...policy, period: { ...policy.period, to: lastDay } }),
      );
      requirePlan(configuration);
      return workspace.reviews.start({ institution: input.institution, lastDay, configuration });
    },
  ),

  'reviews.cancel': operation({ id, reason: text }, ({ workspace }, input) =>
    workspace.reviews.cancel(input.id, input.reason),
  ),

  'reviews.show': query({ id }, ({ workspace }, input) => reviewPage(workspace, input.id)),

  /** `runId` is the run that the validator saw. If another has replaced it meanwhile, the opinion is refused. */
  'reviews.giveOpinion': operation(
    { id, portfolioId: id, runId: id.optional(), opinion: z.enum(FITNESSES), reasons: text },
    ({ workspace }, input) =>
      workspace.together(() => {
        const [review, { name }] = [workspace.reviews.get(input.id), workspace.portfolios.get(input.portfolioId)];
        const runId = workspace.reviews.runIds(input.id).get(input.portfolioId);
        if (!runId) throw new UserError(`${name} has not been run in ${reviewTitle(review)}. Run it first.`);
        if (
          input.runId &&
          workspace.runs.listing(input.runId).resultHash !== workspace.runs.listing(runId).resultHash
        ) {
          throw new UserError(`${name} has been run again, with another result. Look at run ${runId} first.`);
        }
        workspace.opinions.give({ runId, opinion: input.opinion, reasons: input.reasons });
      }),
  ),

  /** Finds the unchanged sound models fit for use, or those of them that are named. Returns their names. */
  'reviews.confirm': operation(
    { id, portfolioIds: z.array(id).optional(), reasons: text.optional() },
    ({ workspace }, input) =>
      workspace.together(() =>
        viewReview(workspace, input.id).models.flatMap((model) => {
          const { run, portfolio } = model;
          if (!run || !canBeConfirmed(workspace, model) || input.portfolioIds?.includes(portfolio.id) === false)
            return [];
          workspace.opinions.give({ runId: run.id, opinion: 'fit', reasons: input.reasons?.trim() || SOUND_REASON });
          return [portfolio.name];
        }),
      ),
  ),

  'reviews.setOpening': operation({ id, text }, ({ workspace }, input) =>
    workspace.reviews.setOpening(input.id, input.text),
  ),

  /** Returns how the review's sign-off then stands, in words. */
  'reviews.sign': operation({ id, role: z.enum(ROLES), name: text }, ({ workspace }, input) =>
    workspace.together(() => {
      const review = workspace.reviews.get(input.id);
      if (workspace.reviews.runIds(review.id).size === 0)
        throw new UserError(`Nothing has been run in ${reviewTitle(review)}, so there is nothing to sign.`);
      workspace.signatures.sign(review.id, input.role, input.name, signedHashOf(workspace, review));
      return signOffText(signaturesOf(workspace, review));
    }),
  ),
};
