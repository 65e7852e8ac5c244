<script lang="ts">
  import { untrack } from 'svelte';
  import Callout from '../../components/Callout.svelte';
  import PageHeader from '../../components/PageHeader.svelte';
  import { attempt, notify, track } from '../../lib/activity.svelte.ts';
  import { call } from '../../lib/api.ts';
  import { ask } from '../../lib/ask.svelte.ts';
  import { chooseFiles } from '../../lib/files.ts';
  import { counted, tagsIn } from '../../lib/format.ts';
  import { incoming, receive, startAfresh, withChoices } from '../../lib/incoming.svelte.ts';
  import { fetched, loaded } from '../../lib/loaded.svelte.ts';
  import { goFromHere } from '../../lib/route.svelte.ts';
  import { session } from '../../lib/session.svelte.ts';
  import { clearFilters } from '../book/book-query.svelte.ts';
  import { reviewing } from '../review/reviewing.svelte.ts';
  import ChosenDesks from './ChosenDesks.svelte';
  import DeskQuestions from './DeskQuestions.svelte';
  import EarlierImports from './EarlierImports.svelte';
  import FileCard from './FileCard.svelte';
  import { chooseDestination } from './import-actions.ts';
  import ImportPlan from './ImportPlan.svelte';

  /** An id names the portfolio that the files are meant to extend. */
  let { ids }: { ids: number[] } = $props();

  let institution = $state(reviewing.institution);
  let tags = $state('');
  let target = $state<string>();
  let chosenTemplate = $state('');
  let reason = $state('');
  let saveAs = $state('');
  let acceptedPlan = $state('');
  let busy = $state(false);

  const goOn = goFromHere();
  const templates = fetched('templates.list', () => ({}));
  const overview = fetched('book.overview', () => ({}));
  const template = $derived(templates.value?.find(({ name }) => name === chosenTemplate));
  const files = $derived(
    incoming.files.map(({ id, choices, remedies, desks, afresh, replaces }) => {
      // A kept file comes with all the choices that it was read with.
      const base = replaces ? {} : { portfolioName: target, ...template?.choices };
      const mended = remedies.map(({ label, ...remedy }) => remedy);
      return {
        id,
        choices: withChoices(base, choices),
        remedies: mended,
        desks,
        afresh: afresh || !!template,
        replaces,
      };
    }),
  );
  const isReadingAgain = $derived(files.length > 0 && files.every(({ replaces }) => replaces));
  const request = $derived(JSON.stringify({ files, institution }));
  const preview = loaded(
    () => {
      const input = JSON.parse(request);
      return async (signal) => (input.files.length > 0 ? track('Reading', 'imports.preview', input, signal) : null);
    },
    { delay: 150, followsArchive: false },
  );
  const plan = $derived(incoming.files.length > 0 ? preview.value?.plan : null);
  const restates = $derived(plan?.portfolios.some(({ status }) => status === 'restates') ?? false);
  const changes = $derived(plan?.portfolios.some(({ status }) => status !== 'unchanged') ?? false);
  const questions = $derived(plan?.questions ?? []);
  const knowsTarget = $derived(ids.length === 0 || target !== undefined);
  const isReady = $derived(knowsTarget && plan?.storesFiles && questions.length === 0 && !preview.pending);
  const accepted = $derived(acceptedPlan === plan?.fingerprint);
  const nextStep = $derived.by(() => {
    if (incoming.files.length === 0 || preview.pending)
      return 'Nothing is stored until you have checked the preview and chosen Import.';
    if (!plan || questions.length > 0) return 'Settle the points below to go on.';
    if (restates && !accepted)
      return 'This restates stored days. Check them under “What will be stored”, and accept them to go on.';
    if (preview.value?.files.some(({ portfolios }) => portfolios.some(({ doubts }) => doubts.length > 0)))
      return 'The file may have been misread. Choose a remedy below, or import it and its results will be in doubt.';
    if (isReadingAgain)
      return 'Change how the file is read, then choose Import. The earlier reading and its runs are kept.';
    return plan.storesFiles ? 'Check the preview, then choose Import.' : 'The workspace already holds all of this.';
  });

  $effect(() => {
    const [portfolioId = null] = ids;
    // Files that were previewed for one portfolio are not meant for another.
    if (untrack(() => incoming.portfolioId) !== portfolioId)
      void untrack(() => attempt(() => startAfresh(portfolioId)));
    if (portfolioId === null) return;
    void attempt(
      async () => ({ name: target, institution } = (await call('portfolios.get', { id: portfolioId })).portfolio),
    );
  });

  const receiveCells = (text: string): Promise<void> => receive([new File([text], 'Pasted cells')]);

  function paste(event: ClipboardEvent): void {
    if (event.target instanceof Element && event.target.matches('input, textarea')) return;
    const [text, pasted] = [event.clipboardData?.getData('text/plain'), [...(event.clipboardData?.files ?? [])]];
    void attempt(() => (text ? receiveCells(text) : receive(pasted)));
  }

  function askForCells(): void {
    ask({
      title: 'Paste cells',
      text: 'Copy the cells from a spreadsheet, with their header row.',
      fields: [{ name: 'cells', label: 'Cells', type: 'lines' }],
      action: 'Read',
      submit: ({ cells }) => receiveCells(cells),
    });
  }

  async function remove(id: string): Promise<void> {
    incoming.files = incoming.files.filter((file) => file.id !== id);
    await call('imports.discard', { ids: [id] });
  }

  async function forget(name: string): Promise<void> {
    await call('templates.delete', { name });
    chosenTemplate = '';
    session.revision++;
  }

  async function commit(): Promise<void> {
    busy = true;
    await attempt(async () => {
      const isRereading = isReadingAgain;
      const consent = { acceptRestatements: accepted, fingerprint: plan?.fingerprint };
      const input = { files, institution, tags: tagsIn(tags), template: saveAs, reason, ...consent };
      const { portfolios, firstOf } = await track('Importing', 'imports.commit', input);
      // The import is stored, and must be reported as such even if this fails.
      const reviews = await call('reviews.list', { institution: portfolios[0]?.institution }).catch(() => []);
      const review = reviews.find(({ isOpen }) => isOpen);
      const droppedMeanwhile = incoming.files.filter(({ id }) => !input.files.some((file) => file.id === id));
      Object.assign(incoming, { files: droppedMeanwhile, firstOf });
      notify(`Imported ${counted(new Set(portfolios.map(({ portfolioId }) => portfolioId)).size, 'portfolio')}.`);
      clearFilters();
      session.revision++;
      if (droppedMeanwhile.length > 0) return;
      if (ids.length > 0) goOn('portfolio', ...ids);
      else if (review && !isRereading) goOn('review', review.id);
      else goOn('book');
    });
    busy = false;
  }
