<!-- Which model of which desk a portfolio is, and the way to its rivals and benchmarks. -->
<script lang="ts">
  import { fetched } from '../../lib/loaded.svelte.ts';
  import { linkTo } from '../../lib/route.svelte.ts';

  let { id }: { id: number } = $props();
  const desk = fetched('portfolios.models', () => ({ id }));
</script>

{#if desk.value}
  {@const { portfolio, models, comparable } = desk.value}
  {#if portfolio.model || models.length > 1 || comparable}
    <nav class="row" aria-label="Models of this desk">
      {#if portfolio.model || models.length > 1}
        <span class="muted">{models.length > 1 ? 'Models' : 'Model'} of {portfolio.desk}:</span>
        {#each models as model (model.id)}
          {#if model.id === id}
            <strong>{model.label}</strong>
          {:else}
            <a href={linkTo('portfolio', model.id)}>{model.label}</a>
          {/if}
        {/each}
      {/if}
      {#if comparable}
        <a class="button" href={linkTo('models', id)}>
          {models.length > 1 ? 'Compare models' : 'Compare with benchmarks'}
        </a>
      {/if}
    </nav>
  {/if}
{/if}

<style>
  nav {
    gap: 4px 14px;
  }
  strong {
    font-weight: 600;
  }
</style>
