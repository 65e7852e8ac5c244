<script lang="ts">
  import type { DiscreteSpec, FamilySpec, KernelSpec, MixtureSpec } from '../../../src-main/engine/spectral/kernel.ts';
  import { session } from '../../lib/session.svelte.ts';
  import { newKernel, newSimpleKernel } from './form-model.ts';
  import KernelEditor from './KernelEditor.svelte';
  import NumberList from './NumberList.svelte';

  let {
    kernel = $bindable(),
    label,
    inMixture = false,
  }: { kernel: KernelSpec; label: string; inMixture?: boolean } = $props();

  const family = $derived(session.catalogue.kernels.find(({ kind }) => kind === kernel.kind));
  const discrete = $derived(kernel as DiscreteSpec);
  const member = $derived(kernel as FamilySpec);
  const mixture = $derived(kernel as MixtureSpec);
</script>

<label>
  <span>{label}</span>
  <select data-help={family?.description} bind:value={() => kernel.kind, (kind) => (kernel = newKernel(kind))}>
    <option value="discrete">Discrete</option>
    {#each session.catalogue.kernels as { kind, label: name } (kind)}<option value={kind}>{name}</option>{/each}
    {#if !inMixture}<option value="mixture">Mixture</option>{/if}
  </select>
</label>

{#if kernel.kind === 'discrete'}
  <NumberList label="Levels" values={discrete.levels} onchange={(levels) => (discrete.levels = levels)} />
  <NumberList
    label="Weights"
    values={discrete.weights}
    placeholder="Equal"
    onchange={(weights) => (discrete.weights = weights.length > 0 ? weights : undefined)}
  />
{:else if family}
  {#each Object.entries(family.parameters) as [name, { min, max }] (name)}
    <label><span>{name}</span><input type="number" step="any" {min} {max} bind:value={member[name]} /></label>
  {/each}
  <label class="inline">
    <input
      type="checkbox"
      bind:checked={() => member.window !== undefined, (own) => (member.window = own ? [0.975, 1] : undefined)}
    />Own window
  </label>
  {#if member.window}
    <label><span>From level</span><input type="number" step="any" bind:value={member.window[0]} /></label>
    <label><span>To level</span><input type="number" step="any" bind:value={member.window[1]} /></label>
  {/if}
{:else}
  <button onclick={() => mixture.parts.push({ weight: 1, kernel: newSimpleKernel('beta') })}>Add a part</button>
  {#each mixture.parts as part, i (part)}
    <div class="fields part">
      <label><span>Weight</span><input type="number" step="any" min="0" bind:value={part.weight} /></label>
      <KernelEditor bind:kernel={part.kernel} label="Part {i + 1}" inMixture />
      {#if mixture.parts.length > 1}<button class="quiet" onclick={() => mixture.parts.splice(i, 1)}>
          Remove part
        </button>{/if}
    </div>
  {/each}
{/if}

<style>
  .part {
    width: 100%;
    padding-left: 14px;
    border-left: 2px solid var(--rule);
  }
  select {
    width: 13em;
  }
  [type='number'] {
    width: 6em;
  }
</style>
