<script lang="ts">
  import type { RunComment, SignOff } from '../../../src-main/workspace/index.ts';
  import Bullets from '../../components/Bullets.svelte';
  import CellText from '../../components/CellText.svelte';
  import FactList from '../../components/FactList.svelte';
  import { call } from '../../lib/api.ts';
  import { ask } from '../../lib/ask.svelte.ts';
  import { localTime } from '../../lib/format.ts';
  import { fetched } from '../../lib/loaded.svelte.ts';
  import { linkTo } from '../../lib/route.svelte.ts';
  import { session } from '../../lib/session.svelte.ts';

  let { runId: id, comments, signOffs }: { runId: number; comments: RunComment[]; signOffs: SignOff[] } = $props();
  const inForce = $derived(signOffs.at(-1));
  const standing = fetched('runs.review', () => ({ id }));
  const review = $derived(standing.value?.review);

  function factsOf({ conclusion, preparer, reviewer, at }: SignOff): [string, string][] {
    return [
      ['Conclusion', conclusion],
      ['Preparer', preparer],
      ['Reviewer', reviewer || 'Awaits review'],
      ['Signed off', localTime(at)],
    ];
  }

  function signOff(): void {
    ask({
      title: `Sign off run ${id}`,
      text: 'A sign-off cannot be removed. A later one takes its place, and both are kept. The reviewer is another person than the preparer. Names are not authenticated.',
      fields: [
        { name: 'preparer', label: 'Preparer', value: inForce?.preparer ?? session.state.settings.actor },
        { name: 'reviewer', label: 'Reviewer', value: inForce?.reviewer, optional: true },
        { name: 'conclusion', label: 'Conclusion', value: inForce?.conclusion, type: 'lines' },
      ],
      action: 'Sign off',
      submit: ({ preparer, reviewer, conclusion }) => call('runs.signOff', { id, preparer, reviewer, conclusion }),
    });
  }

  function comment(): void {
    ask({
      title: `Comment on run ${id}`,
      fields: [{ name: 'text', label: 'Comment', type: 'lines' }],
      action: 'Add',
      submit: ({ text }) => call('runs.comment', { id, text }),
    });
  }
</script>

<section class="card stack" aria-label="Sign-off">
  <div class="row">
    <h2 class="grow">Conclusion and sign-off</h2>
    <button onclick={comment}>Add a comment</button>
    {#if review}
      <a class="button" href={linkTo('review', review.id)}>Go to the review</a>
    {:else}
      <button onclick={signOff}>{inForce ? 'Sign off again' : 'Sign off'}</button>
    {/if}
  </div>
  {#if standing.value?.opinion}
    <p><CellText cell={standing.value.opinion.cell} />. {standing.value.opinion.reasons}</p>
  {:else if review}
    <p class="muted">No opinion rests on this run. You give it, and sign, in its review: {review.name}.</p>
  {/if}
  {#if inForce}
    <FactList items={factsOf(inForce)} />
  {:else if !review}
    <p class="muted">Not signed off yet. Your conclusion goes into the report, and the run itself stays as it is.</p>
  {/if}
  <Bullets items={comments.map(({ text, actor, at }) => `${text} (${actor}, ${localTime(at)})`)} />
  {#if signOffs.length > 1}
    <details>
      <summary>Earlier sign-offs</summary>
      <div class="stack">
        {#each signOffs.slice(0, -1) as earlier (earlier.id)}<FactList items={factsOf(earlier)} />{/each}
      </div>
    </details>
  {/if}
</section>
