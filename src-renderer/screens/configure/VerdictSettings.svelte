<script lang="ts">
  import { testLabel } from '../../lib/format.ts';
  import { session } from '../../lib/session.svelte.ts';
  import { toggled, type Configuration, type ConfigurationCheck } from './form-model.ts';
  import WholeNumber from './WholeNumber.svelte';

  let { configuration = $bindable(), check }: { configuration: Configuration; check: ConfigurationCheck | undefined } =
    $props();

  const RESOLUTIONS: Record<string, { label: string; value: Configuration['resolution'] }> = {
    detect: { label: 'Detect rounding or a grid', value: { kind: 'detect' } },
    continuous: { label: 'Continuous', value: { kind: 'continuous' } },
    decimals: { label: 'Rounded to decimals', value: { kind: 'decimals', decimals: 2 } },
    scenarios: { label: 'A rank among scenarios', value: { kind: 'scenarios', scenarios: 250 } },
  };
  const { family } = $derived(configuration);

  const FAMILIES = {
    extended: 'ZU narrow, ZU wide, PNS wide, DEPTH and REACT.',
    bounded: 'ZU narrow, ZU wide, PNS wide and ZU wide V.4.',
  };

  function setFamily(choice: string): void {
    if (choice !== 'chosen') return void (configuration.family = choice as Configuration['family']);
    // A named family also runs tests that the battery leaves out, which a listed one cannot.
    const members = family === 'all' ? [] : (check?.family ?? []);
    configuration.family = members.filter((key) => check?.candidates.includes(key));
  }
</script>

<section class="card stack">
  <h2>P-values and verdict</h2>
  <div class="fields">
    <WholeNumber
      label="Simulations"
      help="Simulated correct models behind each p-value. 0 gives χ² p-values only, and no verdict."
      bind:value={configuration.simulations}
    />
    <WholeNumber label="Seed" bind:value={configuration.seed} />
    <label><span>Significance</span><input type="number" step="any" bind:value={configuration.significance} /></label>
    <label>
      <span>PIT resolution</span>
      <select
        bind:value={
          () => configuration.resolution.kind,
          (kind) => (configuration.resolution = structuredClone(RESOLUTIONS[kind].value))
        }
      >
        {#each Object.entries(RESOLUTIONS) as [kind, { label }] (kind)}<option value={kind}>{label}</option>{/each}
      </select>
    </label>
    {#if configuration.resolution.kind === 'decimals'}
      <label><span>Decimals</span><input type="number" min="1" bind:value={configuration.resolution.decimals} /></label>
    {:else if configuration.resolution.kind === 'scenarios'}
      <WholeNumber label="Scenarios" bind:value={configuration.resolution.scenarios} />
    {/if}
  </div>
  <label class="inline">
    <input type="checkbox" bind:checked={configuration.stopEarly} />Stop simulating early where a p-value is clearly
    large
  </label>
  <div class="fields">
    <label>
      <span>Verdict from</span>
      <select
        data-help={session.helpOn('Verdict')}
        bind:value={() => (typeof family === 'string' ? family : 'chosen'), setFamily}
      >
        <option value="extended">The five default tests</option>
        <option value="bounded">The four bounded tests</option>
        <option value="all">All tests</option>
        <option value="chosen">Tests that I choose</option>
      </select>
    </label>
    {#if family === 'extended' || family === 'bounded'}
      <p class="muted small grow">{FAMILIES[family]} They run even if they are not ticked below.</p>
    {/if}
  </div>
  {#if typeof family !== 'string'}
    <fieldset>
      <legend>Fix the family before you look at results. A small one has more power.</legend>
      <div class="members">
        {#each new Set([...(check?.candidates ?? []), ...family]) as key (key)}
          <label class="inline">
            <input
              type="checkbox"
              checked={family.includes(key)}
              onchange={({ currentTarget }) => (configuration.family = toggled(family, [key], currentTarget.checked))}
            />{testLabel(key)}
          </label>
        {/each}
      </div>
    </fieldset>
  {/if}
</section>

<style>
  p {
    padding-bottom: 6px;
  }
  .members {
    margin-top: 6px;
    columns: 11.5em;
  }
  .members label {
    min-height: 24px;
    break-inside: avoid;
  }
</style>
