<!-- Jumps to the sections of a long page, by their labels. -->
<script lang="ts">
  let { names }: { names: string[] } = $props();

  function jump(name: string): void {
    const section = document.querySelector<HTMLElement>(`main section[aria-label="${name}"]`);
    section?.setAttribute('tabindex', '-1');
    section?.focus({ preventScroll: true });
    section?.scrollIntoView();
  }
</script>

<nav class="row" aria-label="Sections">
  {#each names as name (name)}<button class="quiet" onclick={() => jump(name)}>{name}</button>{/each}
</nav>

<style>
  nav {
    position: sticky;
    top: -20px;
    z-index: 1;
    margin: -12px 0 -8px -7px;
    padding: 6px 0;
    background: var(--page);
  }
</style>
