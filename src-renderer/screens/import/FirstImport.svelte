<!-- For the screen that follows an institution's first import: what was assumed of its files. -->
<script lang="ts">
  import Assumptions from '../../components/Assumptions.svelte';
  import { incoming } from '../../lib/incoming.svelte.ts';

  const { firstOf } = incoming;
  incoming.firstOf = [];
</script>

{#each firstOf as institution (institution)}<Assumptions {institution} />{/each}
