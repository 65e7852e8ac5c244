<script lang="ts">
  import Bullets from '../../components/Bullets.svelte';
  import Callout from '../../components/Callout.svelte';
  import { attempt, track } from '../../lib/activity.svelte.ts';
  import type { ResultOf } from '../../lib/api.ts';

  let sequence = $state<number | null>(null);
  let hash = $state('');
  let recomputeRuns = $state(true);
  let busy = $state(false);
  let outcome = $state.raw<ResultOf<'workspace.verify'>>();

  async function verify(): Promise<void> {
    [busy, outcome] = [true, undefined];
    await attempt(async () => {
      if (sequence && !hash.trim()) throw new Error('To check a report, give its chain head too.');
      outcome = await track('Verifying', 'workspace.verify', {
        recomputeRuns,
        printedHead: hash.trim() ? { sequence: sequence ?? undefined, hash } : undefined,
      });
    });
    busy = false;
  }
</script>

<section class="card stack">
  <h2>Verify</h2>
  <p class="muted">
    Checks the file, the audit log’s chain and every stored hash, and names anything that differs. To check a report
    too, enter the chain head from its last page. The log entry is optional.
  </p>
  <div class="fields">
    <label><span>Report’s log entry</span><input type="number" min="1" bind:value={sequence} /></label>
    <label class="grow"><span>Report’s chain head</span><input bind:value={hash} /></label>
    <label class="inline"><input type="checkbox" bind:checked={recomputeRuns} />Recompute every run</label>
    <button class="primary" disabled={busy} onclick={verify}>Verify</button>
  </div>
  {#if outcome}
    {@const { ok, text, differences } = outcome}
    <Callout status={ok ? 'green' : 'red'}>{text.answer} {text.checked}</Callout>
    {#if text.caveat}<p class="muted">{text.caveat}</p>{/if}
    <Bullets items={differences.map(({ message }) => message)} />
  {/if}
</section>
