<script lang="ts">
  interface Props {
    portfolioId: number;
    /** On a run's screen: shows that run's doubts, not those of the latest data. */
    runId?: number;
    /** After a dismissal, or after reading again, with the run that was then made. */
    onsettled: (runId: number | null) => void;
  }

  // eslint-disable-next-line @typescript-eslint/no-unused-vars
  const { portfolioId, runId, onsettled }: Props = $props();
</script>
