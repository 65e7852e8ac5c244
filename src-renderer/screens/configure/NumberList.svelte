<!-- Numbers typed in one box. What is not a number becomes NaN, which the configuration's check then names. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { numberTyped } from './typed-numbers.ts';

  let {
    label,
    values,
    placeholder,
    onchange,
  }: { label: string; values: number[] | undefined; placeholder?: string; onchange(values: number[]): void } = $props();

  let text = $state(untrack(() => values?.join(' ') ?? ''));
</script>

<label class="grow">
  <span>{label}</span>
  <input
    data-help="One or more numbers, separated by spaces."
    bind:value={text}
    {placeholder}
    oninput={({ currentTarget }) =>
      onchange(
        currentTarget.value
          .split(/,?\s+|;/)
          .filter(Boolean)
          .map(numberTyped),
      )}
  />
</label>
