<script lang="ts">
  import PageHeader from '../components/PageHeader.svelte';
  import RunTable from '../components/RunTable.svelte';
</script>

<PageHeader title="History" subtitle="Every run in this workspace, newest first. A run is never altered." />
<section class="card stack"><RunTable /></section>
