import type { ResultOf } from '../../lib/api.ts';

/** The last results, kept while the validator looks elsewhere: they can take minutes to make. */
class LabResults {
  study = $state.raw<ResultOf<'lab.study'>>();
  reproduction = $state.raw<ResultOf<'lab.reproduce'>>();
  busy = $state(false);
}

export const lab = new LabResults();