</script>

<svelte:document onpaste={paste} />

<PageHeader
  title={isReadingAgain ? 'Read again' : target ? `Add data to ${target}` : 'Import'}
  subtitle={nextStep}
  sticky
>
  {#if incoming.files.length > 0}
    <button class="primary" disabled={busy || !isReady || (restates && !accepted)} onclick={commit}> Import </button>
  {/if}
</PageHeader>

<section class="drop" class:slim={incoming.files.length > 0}>
  {#if incoming.files.length === 0}
    <h2>Drop files here</h2>
    <p class="muted">
      CSV, TSV, TXT, XLSX, XLS or ODS, with daily P&L and VaR, PIT values or scenario P&L.<br />One desk or many, in one
      file or in a file a day.
    </p>
  {:else}
    <p class="muted grow">Drop more files here to import them together.</p>
  {/if}
  <div class="row">
    <button
      class:primary={incoming.files.length === 0}
      onclick={() => attempt(async () => receive(await chooseFiles('', true)))}
    >
      Choose files
    </button>
    <button onclick={askForCells}>Paste cells</button>
  </div>
</section>

{#if incoming.files.length > 0}
  {#if preview.retry}
    <p class="row">{preview.error}<button onclick={preview.retry}>Try again</button></p>
  {:else if preview.error}
    <Callout status="red">{preview.error}</Callout>
  {/if}
  <DeskQuestions {questions} />
  {#each incoming.files as file, i (file.id)}
    {@const shown = preview.value?.files.find(({ id }) => id === file.id)}
    <FileCard bind:file={incoming.files[i]} preview={shown} onremove={() => attempt(() => remove(file.id))} />
  {/each}

  <section class="card stack">
    <h2>What will be stored</h2>
    <div class="fields">
      {#if isReadingAgain}
        <label class="grow"><span>Reason, for the log</span><input bind:value={reason} /></label>
      {:else}
        <label><span>Institution</span><input list="institutions" bind:value={institution} /></label>
        <datalist id="institutions">
          {#each overview.value?.institutions ?? [] as name (name)}<option value={name}></option>{/each}
        </datalist>
        <label><span>Tags, separated by commas</span><input bind:value={tags} /></label>
        {#if templates.value?.length}
          <label>
            <span>Read with template</span>
            <select bind:value={() => template?.name ?? '', (name) => (chosenTemplate = name)}>
              <option value="">None</option>
              {#each templates.value as { name } (name)}<option>{name}</option>{/each}
            </select>
          </label>
          {#if template}<button onclick={() => attempt(() => forget(template.name))}>Delete template</button>{/if}
        {/if}
      {/if}
      <label><span>Save my choices as template</span><input bind:value={saveAs} /></label>
    </div>
    <ChosenDesks />
    {#if preview.value?.refusal}
      <Callout status="red">{preview.value.refusal}</Callout>
    {:else if plan}
      <ImportPlan
        {plan}
        onchange={(index, name) => attempt(() => chooseDestination(incoming.files[index], name, institution.trim()))}
        placed={preview.value?.files.flatMap(({ portfolios }) => portfolios) ?? []}
      />
      {#if restates}
        <label class="inline">
          <input type="checkbox" bind:checked={() => accepted, (yes) => (acceptedPlan = yes ? plan.fingerprint : '')} />
          Accept the restated values. Earlier data versions and runs stay as they are.
        </label>
      {:else if plan.portfolios.length === 0}
        <p>Every desk is left out, so there is nothing to import.</p>
      {:else if !plan.storesFiles}
        <p>The workspace already holds all of this, so there is nothing to import.</p>
      {:else if !changes}
        <p>No day changes. If you import the file, it will stand for its days should an earlier one be withdrawn.</p>
      {/if}
    {:else if !preview.pending}
      <p class="muted">Nothing can be stored until the points above are settled.</p>
    {/if}
  </section>
{:else}
  <EarlierImports />
{/if}

<style>
  .drop {
    display: flex;
    flex-direction: column;
    align-items: center;
    gap: 10px;
    padding: 64px 18px;
    border: 1.5px dashed var(--edge);
    border-radius: 8px;
    text-align: center;
  }
  .slim {
    flex-direction: row;
    padding-block: 7px;
    border-width: 1px;
    text-align: left;
  }
</style>
