<script lang="ts">
  let { pValues, significance }: { pValues: (number | null)[]; significance: number } = $props();

  const LOWEST_POWER = 5;
  const heightOf = (p: number): number => 4 + (20 * Math.min(LOWEST_POWER, -Math.log10(p))) / LOWEST_POWER;
  const known = $derived(pValues.filter((p) => p !== null));
  const points = $derived(known.map((p, i) => [67 - 9 * (known.length - 1 - i), heightOf(p)]));
</script>

{#if known.length > 0}
  <svg
    width="72"
    height="28"
    role="img"
    aria-label="P-values, oldest first: {known.map((p) => p.toPrecision(2)).join(', ')}"
  >
    <path d="M0 {heightOf(significance)}h72" stroke="var(--edge)" stroke-dasharray="2 3" />
    <polyline points={points.join(' ')} fill="none" stroke="var(--accent)" stroke-width="1.3" />
    {#each points as [cx, cy], i (i)}<circle
        {cx}
        {cy}
        r={i === points.length - 1 ? 2.6 : 1.5}
        fill="var(--accent)"
      />{/each}
  </svg>
{/if}

<style>
  svg {
    display: block;
  }
</style>
