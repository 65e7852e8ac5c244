<script lang="ts">
  import Callout from '../../components/Callout.svelte';
  import { counted } from '../../lib/format.ts';
  import type { Checked } from './checked.svelte.ts';

  let { check }: { check: Checked } = $props();
</script>

{#if check.lastValid}
  {@const { tests, family } = check.lastValid}
  <p>
    <strong>{counted(tests.length, 'test')}</strong>, {family.length > 0
      ? `${family.length} of them for the verdict`
      : 'and no verdict'}.
  </p>
{/if}
{#each check.problems.slice(0, 4) as problem, i (i)}<Callout status="red">{problem}</Callout>{/each}
{#each check.lastValid?.notices ?? [] as notice, i (i)}<Callout status="amber">{notice}</Callout>{/each}

<style>
  strong {
    font-weight: 600;
  }
</style>
