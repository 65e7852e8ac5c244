<script lang="ts">
  import Empty from '../components/Empty.svelte';
  import PageHeader from '../components/PageHeader.svelte';
  import Pager from '../components/Pager.svelte';
  import Ready from '../components/Ready.svelte';
  import { attempt } from '../lib/activity.svelte.ts';
  import { counted, localTime } from '../lib/format.ts';
  import { fetched } from '../lib/loaded.svelte.ts';
  import { linkTo } from '../lib/route.svelte.ts';
  import { saveIssued } from './saving.ts';

  const limit = 50;
  const RUNS_LINKED = 3;
  let offset = $state(0);
  const issued = fetched('reports.issued', () => ({}));
</script>

<PageHeader title="Issued reports" subtitle="Each is kept in this workspace as the very file that was issued." />

<Ready from={issued}>
  {#snippet children(reports)}
    {#if reports.length === 0}
      <Empty
        title="No report has been issued"
        text="From the book, a portfolio or a run, choose “Report and export” and then “Issue”."
      />
    {:else}
      <section class="card">
        <table>
          <thead>
            <tr>
              <th scope="col" class="numeric">No.</th>
              {#each ['Issued', 'By', 'Document', 'On', 'Runs', 'SHA-256'] as label (label)}<th scope="col">
                  {label}
                </th>{/each}
              <th scope="col"><span class="unseen">File</span></th>
            </tr>
          </thead>
          <tbody>
            {#each reports.slice(offset, offset + limit) as { id, at, actor, title, subject, runs, sha256, fileName, form, institutions, issueText } (id)}
              <tr>
                <td class="numeric">{id}</td>
                <td class="nowrap">{localTime(at)}</td>
                <td>{actor}</td>
                <td>
                  {form === 'committee' ? 'Committee paper' : 'Evidence file'}{issueText &&
                    `, ${issueText.toLowerCase()}`}
                  <div class="muted small">{title}</div>
                </td>
                <td>
                  {institutions.filter(Boolean).join(', ')}
                  <div class="muted small">{subject}</div>
                </td>
                <td class="runs">
                  {#if runs.length > RUNS_LINKED}
                    <a href={linkTo('run-report', ...runs.map(({ runId }) => runId))}>{counted(runs.length, 'run')}</a>
                  {:else}
                    {#each runs as { runId } (runId)}<a href={linkTo('run', runId)}>Run {runId}</a>{/each}
                  {/if}
                </td>
                <td class="hash muted small">{sha256}</td>
                <td class="numeric">
                  <button
                    class="small"
                    aria-label="Save a copy of report {id}"
                    onclick={() => attempt(() => saveIssued(id))}
                  >
                    Save {fileName.endsWith('.pdf') ? 'PDF' : 'DOCX'}
                  </button>
                </td>
              </tr>
            {/each}
          </tbody>
        </table>
        <Pager total={reports.length} {limit} bind:offset />
      </section>
    {/if}
  {/snippet}
</Ready>

<style>
  td {
    overflow-wrap: anywhere;
  }
  .runs a {
    margin-right: 0.7em;
    white-space: nowrap;
  }
  .hash {
    width: 36ch;
    font-family: ui-monospace, monospace;
    user-select: all;
  }
</style>
