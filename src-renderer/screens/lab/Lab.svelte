<script lang="ts">
  import DataTable from '../../components/DataTable.svelte';
  import Empty from '../../components/Empty.svelte';
  import PageHeader from '../../components/PageHeader.svelte';
  import { attempt, track } from '../../lib/activity.svelte.ts';
  import { session } from '../../lib/session.svelte.ts';
  import { checked } from '../configure/checked.svelte.ts';
  import CheckSummary from '../configure/CheckSummary.svelte';
  import type { Configuration } from '../configure/form-model.ts';
  import NumberList from '../configure/NumberList.svelte';
  import SavedConfigurations from '../configure/SavedConfigurations.svelte';
  import TestChoice from '../configure/TestChoice.svelte';
  import VerdictSettings from '../configure/VerdictSettings.svelte';
  import { lab } from './lab-state.svelte.ts';
  import StudyResults from './StudyResults.svelte';

  const { defaults, paperArma, paperTables } = session.catalogue;
  let configuration = $state<Configuration>({ ...structuredClone(defaults), simulations: 16383 });
  const form = $state({
    marginal: 't' as 'normal' | 't',
    degreesOfFreedom: 5,
    volatility: 1,
    dependent: false,
    days: [250, 500, 750, 1000],
    samples: 8192,
    pValues: 'simulated' as 'simulated' | 'asymptotic',
  });
  const check = checked(
    () => configuration,
    () => undefined,
  );

  async function occupied(work: () => Promise<void>): Promise<void> {
    lab.busy = true;
    await attempt(work);
    lab.busy = false;
  }

  async function simulate(): Promise<void> {
    const { marginal, degreesOfFreedom, volatility, dependent, samples, pValues } = form;
    const model = {
      degreesOfFreedom: marginal === 't' ? degreesOfFreedom : null,
      volatility,
      arma: dependent ? paperArma : null,
    };
    const days = [...new Set(form.days)].sort((a, b) => a - b);
    const title = [
      marginal === 't' ? `Scaled t with ${degreesOfFreedom} degrees of freedom` : 'Normal',
      volatility !== 1 && `volatility × ${volatility}`,
      dependent && 'ARMA dependence',
      `${pValues === 'simulated' ? 'simulated' : 'χ²'} p-values`,
    ];
    const result = await track('Simulating', 'lab.study', {
      configuration,
      model,
      days,
      samples,
      pValues,
      withSize: true,
    });
    [lab.study, lab.reproduction] = [{ ...result, title: title.filter(Boolean).join(', ') }, undefined];
  }

  async function reproduce(table: string): Promise<void> {
    [lab.reproduction, lab.study] = [await track(`Reproducing table ${table}`, 'lab.reproduce', { table }), undefined];
  }
</script>

<PageHeader
  title="Power lab"
  subtitle="How often each test would catch a faulty model, and how often it accuses a correct one. The bank always forecasts a standard normal."
>
  <button class="primary" disabled={lab.busy || !check.passes} onclick={() => occupied(simulate)}>Simulate</button>
</PageHeader>

<section class="card stack" aria-label="Experiment">
  <div class="fields">
    <label>
      <span>True losses</span>
      <select bind:value={form.marginal}>
        <option value="normal">Normal</option><option value="t">Scaled t</option>
      </select>
    </label>
    {#if form.marginal === 't'}<label>
        <span>Degrees of freedom</span><input type="number" step="any" min="2" bind:value={form.degreesOfFreedom} />
      </label>{/if}
    <label>
      <span>Volatility ×</span><input
        type="number"
        step="0.05"
        data-help="True volatility over the forecast. 1.1 means that the model understates it."
        bind:value={form.volatility}
      />
    </label>
    <label class="inline">
      <input
        type="checkbox"
        data-help="Volatility that the model does not follow: the size of losses is an ARMA(1, 1) process with the paper’s parameters."
        bind:checked={form.dependent}
      />ARMA dependence
    </label>
    <NumberList label="Sample lengths, in days" values={form.days} onchange={(days) => (form.days = days)} />
    <label><span>Samples</span><input type="number" min="1" bind:value={form.samples} /></label>
    <label>
      <span>P-values</span>
      <select bind:value={form.pValues}>
        <option value="simulated">Simulated</option><option value="asymptotic">χ²</option>
      </select>
    </label>
  </div>
  <details>
    <summary>Choose the tests</summary>
    <div class="stack">
      <SavedConfigurations bind:configuration />
      <TestChoice bind:configuration check={check.lastValid} />
      <VerdictSettings bind:configuration check={check.lastValid} />
    </div>
  </details>
  {#if check.problems.length > 0}<CheckSummary {check} />{/if}
  <div class="row paper-tables">
    <span class="muted">Or reproduce a table of the paper:</span>
    {#each Object.entries(paperTables) as [table, title] (table)}
      <button data-help={title} disabled={lab.busy} onclick={() => occupied(() => reproduce(table))}>
        Table {table}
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
      text="Describe how losses really behave, and choose Simulate. Size and power appear here as curves and as a table."
    />
  {/if}
</section>

<style>
  .paper-tables {
    padding-top: 12px;
    border-top: 1px solid var(--rule);
  }
</style>
