<script lang="ts">
  import DataTable from '../../components/DataTable.svelte';
  import FactList from '../../components/FactList.svelte';
  import PageHeader from '../../components/PageHeader.svelte';
  import Pager from '../../components/Pager.svelte';
  import Ready from '../../components/Ready.svelte';
  import { attempt } from '../../lib/activity.svelte.ts';
  import { call } from '../../lib/api.ts';
  import { localTime } from '../../lib/format.ts';
  import { fetched } from '../../lib/loaded.svelte.ts';
  import { session } from '../../lib/session.svelte.ts';
  import { backUp, changePassphrase } from '../../lib/workspace-actions.ts';
  import Switcher from './Switcher.svelte';
  import Verify from './Verify.svelte';

  const limit = 25;
  let offset = $state(0);
  const log = fetched('workspace.log', () => ({ limit, offset }));
  const { workspace, settings } = $derived(session.state);
  const COLUMNS = [
    { label: 'Entry', numeric: true },
    { label: 'When' },
    { label: 'By' },
    { label: 'Change', width: 8 },
  ];

  async function lock(): Promise<void> {
    await call('workspace.lock', {});
    await session.refresh();
  }
</script>

<PageHeader title="Workspace" subtitle={workspace?.path} />

<div class="halves">
  <section class="card stack">
    <h2>This file</h2>
    <p class="muted">
      {workspace?.encrypted
        ? 'It is encrypted with a passphrase, and so are its new backups.'
        : 'It has no passphrase, so anyone with the file can read it.'}
    </p>
    <div class="row">
      <button onclick={() => attempt(backUp)}>Back up</button>
      <button onclick={() => changePassphrase(false)}>{workspace?.encrypted ? 'Change' : 'Set'} passphrase</button>
      {#if workspace?.encrypted}
        <button onclick={() => changePassphrase(true)}>Remove passphrase</button>
        <button onclick={() => attempt(lock)}>Lock</button>
      {/if}
    </div>
    <Switcher />
  </section>
  <section class="card stack">
    <h2>Settings</h2>
    <p class="muted">These belong to this computer, and apply to every workspace.</p>
    <div class="fields">
      <label class="grow">
        <span>Your name, for the audit log</span>
        <input
          value={settings.actor}
          maxlength="100"
          onchange={({ currentTarget }) => attempt(() => session.prefer({ actor: currentTarget.value }))}
        />
      </label>
      <label>
        <span>Theme</span>
        <select bind:value={() => settings.theme, (theme) => attempt(() => session.prefer({ theme }))}>
          <option value="system">As the system</option>
          <option value="light">Light</option>
          <option value="dark">Dark</option>
        </select>
      </label>
    </div>
  </section>
</div>

<Verify />

<section class="card stack">
  <h2>Audit log</h2>
  <Ready from={log}>
    {#snippet children({ rows, total, head })}
      <FactList items={[['Chain head', `${head.sequence}:${head.hash}`]]} />
      <DataTable
        table={{
          kind: 'table',
          columns: COLUMNS,
          rows: rows.map((row) => [String(row.sequence), localTime(row.at), row.actor, row.sentence]),
        }}
      />
      <Pager {total} {limit} bind:offset />
    {/snippet}
  </Ready>
</section>

<style>
  .halves {
    align-items: stretch;
    gap: 14px;
  }
</style>
