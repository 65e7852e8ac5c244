<script lang="ts">
  let { items }: { items: string[] } = $props();
</script>

{#if items.length > 0}
  <ul>
    {#each items as item, i (i)}<li>{item}</li>{/each}
  </ul>
{/if}

<style>
  li {
    break-inside: avoid;
    white-space: pre-line;
  }
</style>
