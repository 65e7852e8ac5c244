<script lang="ts">
  import { untrack } from 'svelte';
  import type { Report } from '../../src-main/export/report/report.ts';
  import Blocks from '../components/Blocks.svelte';
  import FactList from '../components/FactList.svelte';
  import { setMedium, type Medium } from '../lib/medium.ts';

  let { report, medium }: { report: Report; medium: Medium } = $props();
  setMedium(untrack(() => medium));
</script>

<article class={medium}>
  <section class="paper cover">
    <p class="marking">{report.marking}</p>
    <p class="title">{report.title}</p>
    <p class="subject muted">{report.subject}</p>
    <FactList items={report.cover.items} />
  </section>
  {#each report.sections as { title, blocks }, i (i)}
    <section class="paper" style:page="section-{i}">
      <h1>{title}</h1>
      <Blocks {blocks} />
    </section>
  {/each}
</article>

<style>
  article {
    font-size: 8.8pt;
    line-height: 1.42;
    text-rendering: geometricPrecision;
  }
  section + section {
    break-before: page;
  }
  h1 {
    margin-bottom: 0.7em;
    font-size: 16pt;
  }
  article :global(h2) {
    color: var(--accent);
    font-size: 10.5pt;
  }
  .cover {
    font-size: 10.5pt;
  }
  .marking {
    min-height: 2.2em;
    border-bottom: 2px solid var(--accent);
    color: var(--accent);
    font-size: 9pt;
    font-weight: 600;
    letter-spacing: 0.09em;
    text-transform: uppercase;
  }
  .title {
    margin-top: 62mm;
    font-size: 28pt;
    font-weight: 600;
    letter-spacing: -0.02em;
    line-height: 1.15;
  }
  .subject {
    margin: 4mm 0 26mm;
    font-size: 16pt;
    line-height: 1.25;
  }
  .preview section {
    max-width: 210mm;
    margin: 0 auto 14px;
    padding: 16mm 17mm;
    border: 1px solid var(--rule);
    box-shadow: 0 1px 4px rgb(0 0 0 / 0.08);
  }
  .preview .title {
    margin-top: 16mm;
  }
  .preview .subject {
    margin-bottom: 12mm;
  }
</style>
