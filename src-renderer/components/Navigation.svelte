<script lang="ts">
  import icon from '../icon.svg';
  import { linkTo, route } from '../lib/route.svelte.ts';
  import { session } from '../lib/session.svelte.ts';

  const PLACES = {
    review: 'Review',
    book: 'Book',
    import: 'Import',
    exceptions: 'Exceptions',
    actions: 'Actions',
    issued: 'Reports',
    history: 'History',
    lab: 'Power lab',
    workspace: 'Workspace',
    help: 'Help',
  };
  const here = $derived(
    route().screen in PLACES ? route().screen : route().screen === 'new-review' ? 'review' : 'book',
  );
</script>

<nav aria-label="Main">
  <p class="brand"><img src={icon} alt="" width="22" height="22" />Spectral Backtest</p>
  {#each Object.entries(PLACES) as [screen, label] (screen)}
    <a class:apart={screen === 'lab'} href={linkTo(screen)} aria-current={here === screen ? 'page' : undefined}>
      {label}
    </a>
  {/each}
  <p class="workspace muted small">
    <strong>{session.state.workspace?.name}</strong><br />
    {session.state.workspace?.encrypted ? 'Encrypted' : 'Not encrypted'} · offline
  </p>
</nav>

<style>
  nav {
    display: flex;
    flex-direction: column;
    grid-row: 1 / -1;
    gap: 2px;
    width: 176px;
    padding: 18px 10px 14px;
    border-right: 1px solid var(--rule);
    background: var(--surface);
  }
  .brand {
    display: flex;
    align-items: center;
    gap: 8px;
    margin: 2px 0 18px 8px;
    font-weight: 600;
  }
  a {
    padding: 6px 10px;
    border-radius: 5px;
    color: var(--ink);
    font-weight: 500;
  }
  /* The review's own places come first. */
  .apart {
    margin-top: 16px;
  }
  a:hover {
    background: var(--sunken);
    text-decoration: none;
  }
  a[aria-current] {
    background: var(--accent-tint);
    color: var(--accent);
    font-weight: 600;
  }
  .workspace {
    margin: auto 10px 0;
  }
  strong {
    font-weight: 600;
  }
</style>
