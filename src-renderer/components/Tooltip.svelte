<script lang="ts">
  const WIDTH = 340;
  const ROOM_BELOW = 170;

  let owner = $state.raw<HTMLElement | null>(null);
  let box = $state.raw(new DOMRect());

  function follow(target: EventTarget | null): void {
    owner?.removeAttribute('aria-describedby');
    owner = target instanceof Element ? target.closest('[data-help]') : null;
    owner?.setAttribute('aria-describedby', 'tooltip');
    if (owner) box = owner.getBoundingClientRect();
  }

  const above = $derived(box.bottom + ROOM_BELOW > innerHeight);
</script>

<svelte:document
  onpointerover={({ target }) => follow(target)}
  onfocusin={({ target }) => follow(target)}
  onscrollcapture={() => follow(owner)}
  onkeydown={({ key }) => key === 'Escape' && follow(null)}
/>
<svelte:window onhashchange={() => follow(null)} />

{#if owner}
  <div
    id="tooltip"
    role="tooltip"
    style:max-width="{WIDTH}px"
    style:left="{Math.max(8, Math.min(box.left, innerWidth - WIDTH - 16))}px"
    style:top={above ? undefined : `${box.bottom + 6}px`}
    style:bottom={above ? `${innerHeight - box.top + 6}px` : undefined}
  >
    {owner.dataset.help}
  </div>
{/if}

<style>
  div {
    position: fixed;
    z-index: 10;
    padding: 8px 11px;
    border-radius: 6px;
    background: var(--ink);
    color: var(--surface);
    font-size: 12px;
    pointer-events: none;
  }
</style>
