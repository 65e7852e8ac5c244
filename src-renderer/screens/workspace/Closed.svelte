<!-- Shown in place of everything else while the workspace is locked or refused. -->
<script lang="ts">
  import Callout from '../../components/Callout.svelte';
  import icon from '../../icon.svg';
  import { messageOf } from '../../lib/api.ts';
  import { session } from '../../lib/session.svelte.ts';
  import { enter } from '../../lib/workspace-actions.ts';
  import Switcher from './Switcher.svelte';

  const refusal = $derived(session.state.refusal);
  let passphrase = $state('');
  let error = $state('');

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    await enter(refusal?.path ?? '', passphrase).catch((failure) => (error = messageOf(failure)));
    passphrase = '';
  }
</script>

<section class="card stack">
  <img src={icon} alt="" width="36" height="36" />
  {#if refusal?.code === 'passphrase-needed'}
    <h1>This workspace is locked</h1>
    <p class="muted">{refusal.path}</p>
    <form class="fields" onsubmit={submit}>
      <label class="grow">
        <span>Passphrase</span><input
          type="password"
          required
          bind:value={passphrase}
          {@attach (input) => input.focus()}
        />
      </label>
      <button class="primary">Unlock</button>
    </form>
    {#if error}<Callout status="red">{error}</Callout>{/if}
  {:else}
    <h1>The workspace cannot be opened</h1>
    <Callout status="red">{refusal?.message}</Callout>
  {/if}
  <hr />
  <Switcher />
</section>

<style>
  section {
    max-width: 480px;
    margin: 13vh auto 0;
    padding: 28px;
  }
  hr {
    width: 100%;
    border: 0;
    border-top: 1px solid var(--rule);
  }
</style>
