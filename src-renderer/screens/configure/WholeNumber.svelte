<!-- A box for a count. A browser's number box would not take "1,000". -->
<script lang="ts">
  import { numberTyped } from './typed-numbers.ts';

  interface Props {
    label: string;
    value: number | undefined;
    /** What an empty box means. Without it, a number is required. */
    placeholder?: string;
    help?: string;
  }
  let { label, value = $bindable(), placeholder, help }: Props = $props();

  let typed = $state<string>();
  const read = (text: string): number | undefined =>
    placeholder && text.trim() === '' ? undefined : numberTyped(text);
  const shown = $derived(typed !== undefined && Object.is(read(typed), value) ? typed : String(value ?? ''));
</script>

<label>
  <span>{label}</span>
  <input
    inputmode="numeric"
    {placeholder}
    data-help={help}
    bind:value={() => shown, (text) => (value = read((typed = text)))}
  />
</label>

<style>
  input {
    width: 7.5em;
    font-variant-numeric: tabular-nums;
  }
</style>
