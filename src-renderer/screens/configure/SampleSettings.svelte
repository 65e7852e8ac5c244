<script lang="ts">
  import Term from '../../components/Term.svelte';
  import { attempt } from '../../lib/activity.svelte.ts';
  import { call } from '../../lib/api.ts';
  import { session } from '../../lib/session.svelte.ts';
  import type { Configuration } from './form-model.ts';
  import WholeNumber from './WholeNumber.svelte';

  let { configuration = $bindable() }: { configuration: Configuration } = $props();
  const { screen } = $derived(configuration);

  let levelBox: HTMLInputElement;

  /** 0.01, 1% and 99 all mean 0.99, and the box then says so. */
  export async function takeLevel(): Promise<void> {
    if (levelBox.value === String(configuration.level)) return;
    configuration.level = await call('configurations.level', { text: levelBox.value });
    levelBox.value = String(configuration.level);
  }
</script>

<section class="card stack">
  <h2>Sample</h2>
  <div class="fields">
    <label>
      <span>Tail</span>
      <select bind:value={configuration.tail}>
        <option value="losses">Losses</option>
        <option value="profits">Profits</option>
        <option value="both">Both, folded</option>
      </select>
    </label>
    <label>
      <span>VaR level</span><input
        class="level"
        value={configuration.level}
        bind:this={levelBox}
        onchange={() => attempt(takeLevel)}
      />
    </label>
    <label>
      <span>Severe loss, in VaRs</span><input
        type="number"
        step="any"
        data-help={session.helpOn('Severe loss')}
        bind:value={configuration.severeLoss}
      />
    </label>
    <WholeNumber
      label="Days to explain an exception"
      placeholder="A month"
      bind:value={configuration.explainWithinDays}
    />
  </div>
  <div class="fields">
    <label class="inline"><input type="checkbox" bind:checked={screen.enabled} />Screen out spurious PIT values</label>
    <label>
      <span>Tolerance</span><input type="number" step="any" disabled={!screen.enabled} bind:value={screen.tolerance} />
    </label>
    <label>
      <span>Smallest residual</span><input
        type="number"
        step="any"
        disabled={!screen.enabled}
        bind:value={screen.floor}
      />
    </label>
    <p class="muted small"><Term text="What the screen does" help={session.helpOn('Screen')} /></p>
  </div>
</section>

<style>
  .level {
    width: 6em;
  }
  p {
    padding-bottom: 6px;
  }
</style>
