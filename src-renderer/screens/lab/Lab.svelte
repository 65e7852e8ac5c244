<script lang="ts">
  import { untrack } from 'svelte';
  import Callout from '../../components/Callout.svelte';
  import DataTable from '../../components/DataTable.svelte';
  import Empty from '../../components/Empty.svelte';
  import PageHeader from '../../components/PageHeader.svelte';
  import { attempt, track } from '../../lib/activity.svelte.ts';
  import { session } from '../../lib/session.svelte.ts';
  import { checked } from '../configure/checked.svelte.ts';
  import CheckSummary from '../configure/CheckSummary.svelte';
  import NumberList from '../configure/NumberList.svelte';
  import PolicyChoice from '../configure/PolicyChoice.svelte';
  import SavedConfigurations from '../configure/SavedConfigurations.svelte';
  import TestChoice from '../configure/TestChoice.svelte';
  import VerdictSettings from '../configure/VerdictSettings.svelte';
  import { keepExperiment, keptExperiment, lab, type Experiment } from './lab-state.svelte.ts';
  import StudyResults from './StudyResults.svelte';
  import TrueModelEditor from './TrueModelEditor.svelte';

  const { defaults, faults, paperTables } = session.catalogue;
  const form = $state<Experiment>(
    keptExperiment() ?? {
      configuration: { ...structuredClone(defaults), simulations: 16383 },
      model: structuredClone(faults['fat-tails'].model),
      days: [250, 500, 750, 1000],
      samples: 8192,
      pValues: 'simulated',
    },
  );
  const typedSamples = untrack(() => String(form.samples ?? ''));
  $effect(() => keepExperiment(form));
  const usualFaults = Object.values(faults);
  const fault = $derived(usualFaults.findIndex((usual) => JSON.stringify(usual.model) === JSON.stringify(form.model)));
  const problem = $derived(
    !form.days.every(Number.isInteger)
      ? 'A sample’s length must be a whole number of days.'
      : !(Number.isInteger(form.samples) && form.samples > 0) &&
          'The number of samples must be a whole number, such as 1,000.',
  );
  const check = checked(
    () => form.configuration,
    () => undefined,
  );

  async function occupied(work: () => Promise<void>): Promise<void> {
    lab.busy = true;
    await attempt(work);
    lab.busy = false;
  }

  async function simulate(): Promise<void> {
    const days = [...new Set(form.days)].sort((a, b) => a - b);
    const study = { ...form, days, withSize: true };
    [lab.study, lab.reproduction] = [await track('Simulating', 'lab.study', study), undefined];
  }

  async function reproduce(table: string): Promise<void> {
    [lab.reproduction, lab.study] = [await track('Reproducing the table', 'lab.reproduce', { table }), undefined];
  }
</script>

<PageHeader
  title="Power lab"
  subtitle="How often each test would catch a faulty model, and how often it accuses a correct one."
>
  <button class="primary" disabled={lab.busy || !check.passes || !!problem} onclick={() => occupied(simulate)}>
    Simulate
  </button>
</PageHeader>

<section class="card stack" aria-label="Experiment">
  <div class="fields">
    <label>
      <span>Fault</span>
      <select bind:value={() => fault, (index) => (form.model = structuredClone(usualFaults[index].model))}>
        {#if fault < 0}<option value={-1}>As varied below</option>{/if}
        {#each usualFaults as { label }, i (label)}<option value={i}>{label}</option>{/each}
      </select>
    </label>
    <NumberList label="Sample lengths, in days" values={form.days} onchange={(days) => (form.days = days)} />
    <label>
      <span>Samples</span><input
        inputmode="numeric"
        size="8"
        defaultValue={typedSamples}
        oninput={({ currentTarget }) => (form.samples = Number(currentTarget.value.replace(/[, ](?=\d{3}\b)/g, '')))}
      />
    </label>
    <label>
      <span>P-values</span>
      <select bind:value={form.pValues}>
        <option value="simulated">Simulated</option><option value="asymptotic">χ²</option>
      </select>
    </label>
  </div>
  <details>
    <summary>Vary the fault</summary>
    <div class="stack"><TrueModelEditor bind:model={form.model} /></div>
  </details>
  <details>
    <summary>Choose the tests</summary>
    <div class="stack">
      <PolicyChoice bind:configuration={form.configuration} />
      <SavedConfigurations bind:configuration={form.configuration} />
      <VerdictSettings bind:configuration={form.configuration} check={check.lastValid} />
      <TestChoice bind:configuration={form.configuration} check={check.lastValid} />
    </div>
  </details>
  {#if problem}<Callout status="red">{problem}</Callout>{/if}
  {#if check.problems.length > 0}<CheckSummary {check} />{/if}
  <div class="row paper-tables">
    <span class="muted">Or reproduce a published table:</span>
    {#each Object.entries(paperTables) as [table, title] (table)}
      <button data-help={title} disabled={lab.busy} onclick={() => occupied(() => reproduce(table))}>
        {table === 'follow-up' ? '2024 follow-up' : `Table ${table}`}
      </button>
    {/each}
  </div>
</section>

<section class="card stack" aria-label="Results">
  {#if lab.study}
    {#key lab.study}<StudyResults study={lab.study} />{/key}
  {:else if lab.reproduction}
    {#each lab.reproduction.tables as table (table.title)}<DataTable {table} />{/each}
  {:else}
    <Empty
      title="No simulation yet"
      text="Choose a fault, and then Simulate. Size and power appear here as curves and as a table."
    />
  {/if}
</section>

<style>
  .paper-tables {
    padding-top: 12px;
    border-top: 1px solid var(--rule);
  }
</style>
