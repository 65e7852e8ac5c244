<!-- An abbreviation that explains itself on hover and focus, through Tooltip. -->
<script lang="ts">
  let { text, help }: { text: string; help?: string } = $props();
</script>

{#if help}<button type="button" class="term" data-help={help}>{text}</button>{:else}{text}{/if}

<style>
  .term,
  .term:hover {
    min-height: 0;
    padding: 0;
    border: 0;
    background: none;
    color: inherit;
    font: inherit;
    text-align: inherit;
    text-decoration: underline dotted var(--edge);
    text-underline-offset: 3px;
    white-space: inherit;
    writing-mode: inherit;
    cursor: help;
  }
</style>
