<script lang="ts">
  import type { TrueModel } from '../../../src-main/engine/simulation/true-model.ts';
  import { session } from '../../lib/session.svelte.ts';

  let { model = $bindable() }: { model: TrueModel } = $props();

  const { usualParts, forecasts } = session.catalogue;
  const fatTailed = $derived(model.degreesOfFreedom !== null);

  function setDependence(name: string): void {
    model.arma = name === 'arma' ? { ...usualParts.arma } : null;
    model.garch = name === 'garch' ? { ...usualParts.garch } : undefined;
  }
</script>

<div class="fields">
  <label>
    <span>True losses</span>
    <select bind:value={() => fatTailed, (fat) => (model.degreesOfFreedom = fat ? 5 : null)}>
      <option value={false}>Normal</option><option value={true}>Scaled t</option>
    </select>
  </label>
  {#if fatTailed}
    <label>
      <span>Degrees of freedom</span>
      <input
        type="number"
        step="any"
        min="2"
        bind:value={() => model.degreesOfFreedom, (typed) => (model.degreesOfFreedom = typed ?? model.degreesOfFreedom)}
      />
    </label>
  {/if}
  <label>
    <span>Volatility ×</span><input
      type="number"
      step="0.05"
      data-help="True volatility over the forecast. 1.1 means that the model understates it."
      bind:value={model.volatility}
    />
  </label>
  <label>
    <span>Volatility over time</span>
    <select bind:value={() => (model.arma ? 'arma' : model.garch ? 'garch' : 'iid'), setDependence}>
      <option value="iid">Constant</option>
      <option value="garch">GARCH</option>
      <option value="arma">The paper’s ARMA</option>
    </select>
  </label>
  {#if model.garch}
    <label><span>GARCH α</span><input type="number" step="0.01" bind:value={model.garch.alpha} /></label>
    <label><span>GARCH β</span><input type="number" step="0.01" bind:value={model.garch.beta} /></label>
  {/if}
  <label>
    <span>The bank uses</span>
    <select bind:value={() => model.forecast ?? 'normal', (forecast) => (model.forecast = forecast)}>
      {#each Object.entries(forecasts) as [name, label] (name)}<option value={name}>{label}</option>{/each}
    </select>
  </label>
</div>
<div class="fields">
  <label class="inline">
    <input
      type="checkbox"
      bind:checked={() => !!model.jumps, (on) => (model.jumps = on ? { ...usualParts.jumps } : undefined)}
    />Jumps
  </label>
  {#if model.jumps}
    <label><span>Size, in σ</span><input type="number" step="any" bind:value={model.jumps.size} /></label>
    <label><span>On one day in</span><input type="number" min="1" bind:value={model.jumps.oneDayIn} /></label>
  {/if}
  <label class="inline">
    <input
      type="checkbox"
      bind:checked={() => !!model.lateBreak, (on) => (model.lateBreak = on ? { ...usualParts.lateBreak } : undefined)}
    />A late break
  </label>
  {#if model.lateBreak}
    <label>
      <span>To volatility ×</span><input type="number" step="0.05" bind:value={model.lateBreak.volatility} />
    </label>
    <label><span>In the last days</span><input type="number" min="1" bind:value={model.lateBreak.days} /></label>
  {/if}
</div>
