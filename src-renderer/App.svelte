<script lang="ts">
  import type { Component } from 'svelte';
  import { MediaQuery } from 'svelte/reactivity';
  import { fontsReady } from './charts/still.ts';
  import Activity from './components/Activity.svelte';
  import AskDialog from './components/AskDialog.svelte';
  import Navigation from './components/Navigation.svelte';
  import Tooltip from './components/Tooltip.svelte';
  import { attempt } from './lib/activity.svelte.ts';
  import { asking } from './lib/ask.svelte.ts';
  import { onShortcut, runCommand } from './lib/commands.ts';
  import { incoming, receive } from './lib/incoming.svelte.ts';
  import { route } from './lib/route.svelte.ts';
  import { session } from './lib/session.svelte.ts';
  import { guardUnsaved } from './lib/unsaved.ts';
  import { rememberPlace } from './lib/window-place.ts';
  import Issued from './report/Issued.svelte';
  import Actions from './screens/actions/Actions.svelte';
  import Book from './screens/book/Book.svelte';
  import Division from './screens/book/Division.svelte';
  import Compare from './screens/Compare.svelte';
  import Configure from './screens/configure/Configure.svelte';
  import Exceptions from './screens/exceptions/Exceptions.svelte';
  import { readAnswers } from './screens/exceptions/bank.svelte.ts';
  import Help from './screens/Help.svelte';
  import History from './screens/History.svelte';
  import Import from './screens/import/Import.svelte';
  import Lab from './screens/lab/Lab.svelte';
  import Models from './screens/Models.svelte';
  import Portfolio from './screens/portfolio/Portfolio.svelte';
  import Report from './screens/Report.svelte';
  import { reviewing } from './screens/review/reviewing.svelte.ts';
  import Reviews from './screens/review/Reviews.svelte';
  import StartReview from './screens/review/StartReview.svelte';
  import Run from './screens/run/Run.svelte';
  import Closed from './screens/workspace/Closed.svelte';
  import Workspace from './screens/workspace/Workspace.svelte';

  const SCREENS: Record<string, Component<{ ids: number[] }> | Component<Record<string, never>>> = {
    review: Reviews,
    'new-review': StartReview,
    book: Book,
    division: Division,
    import: Import,
    portfolio: Portfolio,
    configure: Configure,
    run: Run,
    compare: Compare,
    exceptions: Exceptions,
    actions: Actions,
    models: Models,
    issued: Issued,
    report: Report,
    'run-report': Report,
    history: History,
    lab: Lab,
    workspace: Workspace,
    help: Help,
  };

  const prefersDark = new MediaQuery('prefers-color-scheme: dark');
  let started = $state(false);
  const workspacePath = $derived(started ? session.state.workspace?.path : undefined);
  const visit = $derived.by(() => {
    const { screen, ids } = route();
    const Screen = (Object.hasOwn(SCREENS, screen) ? SCREENS[screen] : Book) as Component<{ ids: number[] }>;
    return { Screen, ids, workspacePath };
  });

  void attempt(async () => {
    await Promise.all([session.start(), fontsReady()]);
    started = true;
    if (session.state.shell === 'loopback') rememberPlace();
  });
  addEventListener('menu', (event) => runCommand((event as CustomEvent<string>).detail));

  $effect.pre(() => {
    const chosen = started ? session.state.settings.theme : 'system';
    const theme = chosen === 'system' ? (prefersDark.current ? 'dark' : 'light') : chosen;
    session.theme = document.documentElement.dataset.theme = theme;
  });

  $effect(() => {
    void workspacePath;
    incoming.files = [];
    reviewing.id = 0;
  });

  guardUnsaved(() => incoming.files.length > 0);

  $effect(() => {
    if (!['review', 'import'].includes(route().screen)) reviewing.institution = '';
  });

  function drop(event: DragEvent): void {
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length === 0) return;
    event.preventDefault();
    if (workspacePath) void attempt(() => (route().screen === 'exceptions' ? readAnswers(files) : receive(files)));
  }
</script>

<!-- The command line may have changed the workspace while the window was in the background. -->
<svelte:window
  onkeydown={onShortcut}
  ondragover={(event) => event.preventDefault()}
  ondrop={drop}
  onfocus={() => session.revision++}
/>

<div class="frame" class:closed={!workspacePath}>
  {#if workspacePath}
    <Navigation />
    <!-- Unlike a key block, this leaves a screen its own ids while its work goes on after it is gone. -->
    {#each [visit] as shown (shown)}
      <main tabindex="-1" {@attach (main) => main.focus()}>
        <div class="stack page"><shown.Screen ids={shown.ids} /></div>
      </main>
    {/each}
  {:else}
    <main>
      {#if started}<Closed />{/if}
    </main>
  {/if}
  <Activity />
</div>
{#if asking.question}
  {#key asking.question}<AskDialog question={asking.question} />{/key}
{/if}
<Tooltip />

<style>
  .frame {
    display: grid;
    grid-template: minmax(0, 1fr) auto / auto minmax(0, 1fr);
    height: 100vh;
  }
  .closed {
    grid-template-columns: minmax(0, 1fr);
  }
  main {
    position: relative;
    padding: 20px 26px 32px;
    overflow: auto;
    outline: none;
    scroll-padding-top: 70px;
    scrollbar-gutter: stable;
  }
  .page {
    gap: 14px;
    max-width: 1480px;
    margin: 0 auto;
  }
</style>
