/** The institution whose review the validator has just come from, so that its file need not be named again. */
export const reviewing = $state({ institution: '' });
