// Declares a model's versions and a portfolio's currency, and takes them back.
import * as z from 'zod';
import type { Workspace } from '../../workspace/index.ts';
import { quoted, requiredLine } from '../../workspace/text.ts';
import { modelVersions, type ModelVersion } from '../../analysis/diagnosis/versions.ts';
import { currencyOf } from '../../portfolio/declarations.ts';
import { UserError } from '../../user-error.ts';
import { compareLabels, listed } from '../../words.ts';
import { latestData } from './run-inputs.ts';

const KIND = 'model-version';
const LONGEST_LABEL = 60;

export interface ModelFacts {
  versions: ModelVersion[];
  currency: string | null;
  dated: boolean;
}

/** As they stand now, whether its files state them or a validator declared them. */
export function modelFacts(workspace: Workspace, portfolioId: number): ModelFacts {
  const hasData = workspace.versions.list(portfolioId).some(({ withdrawn }) => !withdrawn);
  const data = hasData ? latestData(workspace, portfolioId) : null;
  const declarations = data?.declarations ?? workspace.declarations.of(portfolioId);
  return {
    versions: modelVersions(declarations),
    currency: currencyOf(declarations) ?? null,
    dated: data?.series.dates !== null,
  };
}

function requireDayName(day: string, dated: boolean): void {
  if (dated ? z.iso.date().safeParse(day).success : /^day [1-9]\d*$/.test(day)) return;
  const form = dated ? 'a date, as YYYY-MM-DD' : 'a day of these undated data, such as “day 12”';
  throw new UserError(`A version’s first day must be ${form}, and ${quoted(day)} is not.`);
}

/** The day need not be in the data yet, since a bank announces a change ahead of its figures. */
export function declareVersion(workspace: Workspace, portfolioId: number, day: string, givenLabel: string): void {
  const { versions, dated } = modelFacts(workspace, portfolioId);
  requireDayName(day, dated);
  const label = requiredLine(givenLabel, 'A version’s label');
  if (label.length > LONGEST_LABEL)
    throw new UserError(`A version’s label can have ${LONGEST_LABEL} characters at most.`);
  const before = versions.findLast(({ since }) => compareLabels(since, day) < 0);
  if (before?.label === label) {
    throw new UserError(
      `The model has been ${quoted(label)} since ${before.since}. A new version needs another label.`,
    );
  }
  const subject = `model version ${quoted(label)} from ${day}`;
  workspace.declarations.declare(portfolioId, { kind: KIND, key: day, value: label }, subject);
}

export function takeBackVersion(workspace: Workspace, portfolioId: number, day: string): void {
  const { versions } = modelFacts(workspace, portfolioId);
  const version = versions.find(({ since }) => since === day);
  if (!version) {
    const known =
      versions.length > 0 ? `Versions begin on ${listed(versions.map(({ since }) => since))}` : 'None is known';
    throw new UserError(`No version of the model begins on ${day}. ${known}.`);
  }
  const subject = `model version ${quoted(version.label)} from ${day}`;
  if (!version.fromFile) return workspace.declarations.takeBack(portfolioId, { kind: KIND, key: day }, subject);
  workspace.declarations.declare(
    portfolioId,
    { kind: KIND, key: day, value: '' },
    `that the file’s ${subject} does not count`,
  );
}

/** An empty text takes back the one that was set. Amounts are never converted. */
export function setCurrency(workspace: Workspace, portfolioId: number, given: string): void {
  const { declarations } = workspace;
  if (given.trim() === '') {
    const set = currencyOf(declarations.of(portfolioId));
    return set ? declarations.takeBack(portfolioId, { kind: 'currency', key: '' }, `the currency ${set}`) : undefined;
  }
  const [, code, scale] = /^([a-z]{3})(?: +(thousands|millions|billions))?$/i.exec(given.trim()) ?? [];
  if (!code) {
    throw new UserError(`${quoted(given)} is no currency. Give three letters, as in “EUR” or “EUR thousands”.`);
  }
  const value = `${code.toUpperCase()}${scale ? ` ${scale.toLowerCase()}` : ''}`;
  declarations.declare(portfolioId, { kind: 'currency', key: '', value }, `the currency ${value}`);
}
