<script lang="ts">
  import { attempt } from '../lib/activity.svelte.ts';
  import { call, type InputOf } from '../lib/api.ts';
  import { ask } from '../lib/ask.svelte.ts';
  import { session } from '../lib/session.svelte.ts';
  import { guardUnsaved } from '../lib/unsaved.ts';

  /** `own` holds the validator's paragraph where no review can keep it. */
  let { selection, own = $bindable() }: { selection: InputOf<'reports.opening'>; own: string } = $props();

  const LONGEST = 2000;

  $effect(() => guardUnsaved(() => own !== ''));

  async function write(): Promise<void> {
    const { ours, review } = await call('reports.opening', selection);
    const kept = review
      ? 'It is kept with the review.'
      : 'Without a review, it is kept only in the files that you make now.';
    ask({
      title: 'The opening paragraph',
      text: `${kept}${review?.isSigned ? ' The review must then be signed again.' : ''} Leave it empty to have ours again.`,
      fields: [
        { name: 'text', label: 'Paragraph', type: 'lines', value: review?.opening || own || ours, optional: true },
      ],
      action: 'Use it',
      async submit({ text }) {
        if (text.length > LONGEST)
          throw new Error(`The paragraph has ${text.length} characters, and may have ${LONGEST}.`);
        // Ours follows the results, so an unchanged copy of it is not kept.
        const written = text.trim() === ours ? '' : text.trim();
        if (!review) return void (own = written);
        if (written !== review.opening) await call('reviews.setOpening', { id: review.id, text: written });
        session.revision++;
      },
    });
  }
</script>

<button onclick={() => attempt(write)}>Write the opening paragraph…</button>
