<script lang="ts">
  import Term from '../../components/Term.svelte';
  import { testLabel } from '../../lib/format.ts';
  import { session } from '../../lib/session.svelte.ts';
  import { toggled, type ConfigurationCheck } from './form-model.ts';

  let { tests, omit = $bindable() }: { tests: ConfigurationCheck['battery']; omit: string[] } = $props();

  const names = $derived([...new Set(tests.map(({ test }) => test))]);
  const rows = $derived([...Map.groupBy(tests, ({ cvt }) => cvt)]);
</script>

{#snippet box(label: string, keys: string[])}
  {@const chosen = keys.filter((key) => !omit.includes(key)).length}
  <input
    type="checkbox"
    aria-label={label}
    checked={chosen === keys.length}
    indeterminate={chosen > 0 && chosen < keys.length}
    onchange={({ currentTarget }) => (omit = toggled(omit, keys, !currentTarget.checked))}
  />
{/snippet}

{#if tests.length > 0}
  <div class="scroll">
    <table>
      <thead>
        <tr>
          <th scope="col"><Term text="Conditioning" help={session.helpOn('CVT')} /></th>
          <th scope="col" class="all">All</th>
          {#each names as name (name)}<th scope="col">
              <Term text={name} help={session.helpOn(name.startsWith('Z(') ? 'Z(a,b)' : name)} />
            </th>{/each}
        </tr>
      </thead>
      <tbody>
        {#each rows as [cvt, row] (cvt)}
          <tr>
            <th scope="row"><Term text={cvt === 'none' ? 'None' : cvt} help={session.helpOn(cvt)} /></th>
            <td class="all">
              {@render box(
                `All ${row[0].window} ${cvt}`,
                row.map(({ key }) => key),
              )}
            </td>
            {#each names as name (name)}
              {@const key = row.find(({ test }) => test === name)?.key}
              <td>
                {#if key}{@render box(testLabel(key), [key])}{/if}
              </td>
            {/each}
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
{/if}

<style>
  th,
  td {
    padding: 3px 2px;
    text-align: center;
    vertical-align: middle;
    white-space: nowrap;
  }
  th:first-child {
    width: 7em;
    text-align: left;
  }
  tbody :is(th, td) {
    border-bottom: 0;
  }
  .all {
    border-right: 1px solid var(--rule);
  }
  input {
    vertical-align: middle;
  }
</style>
