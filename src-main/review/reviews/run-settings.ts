// The settings with which a portfolio is run when none are named.
import { isDeepStrictEqual } from 'node:util';
import { parseConfiguration, type Configuration } from '../../analysis/configuration/configuration.ts';
import type { Review, Workspace } from '../../workspace/index.ts';
import { storedConfiguration } from '../legacy/configuration.ts';

const LONGEST_NAME = 60;
const CHANGED = ' (changed)';

/** Days without dates can be chosen only by their count. */
function reviewSettings(workspace: Workspace, review: Review, portfolioId: number): Configuration {
  const configuration = storedConfiguration(review.configuration);
  const { lastDays } = configuration.period;
  const isDated = /^\d/.test(workspace.versions.latest(portfolioId).lastDay);
  return isDated ? configuration : { ...configuration, period: lastDays ? { lastDays } : {} };
}

/** A last day that was chosen for older data would leave the newer days untested. */
function lastSettings(workspace: Workspace, portfolioId: number): Configuration | null {
  const runId =
    workspace.runs.currentId(portfolioId) ?? workspace.runs.history({ portfolioId, limit: 1 }).rows.at(0)?.id;
  if (!runId) return null;
  const run = workspace.runs.get(runId);
  const configuration = storedConfiguration(run.configuration);
  const { to, ...period } = configuration.period;
  const hasLaterDays =
    workspace.versions.latest(portfolioId).lastDay > workspace.versions.get(run.dataVersionId).lastDay;
  return hasLaterDays ? { ...configuration, period } : configuration;
}

export function openReviewOf(workspace: Workspace, portfolioId: number): Review | null {
  return workspace.reviews.open(workspace.portfolios.get(portfolioId).institution);
}

/** Those of its institution's open review, or else of its last run. Null where there is neither. */
export function settingsFor(workspace: Workspace, portfolioId: number): Configuration | null {
  const review = openReviewOf(workspace, portfolioId);
  return review ? reviewSettings(workspace, review, portfolioId) : lastSettings(workspace, portfolioId);
}

export interface RunGroup {
  review: Review | null;
  /** Null where `settingsOf` gave none. */
  configuration: Configuration | null;
  portfolioIds: number[];
}

/** Portfolios that share their review and settings, the largest group first. */
export function runGroups(
  workspace: Workspace,
  portfolioIds: number[],
  settingsOf: (portfolioId: number, review: Review | null) => Configuration | null,
): RunGroup[] {
  const each = portfolioIds.map((id) => {
    const review = openReviewOf(workspace, id);
    return { id, review, configuration: settingsOf(id, review) };
  });
  return [...Map.groupBy(each, ({ review, configuration }) => JSON.stringify([review?.id, configuration])).values()]
    .map((group) => ({
      review: group[0].review,
      configuration: group[0].configuration,
      portfolioIds: group.map(({ id }) => id),
    }))
    .sort((a, b) => b.portfolioIds.length - a.portfolioIds.length);
}

/** Settings that differ from a saved policy must not be stored under its name. A period that it leaves open may be chosen. */
export function truthfullyNamed(workspace: Workspace, configuration: Configuration): Configuration {
  const namesakes = workspace.configurations
    .list()
    .filter(({ name }) => name === configuration.name)
    .map(({ value }) => value);
  if (namesakes.length === 0) return configuration;
  // A review keeps its own copy of a policy that may since have been replaced.
  const kept = workspace.reviews
    .list()
    .filter(({ policy }) => policy === configuration.name)
    .map((review) => review.configuration);
  const isHeld = [...namesakes, ...kept].map(storedConfiguration).some((policy) => {
    const { to, ...fixed } = policy.period;
    const plain = (one: Configuration, period: object): unknown =>
      JSON.parse(JSON.stringify({ shortfallAtLevel: false, ...one, period }));
    return isDeepStrictEqual(
      plain(policy, { ...configuration.period, ...fixed }),
      plain(configuration, configuration.period),
    );
  });
  return isHeld
    ? configuration
    : { ...configuration, name: configuration.name.slice(0, LONGEST_NAME - CHANGED.length) + CHANGED };
}

/** The policy that a new review has unless another is chosen: that of the review before, or else the defaults. */
export function usualPolicy(workspace: Workspace, institution: string): Configuration {
  const before = workspace.reviews.open(institution);
  if (!before) return parseConfiguration({});
  const policy = storedConfiguration(before.configuration);
  const { to, ...period } = policy.period;
  return { ...policy, period };
}
