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
    white-space: pre-line;
  }
</style>
