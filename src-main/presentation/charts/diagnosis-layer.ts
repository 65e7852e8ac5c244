// What a diagnosis adds to the chart of P&L against VaR: the mended VaR, a change with its range, and the versions.
import { remedyFactors } from '../../engine/diagnosis/remedies.ts';
import type { Change, Diagnosis } from '../../analysis/diagnosis/diagnosis.ts';
import { ratiosOf, removedIndices } from '../../analysis/diagnosis/ratios.ts';
import { leadingDiagnosis, leadingVersion, remedyFor } from '../../analysis/diagnosis/summary.ts';
import { versionStretches } from '../../analysis/diagnosis/versions.ts';
import type { Period } from '../../analysis/inputs.ts';
import type { RunResult } from '../../analysis/result.ts';
import { shortened } from '../../words.ts';
import type { Marker } from '../blocks.ts';
import { tellingTrial } from '../diagnosis/cause-sentences.ts';
import { factorText } from '../diagnosis/figure-text.ts';

const LONGEST_LABEL = 24;

export interface MendedVar {
  name: string;
  /** By day of the period, and NaN where it has none. */
  values: Float64Array;
  caption: string;
}

export interface DiagnosisLayer {
  mended: MendedVar | null;
  markers: Marker[];
}

export function versionMarkers({ declarations }: RunResult, period: Period): Marker[] {
  return versionStretches(declarations, period)
    .filter(({ start }) => start > 0)
    .map(({ start, label }) => ({ axis: 'x', at: start, label: shortened(label, LONGEST_LABEL) }));
}

function changeMarker({ since, earliest, latest }: Change, { labels }: Period): Marker {
  const [at, from, to] = [since, earliest, latest].map((day) => labels.indexOf(day));
  return { axis: 'x', at, label: 'Change found', range: [from, to] };
}

const REMEDY_NAMES = { overlay: 'VaR with overlay', rescaling: 'VaR rescaled' };

/** The remedy as it was tried. Where none was, it is VaR times the factor that hindsight gives. */
function mendedVar(result: RunResult, diagnosis: Diagnosis, { series, labels }: Period): MendedVar | null {
  const { causes, factors, level, tail, change } = diagnosis;
  const version = leadingVersion(result);
  const start = diagnosis === version?.diagnosis ? labels.length - version.days : 0;
  const left = [...Array(start).keys(), ...removedIndices(labels, result.reviewedDays)];
  const ratios = ratiosOf(series, level, tail, left);
  const remedy = remedyFor(diagnosis);
  if (!ratios?.amounts || !factors || !(remedy ?? causes.includes('high'))) return null;
  const { days, amounts } = ratios;
  const values = new Float64Array(labels.length).fill(NaN);
  const tried = remedy && tellingTrial(diagnosis) && remedyFactors(ratios.values, level);
  if (tried) {
    tried[remedy].forEach(
      (factor, i) => (values[days[tried.first + i]] = factor * amounts.valueAtRisk[tried.first + i]),
    );
    return { name: REMEDY_NAMES[remedy], values, caption: 'The mended VaR is fitted on earlier days alone.' };
  }
  if (remedy === 'rescaling' && !causes.includes('low')) return null;
  const first = change ? labels.indexOf(change.since) : 0;
  days.forEach((day, i) => (values[day] = day >= first ? factors.now.value * amounts.valueAtRisk[i] : NaN));
  return { name: `VaR × ${factorText(factors.now.value)}`, values, caption: 'The factor on VaR is from hindsight.' };
}

export function diagnosisLayer(result: RunResult, period: Period): DiagnosisLayer {
  const diagnosis = leadingDiagnosis(result)?.diagnosis;
  const found = diagnosis?.change && !diagnosis.change.declared ? [changeMarker(diagnosis.change, period)] : [];
  return {
    mended: diagnosis ? mendedVar(result, diagnosis, period) : null,
    markers: [...versionMarkers(result, period), ...found],
  };
}
