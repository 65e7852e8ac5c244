import { call, type ResultOf } from '../../lib/api.ts';
import { ask } from '../../lib/ask.svelte.ts';
import { counted } from '../../lib/format.ts';
import { go } from '../../lib/route.svelte.ts';
import { session } from '../../lib/session.svelte.ts';

export type ReviewPage = ResultOf<'reviews.show'>;
export type Model = ReviewPage['models'][number];
type Fitness = NonNullable<Model['opinion']>['opinion'];

const FITNESS_NAMES: Record<Fitness, string> = {
  fit: 'Fit for use',
  'fit-with-conditions': 'Fit with conditions',
  'not-fit': 'Not fit',
};

function lapseWarning({ signed }: ReviewPage): string {
  return signed.preparer ? 'The review is signed, and after a change it must be signed again.' : '';
}

export function giveOpinion(page: ReviewPage, model: Model): void {
  const { name, portfolioId, run, cells, change, opinion, offered, opinionBefore } = model;
  const start = opinion ?? offered;
  const lines = [
    `Verdict: ${cells.verdict.text.toLowerCase()}${cells.verdict.detail ? ` (${cells.verdict.detail})` : ''}.`,
    cells.zone.text && `Traffic light: ${cells.zone.text.toLowerCase()}.`,
    page.before && `Since the last review: ${change.toLowerCase() || 'no change'}.`,
    opinionBefore && `Last review’s opinion: ${FITNESS_NAMES[opinionBefore.opinion].toLowerCase()}.`,
    !opinion && offered && offered.id !== opinionBefore?.id && 'The form holds your opinion of an earlier run.',
    lapseWarning(page),
  ];
  ask({
    title: `Your opinion of ${name}`,
    text: lines.filter(Boolean).join('\n'),
    fields: [
      {
        name: 'opinion',
        label: 'Opinion',
        value: start?.opinion,
        options: [['', 'Choose…'], ...Object.entries(FITNESS_NAMES)],
      },
      { name: 'reasons', label: 'Reasons, with any conditions', type: 'lines', value: start?.reasons },
    ],
    action: 'Save',
    submit: ({ opinion: chosen, reasons }) =>
      call('reviews.giveOpinion', {
        id: page.review.id,
        portfolioId,
        runId: run?.id,
        opinion: chosen as Fitness,
        reasons,
      }),
  });
}

export function confirmSound(page: ReviewPage): void {
  const sound = page.models.filter(({ confirmable }) => confirmable);
  const names = sound.slice(0, 12).map(({ name }) => name);
  ask({
    title: `Find ${counted(sound.length, 'model')} fit for use`,
    text: `${names.join(', ')}${sound.length > names.length ? ` and ${sound.length - names.length} more` : ''}. ${lapseWarning(page)}`,
    fields: [{ name: 'reasons', label: 'Reasons', type: 'lines', value: page.soundReason }],
    action: 'Confirm',
    submit: ({ reasons }) =>
      call('reviews.confirm', {
        id: page.review.id,
        portfolioIds: sound.map(({ portfolioId }) => portfolioId),
        reasons,
      }),
  });
}

export async function writeOpening(page: ReviewPage): Promise<void> {
  const { id, opening } = page.review;
  const { ours } = await call('reports.opening', { reviewId: id });
  ask({
    title: 'The opening paragraph of the committee paper',
    text: `Leave it empty to have ours, which follows the results. ${lapseWarning(page)}`,
    fields: [{ name: 'text', label: 'Paragraph', type: 'lines', value: opening || ours, optional: true }],
    action: 'Save',
    submit: ({ text }) => call('reviews.setOpening', { id, text: text.trim() === ours.trim() ? '' : text }),
  });
}

export function sign({ review, steps, signed, aboutNames }: ReviewPage, role: 'preparer' | 'reviewer'): void {
  const left = steps.filter(({ key, state }) => state === 'left' && key !== 'signatures');
  const { actor } = session.state.settings;
  ask({
    title: `Sign as the ${role}`,
    text: [
      `You sign for the results, the opinions and the opening paragraph as they now stand. ${aboutNames}`,
      left.length > 0 && `Still left:\n${left.map(({ sentence }) => sentence).join('\n')}`,
    ]
      .filter(Boolean)
      .join('\n\n'),
    fields: [{ name: 'name', label: 'Your name', value: actor === signed.preparer?.name ? '' : actor }],
    action: 'Sign',
    submit: ({ name }) => call('reviews.sign', { id: review.id, role, name }),
  });
}

export function cancelReview({ review, name }: ReviewPage): void {
  ask({
    title: `Cancel this review: ${name}`,
    text: 'Do this if it was started with the wrong day or policy. Its opinions and signatures stay in the log, and count no longer.',
    fields: [{ name: 'reason', label: 'Reason' }],
    action: 'Cancel the review',
    danger: true,
    async submit({ reason }) {
      await call('reviews.cancel', { id: review.id, reason });
      go('review');
    },
  });
}
