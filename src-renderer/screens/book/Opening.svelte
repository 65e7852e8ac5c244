<!-- The firm's own answer. Where the bank reports none, the joint test of its desks stands in. -->
<script lang="ts">
  import CellText from '../../components/CellText.svelte';
  import Mark from '../../components/Mark.svelte';
  import type { ResultOf } from '../../lib/api.ts';
  import { linkTo } from '../../lib/route.svelte.ts';
  import JointTest from './JointTest.svelte';

  let { book }: { book: ResultOf<'book.trees'>[number] } = $props();
  const { firm, tree } = $derived(book);
</script>

{#if firm}
  {@const { banner, light } = firm}
  <section class="card firm" aria-label="The firm">
    <div class="answer" style:--tone="var(--{banner.status ?? 'muted'})">
      <p class="label">
        {#if banner.status}<Mark status={banner.status} />{/if}The firm: {banner.label.toLowerCase()}
      </p>
      <p class="sentence">{banner.sentence}</p>
      {#each banner.cautions ?? [] as caution, i (i)}<p><Mark status="amber" />{caution}</p>{/each}
      <p class="row">
        <a href={linkTo('run', firm.runId)}>The diagnosis</a>
        {#if tree.top.address && tree.lines > 1}
          <a href={linkTo('division', ...tree.top.address)}>The desks that drove its exceptions</a>
        {/if}
      </p>
    </div>
    {#if light.headline.text}
      <div>
        <p class="label"><CellText cell={light.headline} /></p>
        <p class="muted">
          <CellText cell={[light.cost, light.nextStep, light.oldest, ...light.cautions].filter(Boolean).join(' ')} />
        </p>
      </div>
    {/if}
  </section>
{:else if book.isRun && !book.hasFirm}
  <JointTest institution={book.institution}>
    The files have no firm-wide P&L and VaR, so there is no traffic light for the firm and no multiplier.
  </JointTest>
{/if}

<style>
  .firm {
    display: grid;
    grid-template-columns: minmax(0, 2fr) minmax(0, 3fr);
    gap: 8px 28px;
    padding-block: 10px;
  }
  .answer {
    padding-left: 1.1em;
    border-left: 3px solid var(--tone);
  }
  .label {
    font-weight: 600;
  }
  .answer .label {
    color: var(--tone);
  }
  .sentence {
    font-size: 1.2em;
    font-weight: 600;
    line-height: 1.3;
  }
  .row {
    gap: 0 16px;
    margin-top: 2px;
  }
  a {
    text-decoration: none;
  }
</style>
