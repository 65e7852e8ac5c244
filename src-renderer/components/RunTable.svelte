<!-- Stored runs, of one portfolio or of all, with a way to compare any two. -->
<script lang="ts">
  import { count, localTime } from '../lib/format.ts';
  import { fetched } from '../lib/loaded.svelte.ts';
  import { go, linkTo } from '../lib/route.svelte.ts';
  import CellText from './CellText.svelte';
  import Empty from './Empty.svelte';
  import LiveChart from './LiveChart.svelte';
  import Pager from './Pager.svelte';
  import Ready from './Ready.svelte';
  import VerdictLink from './VerdictLink.svelte';

  let { portfolioId }: { portfolioId?: number } = $props();

  const limit = 50;
  let offset = $state(0);
  let chosen = $state<number[]>([]);
  const history = fetched('runs.history', () => ({ portfolioId, limit, offset }));

  function toggle(id: number): void {
    chosen = chosen.includes(id) ? chosen.filter((other) => other !== id) : [...chosen, id].slice(-2);
  }
</script>

<Ready from={history}>
  {#snippet children({ rows, total, timeline })}
    {#if total === 0}
      <Empty
        title="No runs yet"
        text={portfolioId
          ? 'Choose “Run tests” above. Every run is kept here.'
          : 'Open a portfolio from the book and run its tests. Every run is kept here.'}
      />
    {:else}
      {#if timeline}<LiveChart chart={timeline} height={170} />{/if}
      <div class="scroll">
        <table>
          <thead>
            <tr>
              <th scope="col"><span class="unseen">Compare</span></th>
              <th scope="col">Run</th>
              {#if !portfolioId}<th scope="col">Portfolio</th>{/if}
              <th scope="col">When</th>
              <th scope="col">Data</th>
              <th scope="col">Configuration</th>
              <th scope="col">Verdict</th>
              <th scope="col" class="numeric">p</th>
              <th scope="col" class="nowrap">Traffic light</th>
              <th scope="col" class="nowrap">Sign-off</th>
            </tr>
          </thead>
          <tbody>
            {#each rows as { id, summary, cells, ...run } (id)}
              <tr>
                <td class="pick">
                  <input
                    type="checkbox"
                    aria-label="Compare run {id}"
                    checked={chosen.includes(id)}
                    onchange={() => toggle(id)}
                  />
                </td>
                <th scope="row" class="nowrap"><a href={linkTo('run', id)}>Run {id}</a></th>
                {#if !portfolioId}<td class="name">
                    <a href={linkTo('portfolio', run.portfolioId)}>{run.portfolioName}</a>
                  </td>{/if}
                <td class="nowrap">
                  {localTime(run.at)}
                  <div class="muted small">{run.actor}</div>
                </td>
                <td class="nowrap">
                  Version {run.dataVersionNumber}
                  <div class="muted small">{count(summary.days)} days</div>
                </td>
                <td class="setting">{summary.configurationName}</td>
                <td>
                  <VerdictLink cell={cells.verdict} runId={id} />
                  <div class="muted small">{summary.direction}</div>
                </td>
                <td class="numeric">{cells.p}</td>
                <td class="nowrap"><CellText cell={cells.zone} /></td>
                <td>{run.signedOff ? 'Signed' : ''}</td>
              </tr>
            {/each}
          </tbody>
        </table>
      </div>
      {#if total > 1}
        <div class="row spread">
          <div class="row">
            <button disabled={chosen.length < 2} onclick={() => go('compare', ...chosen.toSorted((a, b) => a - b))}>
              Compare
            </button>
            <span class="muted">Tick two runs to see what changed.</span>
          </div>
          <Pager {total} {limit} bind:offset />
        </div>
      {/if}
    {/if}
  {/snippet}
</Ready>

<style>
  .pick {
    width: 28px;
  }
  .pick input {
    vertical-align: -3px;
  }
  .name {
    width: 24%;
  }
  .name,
  .setting {
    overflow-wrap: anywhere;
  }
</style>
