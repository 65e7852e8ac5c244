<script lang="ts">
  import BatteryGrid from './BatteryGrid.svelte';
  import { newTest, type Configuration, type ConfigurationCheck } from './form-model.ts';
  import OwnTest from './OwnTest.svelte';

  let { configuration = $bindable(), check }: { configuration: Configuration; check: ConfigurationCheck | undefined } =
    $props();

  const BATTERIES = {
    paper: 'The paper’s tests',
    full: 'Also five-level and LR tests',
    unbounded: 'Unbounded and folded',
    none: 'No battery',
  };

  function renameWindow(from: string, input: HTMLInputElement): void {
    const to = input.value.trim();
    if (!to || to in configuration.windows) return void (input.value = from);
    configuration.windows = Object.fromEntries(
      Object.entries(configuration.windows).map(([name, bounds]) => [name === from ? to : name, bounds]),
    );
    for (const test of configuration.tests) if (test.window === from) test.window = to;
  }

  function removeWindow(removed: string): void {
    for (const test of configuration.tests)
      if (test.window === removed) test.window = [...configuration.windows[removed]];
    configuration.windows = Object.fromEntries(
      Object.entries(configuration.windows).filter(([name]) => name !== removed),
    );
  }

  function addWindow(): void {
    let number = Object.keys(configuration.windows).length + 1;
    while (`window${number}` in configuration.windows) number++;
    configuration.windows[`window${number}`] = [0.975, 0.999];
  }
</script>

<section class="card stack">
  <h2>Tests</h2>
  <fieldset class="fields">
    <legend class="unseen">Battery</legend>
    {#each Object.entries(BATTERIES) as [battery, label] (battery)}
      <label class="inline"><input type="radio" value={battery} bind:group={configuration.battery} />{label}</label>
    {/each}
  </fieldset>
  {#if configuration.battery === 'unbounded'}
    {#each Map.groupBy(check?.battery ?? [], ({ window }) => window) as [name, tests] (name)}
      <fieldset class="inset stack" aria-label="Window {name}">
        <h3>{name.endsWith('folded') ? 'Folded by |2P − 1|, from' : 'From'} 97.5% to 100%</h3>
        <BatteryGrid {tests} bind:omit={configuration.omit} />
      </fieldset>
    {/each}
  {:else if configuration.battery !== 'none'}
    {#each Object.entries(configuration.windows) as [name, bounds] (name)}
      <fieldset class="inset stack" aria-label="Window {name}">
        <div class="fields">
          <label>
            <span>Window</span><input
              class="name"
              value={name}
              maxlength="60"
              onchange={({ currentTarget }) => renameWindow(name, currentTarget)}
            />
          </label>
          <label><span>From level</span><input type="number" step="any" bind:value={bounds[0]} /></label>
          <label><span>To level</span><input type="number" step="any" bind:value={bounds[1]} /></label>
          <span class="grow"></span>
          <button class="quiet" onclick={() => removeWindow(name)}>Remove window</button>
        </div>
        <BatteryGrid
          tests={check?.battery.filter(({ window }) => window === name) ?? []}
          bind:omit={configuration.omit}
        />
      </fieldset>
    {/each}
    <div class="row spread">
      <button onclick={addWindow}>Add a window</button>
      <label class="inline">
        Lags in conditional tests<input type="number" min="1" bind:value={configuration.lags} />
      </label>
    </div>
  {/if}
</section>

<section class="card stack">
  <div class="row spread">
    <h2>Your own tests</h2>
    <button onclick={() => configuration.tests.push(newTest(configuration))}>Add a test</button>
  </div>
  {#each configuration.tests as test, i (test)}
    <OwnTest
      bind:test={configuration.tests[i]}
      windows={configuration.windows}
      check={check?.own[i]}
      onremove={() => configuration.tests.splice(i, 1)}
    />
  {:else}
    <p class="muted">Any kernels on any window, one-sided tests, and other lags or conditioning.</p>
  {/each}
</section>

<style>
  .name {
    width: 9em;
  }
  .inset {
    gap: 4px;
  }
</style>
