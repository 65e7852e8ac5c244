<script lang="ts">
  import Callout from '../components/Callout.svelte';
  import PageHeader from '../components/PageHeader.svelte';
  import Ready from '../components/Ready.svelte';
  import { attempt, track } from '../lib/activity.svelte.ts';
  import { call, type InputOf } from '../lib/api.ts';
  import { ask } from '../lib/ask.svelte.ts';
  import { saveFile } from '../lib/files.ts';
  import { counted } from '../lib/format.ts';
  import { fetched } from '../lib/loaded.svelte.ts';
  import { linkTo, route } from '../lib/route.svelte.ts';
  import { session } from '../lib/session.svelte.ts';
  import Opening from '../report/Opening.svelte';
  import Preview from '../report/Preview.svelte';
  import { saveReport } from '../report/saving.ts';

  let { ids }: { ids: number[] } = $props();

  const ofRuns = route().screen === 'run-report';
  const chosen = $derived(ofRuns ? { runIds: ids } : { portfolioIds: ids });
  const institutions = fetched('reports.institutions', () => chosen);
  /** Null is all of them in one file. A bank's report is its own, so the first stands until another is chosen. */
  let picked = $state<string | null>();
  const several = $derived(institutions.value && institutions.value.length > 1 ? institutions.value : []);
  const ofInstitution = $derived(picked === null ? undefined : (picked ?? several.at(0)));
  const selection = $derived({ ...chosen, ofInstitution });
  const options = $state({
    form: 'committee' as 'committee' | 'evidence',
    opening: '',
    title: '',
    institution: '',
    preparer: '',
    reviewer: '',
    marking: 'Confidential',
    paper: session.state.settings.paper,
    desks: 'all' as 'all' | 'attention',
  });
  let eachDesk = $state(false);
  let sheet = $state<InputOf<'exports.make'>['sheet']>('results');
  let busy = $state(false);
  const isPaper = $derived(options.form === 'committee');
  const perDesk = $derived(eachDesk && !isPaper);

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
        isPaper ? 'The committee paper and its evidence file are issued together, and saved as one ZIP.' : '',
        'The very files are kept in the workspace for good, with their runs and hashes.',
        ...warnings,
      ]
        .join(' ')
        .trim(),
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
      saveFile(
        await track('Writing the export', 'exports.make', {
          ...chosen,
          format,
          sheet: format === 'csv' ? sheet : undefined,
        }),
      ),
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
      <span>Document</span>
      <select bind:value={options.form}>
        <option value="committee">Committee paper</option>
        <option value="evidence">Evidence file</option>
      </select>
    </label>
    {#if several.length > 0}
      <label>
        <span>For</span>
        <select bind:value={() => ofInstitution ?? null, (name) => ([picked, options.opening] = [name, ''])}>
          {#each several as name (name)}<option value={name}>{name || 'No institution'}</option>{/each}
          <option value={null}>All, in one file</option>
        </select>
      </label>
    {/if}
    {#if ofInstitution !== undefined || several.length === 0}
      <Opening {selection} bind:own={options.opening} />
    {/if}
    {#if ids.length > 1 && !isPaper}
      <label>
        <span>Full pages for</span>
        <select bind:value={options.desks}>
          <option value="all">Every desk</option>
          <option value="attention">Desks that need attention</option>
        </select>
      </label>
      <label>
        <span>Files</span>
        <select bind:value={eachDesk}>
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
    <details>
      <summary>Cover and layout</summary>
      <div class="stack">
        <label>
          <span>Title</span><input
            bind:value={options.title}
            placeholder={preview.value?.report.title}
            maxlength="200"
          />
        </label>
        <label>
          <span>Institution</span><input
            bind:value={options.institution}
            placeholder={cover.Institution}
            maxlength="200"
          />
        </label>
        <div class="two">
          <label>
            <span>Preparer</span><input
              bind:value={options.preparer}
              placeholder={cover['Prepared by']}
              maxlength="200"
            />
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
      </div>
    </details>
    <h2>Results and data</h2>
    <button onclick={() => saveSheets('xlsx')}>Save all as XLSX</button>
    <div class="two">
      <select aria-label="Table to save as CSV" bind:value={sheet}>
        <option value="results">Results</option>
        <option value="measures">Measures</option>
        <option value="exceptions">Exceptions</option>
        <option value="runs">Runs</option>
        <option value="data">Data</option>
        <option value="diagnosis">Diagnosis</option>
        <option value="quarters">Quarters</option>
        <option value="rolling">Rolling</option>
      </select>
      <button onclick={() => saveSheets('csv')}>Save CSV</button>
    </div>
  </aside>
</div>

<style>
  aside,
  details .stack {
    gap: 10px;
  }
  details .stack {
    margin-top: 10px;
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
