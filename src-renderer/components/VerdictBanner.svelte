<script lang="ts">
  import type { Banner } from '../../src-main/presentation/blocks.ts';
  import Mark from './Mark.svelte';

  let { banner }: { banner: Banner } = $props();
</script>

<div class="banner" style:--tone="var(--{banner.status ?? 'muted'})">
  <p class="label">
    {#if banner.status}<Mark status={banner.status} />{/if}{banner.label}
  </p>
  <p class="sentence">{banner.sentence}</p>
  {#each banner.cautions ?? [] as caution, i (i)}<p class="caution"><Mark status="amber" />{caution}</p>{/each}
  {#each banner.details as detail, i (i)}<p>{detail}</p>{/each}
</div>

<style>
  .banner {
    padding: 0.1em 0 0.15em 1.1em;
    border-left: 3px solid var(--tone);
  }
  .label {
    color: var(--tone);
    font-weight: 600;
  }
  .sentence {
    margin: 0.1em 0 0.35em;
    font-size: 1.32em;
    font-weight: 600;
    letter-spacing: -0.01em;
    line-height: 1.3;
  }
  .caution {
    width: fit-content;
    margin-bottom: 0.35em;
    padding: 0.25em 0.6em;
    border-radius: 4px;
    background: var(--amber-tint);
  }
</style>
