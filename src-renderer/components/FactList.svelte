<script lang="ts">
  let { items }: { items: [label: string, value: string][] } = $props();
</script>

<dl>
  {#each items as [label, value], i (i)}
    <div>
      <dt class="muted">{label}</dt>
      <dd>{value}</dd>
    </div>
  {/each}
</dl>

<style>
  div {
    display: grid;
    grid-template-columns: 11.5em minmax(0, 1fr);
    gap: 1em;
    padding: 0.17em 0;
  }
  dt {
    overflow-wrap: anywhere;
  }
  dd {
    white-space: pre-line;
  }
</style>
