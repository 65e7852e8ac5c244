export const reviewing = $state({
  /** The review that was last on screen, to which "Review" returns. */
  id: 0,
  /** Set while the validator has just come from a review, so that its bank need not be named again on import. */
  institution: '',
});
