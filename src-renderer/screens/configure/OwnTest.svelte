<script lang="ts">
  import type { Chart } from '../../../src-main/presentation/blocks.ts';
  import Callout from '../../components/Callout.svelte';
  import LiveChart from '../../components/LiveChart.svelte';
  import { session } from '../../lib/session.svelte.ts';
  import ConditioningEditor from './ConditioningEditor.svelte';
  import CvtChoice from './CvtChoice.svelte';
  import { newKernel, type Configuration, type ConfigurationCheck, type TestEntry } from './form-model.ts';
  import KernelEditor from './KernelEditor.svelte';
  import NumberList from './NumberList.svelte';

  interface Props {
    test: TestEntry;
    windows: Configuration['windows'];
    check: ConfigurationCheck['own'][number] | undefined;
    onremove(): void;
  }
  let { test = $bindable(), windows, check, onremove }: Props = $props();

  const kind = $derived(test.kernels ? 'kernels' : test.likelihoodLevels ? 'likelihood' : test.name);
  const isZTest = $derived(!['likelihood', 'DEPTH', 'REACT'].includes(kind) && !kind.startsWith('LR'));
  const endsAtOne = $derived((typeof test.window === 'string' ? windows[test.window] : test.window)?.[1] === 1);
  const windowNames = $derived([
    ...new Set([...Object.keys(windows), ...(typeof test.window === 'string' ? [test.window] : [])]),
  ]);
  const kernelCount = $derived(test.kernels?.length ?? check?.drawing?.curves.length ?? 1);

  const chart: Chart | null = $derived.by(() => {
    if (!check?.drawing) return null;
    const { levels, curves } = check.drawing;
    return {
      id: 'kernel',
      title: curves.length > 1 ? 'The kernels' : 'The kernel',
      caption:
        'The score G of a day with this PIT, scaled to end at 1. The test weights a level where the curve is steep.',
      x: { label: 'PIT', min: levels[0], max: levels.at(-1) },
      y: { label: 'Score', min: 0, max: 1.05 },
      series: curves.map((y, i) => ({ name: `Kernel ${i + 1}`, style: 'line', tone: 'accent', x: levels, y })),
    };
  });

  function setKind(next: string): void {
    const own = next === 'kernels' || next === 'likelihood';
    test.name = own ? (kind === test.name ? 'Own' : test.name) : next;
    test.kernels = next === 'kernels' ? [newKernel('beta')] : undefined;
    test.likelihoodLevels = next === 'likelihood' ? [0.975, 0.99] : undefined;
    test.conditioning = [];
    test.alternative = 'two-sided';
    test.folded = test.pitOfOne = undefined;
    test.cvt = next === 'REACT' ? 'V.4' : undefined;
    test.decay = next === 'REACT' ? session.catalogue.reaction.decay : undefined;
    test.window = structuredClone(session.catalogue.usualWindows[next]) ?? test.window;
  }

  function removeKernel(index: number): void {
    test.kernels?.splice(index, 1);
    test.conditioning.splice(index, 1);
  }

  const condition = (): number => test.conditioning.push({ cvt: 'V.4', lags: 4, valueAtRisk: false });
</script>

<fieldset class="inset stack" aria-label="Test {test.name}">
  <div class="fields">
    <label>
      <span>Kind</span>
      <select bind:value={() => kind, setKind}>
        <option value="kernels">Own kernels</option>
        <option value="likelihood">Multinomial LR</option>
        {#each session.catalogue.tests as name (name)}<option>{name}</option>{/each}
      </select>
    </label>
    {#if test.kernels || test.likelihoodLevels}<label>
        <span>Name</span><input class="name" bind:value={test.name} maxlength="60" />
      </label>{/if}
    <label>
      <span>Window</span>
      <select
        bind:value={
          () => (typeof test.window === 'string' ? test.window : ''), (name) => (test.window = name || [0.975, 1])
        }
      >
        {#each windowNames as name (name)}<option>{name}</option>{/each}
        <option value="">Other</option>
      </select>
    </label>
    {#if typeof test.window !== 'string'}
      <label><span>From level</span><input type="number" step="any" bind:value={test.window[0]} /></label>
      <label><span>To level</span><input type="number" step="any" bind:value={test.window[1]} /></label>
    {/if}
    {#if isZTest}
      <label>
        <span>Alternative</span>
        <select bind:value={test.alternative}>
          <option value="two-sided">Two-sided</option>
          <option value="understates">Understates risk</option>
          <option value="overstates">Overstates risk</option>
        </select>
      </label>
      <label class="inline">
        <input
          type="checkbox"
          bind:checked={() => test.folded ?? false, (folded) => (test.folded = folded || undefined)}
        />Folded
      </label>
    {/if}
    {#if isZTest && (endsAtOne || test.pitOfOne)}
      <label>
        <span>A PIT of exactly 1</span>
        <select bind:value={() => test.pitOfOne ?? 'infinite', (rule) => (test.pitOfOne = rule)}>
          <option value="infinite">Is infinite</option>
          <option value="expected">Scores its expected value</option>
        </select>
      </label>
    {/if}
    {#if kind === 'REACT'}
      <CvtChoice bind:cvt={() => test.cvt ?? 'V.4', (cvt) => (test.cvt = cvt)} label="Earlier days" />
      <label>
        <span>Decay</span>
        <input
          type="number"
          step="any"
          bind:value={
            () => test.decay ?? session.catalogue.reaction.decay, (decay) => (test.decay = decay ?? undefined)
          }
        />
      </label>
    {/if}
  </div>

  {#if test.likelihoodLevels}
    <NumberList label="Levels" values={test.likelihoodLevels} onchange={(levels) => (test.likelihoodLevels = levels)} />
  {/if}
  {#if test.kernels}
    {#each test.kernels as kernel, i (kernel)}
      <div class="fields">
        <KernelEditor bind:kernel={test.kernels[i]} label="Kernel {i + 1}" />
        {#if test.kernels.length > 1}<button class="quiet" onclick={() => removeKernel(i)}>Remove kernel</button>{/if}
      </div>
    {/each}
  {/if}
  {#each test.conditioning as conditioning, i (conditioning)}
    <ConditioningEditor bind:conditioning={test.conditioning[i]} label="Conditioning of kernel {i + 1}" />
  {/each}

  <div class="row">
    {#if test.kernels}<button onclick={() => test.kernels?.push(newKernel('discrete'))}>Add a kernel</button>{/if}
    {#if isZTest && test.conditioning.length < kernelCount}
      <button onclick={condition}>Condition kernel {test.conditioning.length + 1}</button>
    {/if}
    {#if test.conditioning.length > 0}<button onclick={() => test.conditioning.pop()}>
        Remove conditioning {test.conditioning.length}
      </button>{/if}
    <span class="grow"></span>
    <button class="quiet" onclick={onremove}>Remove test</button>
  </div>
  {#if check?.objection}<Callout status="red">This test cannot run: {check.objection}.</Callout>{/if}
  {#if chart}<LiveChart {chart} height={170} />{/if}
</fieldset>

<style>
  .name,
  [type='number'] {
    width: 6em;
  }
</style>
