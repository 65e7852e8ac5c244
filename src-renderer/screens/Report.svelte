<script lang="ts">
  import Callout from '../components/Callout.svelte';
  import PageHeader from '../components/PageHeader.svelte';
  import Ready from '../components/Ready.svelte';
  import { attempt, track } from '../lib/activity.svelte.ts';
  import { call, type InputOf } from '../lib/api.ts';
  import { saveFile } from '../lib/files.ts';
  import { counted } from '../lib/format.ts';
  import { fetched } from '../lib/loaded.svelte.ts';
  import { route } from '../lib/route.svelte.ts';
  import { session } from '../lib/session.svelte.ts';
  import ReportDocument from '../report/ReportDocument.svelte';

  let { ids }: { ids: number[] } = $props();

  const ofRuns = route().screen === 'run-report';
  const selection = $derived(ofRuns ? { runIds: ids } : { portfolioIds: ids });
  const options = $state({
    title: '',
    institution: '',
    preparer: '',
    reviewer: '',
    marking: 'Confidential',
    paper: session.state.settings.paper,
  });
  let sheet = $state<InputOf<'exports.make'>['sheet']>('results');
  let busy = $state(false);

  const preview = fetched('reports.preview', () => ({ ...selection, options }), 250);
  const cover = $derived(Object.fromEntries(preview.value?.report.cover.items ?? []));

  async function saveReport(format: 'pdf' | 'docx'): Promise<void> {
    busy = true;
    await attempt(async () =>
      saveFile(await track('Writing the report', 'reports.make', { ...selection, options, format })),
    );
    busy = false;
  }

  function saveSheets(format: 'csv' | 'xlsx'): Promise<void> {
    return attempt(async () =>
      saveFile(await call('exports.make', { ...selection, format, sheet: format === 'csv' ? sheet : undefined })),
    );
  }
</script>

<PageHeader
  title="Report"
  subtitle={ofRuns
    ? `On stored run ${ids.join(', ')}.`
    : `On the latest stored run of ${counted(ids.length, 'portfolio')}.`}
/>

<div class="with-side">
  <section class="stack" aria-label="Preview">
    <Ready from={preview}>
      {#snippet children({ report, runs, previewed, warning })}
        {#if warning}<Callout status="amber">{warning}</Callout>{/if}
        {#if runs > previewed}<p class="muted">
            The preview is cut short, with {previewed} of the {runs} desks’ sections. The saved report is whole.
          </p>{/if}
        <ReportDocument {report} medium="preview" />
      {/snippet}
    </Ready>
  </section>
  <aside class="card stack" aria-label="Report options">
    <label>
      <span>Title</span><input bind:value={options.title} placeholder="Backtesting report" maxlength="200" />
    </label>
    <label>
      <span>Institution</span><input bind:value={options.institution} placeholder={cover.Institution} maxlength="200" />
    </label>
    <label>
      <span>Preparer</span><input bind:value={options.preparer} placeholder={cover['Prepared by']} maxlength="200" />
    </label>
    <label><span>Reviewer</span><input bind:value={options.reviewer} maxlength="200" /></label>
    <div class="two">
      <label><span>Marking</span><input bind:value={options.marking} maxlength="60" /></label>
      <label>
        <span>Paper</span>
        <select bind:value={options.paper} onchange={() => attempt(() => session.prefer({ paper: options.paper }))}>
          <option value="a4">A4</option>
          <option value="letter">Letter</option>
        </select>
      </label>
    </div>
    <div class="two">
      <button class="primary" disabled={busy || !preview.value} onclick={() => saveReport('pdf')}>Save PDF</button>
      <button disabled={busy || !preview.value} onclick={() => saveReport('docx')}>Save DOCX</button>
    </div>
    <h2>Results and data</h2>
    <button onclick={() => saveSheets('xlsx')}>Save all as XLSX</button>
    <div class="two">
      <select aria-label="Table to save as CSV" bind:value={sheet}>
        <option value="results">Results</option>
        <option value="measures">Measures</option>
        <option value="exceptions">Exceptions</option>
        <option value="runs">Runs</option>
        <option value="data">Data</option>
        <option value="rolling">Rolling</option>
      </select>
      <button onclick={() => saveSheets('csv')}>Save CSV</button>
    </div>
  </aside>
</div>

<style>
  aside {
    gap: 10px;
  }
  h2 {
    padding-top: 10px;
    border-top: 1px solid var(--rule);
  }
  .two {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: 8px;
  }
</style>
