<script lang="ts">
  import CellText from '../../components/CellText.svelte';
  import Pager from '../../components/Pager.svelte';
  import { linkTo } from '../../lib/route.svelte.ts';
  import { giveOpinion, type ReviewPage } from './review-forms.ts';

  let { page }: { page: ReviewPage } = $props();

  const limit = 50;
  let offset = $state(0);
</script>

<section class="card stack" aria-label="Opinions">
  <h2>Opinions</h2>
  <table>
    <thead>
      <tr>
        <th scope="col" class:name={page.before}>Portfolio</th>
        <th scope="col" class="verdict">Verdict</th>
        <th scope="col" class="light">Light</th>
        {#if page.before}
          <th scope="col">Since the last review</th>
          <th scope="col" class="last">Last opinion</th>
        {/if}
        <th scope="col" class:wide={!page.before}>Opinion</th>
        <th scope="col" class="give"><span class="unseen">Give</span></th>
      </tr>
    </thead>
    <tbody>
      {#each page.models.slice(offset, offset + limit) as model (model.portfolioId)}
        {@const { portfolioId, name, run, cells, change, opinion } = model}
        <tr>
          <th scope="row"><a href={run ? linkTo('run', run.id) : linkTo('portfolio', portfolioId)}>{name}</a></th>
          <td class:muted={!run}><CellText cell={cells.verdict} /></td>
          <td class="nowrap"><CellText cell={cells.zone} /></td>
          {#if page.before}
            <td class:muted={!change}>{run ? change || 'No change' : ''}</td>
            <td><CellText cell={cells.opinionBefore} /></td>
          {/if}
          <td>
            <CellText cell={cells.opinion} />
            {#if opinion}<div class="muted small reasons" data-help={opinion.reasons}>{opinion.reasons}</div>{/if}
          </td>
          <td class="numeric control">
            {#if run}
              <button
                class="quiet"
                aria-label="{opinion ? 'Change' : 'Give'} the opinion of {name}"
                onclick={() => giveOpinion(page, model)}
              >
                {opinion ? 'Change' : 'Give'}
              </button>
            {/if}
          </td>
        </tr>
      {/each}
    </tbody>
  </table>
  <Pager total={page.models.length} {limit} bind:offset />
</section>

<style>
  table {
    table-layout: fixed;
    overflow-wrap: anywhere;
  }
  .name {
    width: 16%;
  }
  .verdict {
    width: 12em;
  }
  .light {
    width: 7.8em;
  }
  .last {
    width: 12.5em;
  }
  .wide {
    width: 45%;
  }
  .give {
    width: 5.6em;
  }
  .reasons {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
</style>
