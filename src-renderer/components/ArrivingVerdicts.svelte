<!-- The verdicts of a run that is under way, newest first, as each is stored. -->
<script lang="ts">
  import { call, type ResultOf } from '../lib/api.ts';
  import { linkTo, route } from '../lib/route.svelte.ts';
  import { session } from '../lib/session.svelte.ts';
  import Mark from './Mark.svelte';

  let { since }: { since: string } = $props();

  const LOOK_MILLISECONDS = 300;
  /** The book fills in too, but less often, since it has more to load. */
  const BOOK_MILLISECONDS = 2000;

  let arrived = $state.raw<ResultOf<'runs.arrived'>>([]);
  const rejected = $derived(arrived.filter((run) => run.rejected).length);

  $effect(() => {
    let [timer, bookLoadedAt, ended] = [setTimeout(look, LOOK_MILLISECONDS), -Infinity, false];
    async function look(): Promise<void> {
      const news = await call('runs.arrived', { since, afterId: arrived[0]?.id ?? 0 }).catch(() => []);
      if (ended) return;
      timer = setTimeout(look, LOOK_MILLISECONDS);
      if (news.length === 0) return;
      arrived = [...news, ...arrived];
      if (route().screen !== 'book' || performance.now() - bookLoadedAt < BOOK_MILLISECONDS) return;
      bookLoadedAt = performance.now();
      session.revision++;
    }
    return () => {
      ended = true;
      clearTimeout(timer);
    };
  });
</script>

{#if arrived.length > 0}
  <section aria-label="Verdicts so far" aria-live="off">
    <p class="muted">{arrived.length} tested so far, {rejected} rejected</p>
    <ul>
      {#each arrived as { id, name, verdict } (id)}
        <li>
          <a href={linkTo('run', id)} title={name}>{name}</a>
          <span>
            {#if verdict.status}<Mark status={verdict.status} />{/if}{[verdict.text, verdict.detail]
              .filter(Boolean)
              .join(', ')}
          </span>
        </li>
      {/each}
    </ul>
  </section>
{/if}

<style>
  section {
    padding: 0 26px 8px;
    background: var(--surface);
  }
  ul {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(250px, 1fr));
    gap: 0 28px;
    max-height: 4lh;
    margin: 4px 0 0;
    padding: 0;
    overflow: auto;
    list-style: none;
  }
  li {
    display: flex;
    gap: 12px;
    margin: 0;
    white-space: nowrap;
  }
  a {
    overflow: hidden;
    text-overflow: ellipsis;
  }
  span {
    flex: none;
  }
</style>
