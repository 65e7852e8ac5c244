<script lang="ts">
  import Callout from '../components/Callout.svelte';
  import PageHeader from '../components/PageHeader.svelte';
  import Ready from '../components/Ready.svelte';
  import { attempt } from '../lib/activity.svelte.ts';
  import { call, type InputOf } from '../lib/api.ts';
  import { ask } from '../lib/ask.svelte.ts';
  import { saveFile } from '../lib/files.ts';
  import { counted } from '../lib/format.ts';
  import { fetched } from '../lib/loaded.svelte.ts';
  import { linkTo, route } from '../lib/route.svelte.ts';
  import { session } from '../lib/session.svelte.ts';
  import Preview from '../report/Preview.svelte';
  import { saveReport } from '../report/saving.ts';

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
    desks: 'all' as 'all' | 'attention',
  });
  let perDesk = $state(false);
  let sheet = $state<InputOf<'exports.make'>['sheet']>('results');
  let busy = $state(false);

  const preview = fetched('reports.preview', () => ({ ...selection, options, perDesk }), 250);
  const cover = $derived(Object.fromEntries(preview.value?.report.cover.items ?? []));

  async function save(format: 'pdf' | 'docx', issue = false): Promise<void> {
    busy = true;
    await attempt(() => saveReport({ ...selection, options, perDesk, issue }, format));
    busy = false;
  }

  async function issue(): Promise<void> {
    const files = preview.value?.files ?? 1;
    const warnings = await call('reports.reservations', selection);
    ask({
      title: files > 1 ? `Issue ${counted(files, 'report')}` : 'Issue this report',
      text: [
        'The very file is kept in the workspace for good, with its runs and hash. The next report will say what has changed since.',
        ...warnings,
      ].join(' '),
      fields: [
        {
          name: 'format',
          label: 'Format',
          value: 'pdf',
          options: [
            ['pdf', 'PDF'],
            ['docx', 'DOCX'],
          ],
        },
      ],
      action: 'Issue',
      submit: async ({ format }) => void save(format as 'pdf' | 'docx', true),
    });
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
    ? `On ${ids.length > 1 ? counted(ids.length, 'stored run') : `stored run ${ids[0]}`}.`
    : `On the latest stored run of ${counted(ids.length, 'portfolio')}.`}
/>

<div class="with-side">
  <section class="stack" aria-label="Preview">
    <Ready from={preview}>
      {#snippet children({ report, warning, files })}
        {#if warning}<Callout status="amber">{warning}</Callout>{/if}
        {#if files > 1}<p class="muted">
            This is the first of {counted(files, 'file')}, which are saved as one ZIP.
          </p>{/if}
        {#if report.cutShort}
          <p class="muted">The preview has only the first desks. The saved report is whole, with other page numbers.</p>
        {/if}
        <Preview {report} />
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
    <div class="two">
      <label>
        <span>Preparer</span><input bind:value={options.preparer} placeholder={cover['Prepared by']} maxlength="200" />
      </label>
      <label><span>Reviewer</span><input bind:value={options.reviewer} maxlength="200" /></label>
    </div>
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
    {#if ids.length > 1}
      <label>
        <span>Full pages for</span>
        <select bind:value={options.desks}>
          <option value="all">Every desk</option>
          <option value="attention">Desks that need attention</option>
        </select>
      </label>
      <label>
        <span>Files</span>
        <select bind:value={perDesk}>
          <option value={false}>One for the book</option>
          <option value={true}>One for each desk</option>
        </select>
      </label>
    {/if}
    <div class="two">
      <button class="primary" disabled={busy || !preview.value} onclick={() => save('pdf')}>Save PDF</button>
      <button disabled={busy || !preview.value} onclick={() => save('docx')}>Save DOCX</button>
    </div>
    <button disabled={busy || !preview.value} onclick={() => attempt(issue)}>Issue…</button>
    <p class="muted small">
      Issuing keeps the file among the <a href={linkTo('issued')}>issued reports</a>. Saving keeps nothing here.
    </p>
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
