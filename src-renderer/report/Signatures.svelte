<script lang="ts">
  let { people }: { people: { role: string; name: string }[] } = $props();
</script>

<div class="people">
  {#each people as { role, name } (role)}
    <div>
      <p class="muted">{role}</p>
      <p class="name">{name}</p>
      <p class="line muted small">Signature and date</p>
    </div>
  {/each}
</div>

<style>
  .people {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 14mm;
    break-inside: avoid;
  }
  .name {
    min-height: 22mm;
    font-weight: 600;
  }
  .line {
    padding-top: 0.3em;
    border-top: 1px solid var(--ink);
  }
</style>
