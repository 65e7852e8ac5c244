// A model's versions, as its files state them and its validators declare them.
import { declared, type Declaration } from '../../portfolio/declarations.ts';
import type { Period } from '../inputs.ts';
import { compareLabels } from '../../words.ts';

export interface ModelVersion {
  /** Its first day. */
  since: string;
  label: string;
  fromFile: boolean;
  /** The first version that a file states only names the model. Every other one replaced something. */
  isChange: boolean;
}

function withoutRepeats(versions: Declaration[]): Declaration[] {
  return versions.filter(({ value }, i) => value !== versions[i - 1]?.value);
}

/** Oldest first. A validator takes back a file's version by declaring an empty label for its day. */
export function modelVersions(declarations: Declaration[] = []): ModelVersion[] {
  const from = (files: boolean): Declaration[] =>
    declared(
      declarations.filter(({ fromFile = false }) => fromFile === files),
      'model-version',
    );
  // Each file states its first version afresh, which must not undo a change that was declared in between.
  const stated = withoutRepeats(from(true));
  const inForce = declared([...stated, ...from(false)], 'model-version').filter(({ value }) => value !== '');
  return withoutRepeats(inForce).map(({ key, value, fromFile = false }, i) => ({
    since: key,
    label: value,
    fromFile,
    isChange: i > 0 || key !== stated.at(0)?.key,
  }));
}

/** A version's days, as indices into a period. */
export interface VersionStretch extends ModelVersion {
  start: number;
  end: number;
}

/** The versions that have a day in the period, oldest first. One without a label stands for what came before the first. */
export function versionStretches(
  declarations: Declaration[] | undefined,
  { labels }: Pick<Period, 'labels'>,
): VersionStretch[] {
  const versions = modelVersions(declarations).filter(
    ({ since }) => compareLabels(since, labels[labels.length - 1]) <= 0,
  );
  if (versions.at(0)?.isChange) versions.unshift({ since: labels[0], label: '', fromFile: false, isChange: false });
  const starts = versions.map(({ since, isChange }) =>
    isChange ? labels.findIndex((day) => compareLabels(day, since) >= 0) : 0,
  );
  return versions
    .map((version, i) => ({ ...version, start: starts[i], end: starts.at(i + 1) ?? labels.length }))
    .filter(({ start, end }) => start < end);
}
