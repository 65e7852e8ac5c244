<script lang="ts">
  import CvtChoice from './CvtChoice.svelte';
  import type { TestEntry } from './form-model.ts';

  type Conditioning = TestEntry['conditioning'][number];
  let { conditioning = $bindable(), label }: { conditioning: Conditioning; label: string } = $props();
</script>

<div class="fields">
  <CvtChoice bind:cvt={conditioning.cvt} {label} />
  <label><span>Lags</span><input type="number" min="0" bind:value={conditioning.lags} /></label>
  <label class="inline"><input type="checkbox" bind:checked={conditioning.valueAtRisk} />Also the VaR forecast</label>
</div>

<style>
  [type='number'] {
    width: 6em;
  }
</style>
