import type { RunSummary } from '../../workspace/index.ts';
import type { Grade } from '../../analysis/diagnosis/summary.ts';
import { causesInWords } from './causes-in-words.ts';

/** A summary without a diagnosis tells caution from harm only by its words. */
export function gradeInWords({ outcome, direction }: RunSummary): Grade | null {
  if (outcome !== 'rejected') return null;
  return causesInWords(direction).join() === 'high' ? 'cautious' : 'moderate';
}
