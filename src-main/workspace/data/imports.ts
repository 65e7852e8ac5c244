import { UserError } from '../../user-error.ts';
import { counted } from '../../words.ts';
import type { Store } from '../file/store.ts';
import { nameLoneModels } from '../portfolio-changes.ts';
import { titleOf } from '../portfolio-rows.ts';
import { required } from '../text.ts';
import { refuseQuestions } from './desk-questions.ts';
import { lastImport, listImports, readingsInForce, type ReadingInForce, type StoredImport } from './import-list.ts';
import type { ImportRequest } from './import-request.ts';
import { planOf, planTracks, type ImportPlan } from './plan.ts';
import { storeImport, type ImportedPortfolio } from './store-import.ts';
import { storeRebuild } from './store-version.ts';
import { outcomesOf, planWithdrawal, type WithdrawalRequest, type WithdrawnPortfolio } from './withdraw.ts';

export type { ImportedPortfolio };

export interface CommitOptions {
  acceptRestatements?: boolean;
  /** Of the plan that was shown. If the import would now do something else, it is refused with the code `stale-plan`. */
  fingerprint?: string;
}

const RESTATEMENTS_LISTED = 20;

export class Imports {
  readonly #store: Store;

  constructor(store: Store) {
    this.#store = store;
  }

  /** Only reads. Like `commit`, it can refuse with the codes `ambiguous-portfolio` and `dates-mismatch`. */
  plan(request: ImportRequest): ImportPlan {
    return this.#store.read(() => planOf(planTracks(this.#store, request)));
  }

  /** All of it is stored or none. It refuses with the code `desk-question`, or `restatement` unless that is accepted. */
  commit(request: ImportRequest, options: CommitOptions = {}): { portfolios: ImportedPortfolio[] } {
    const store = this.#store;
    return store.write(() => {
      const planned = planTracks(store, request);
      const plan = planOf(planned);
      if (options.fingerprint !== undefined && options.fingerprint !== plan.fingerprint) {
        throw new UserError(
          'The workspace has changed since this import was previewed. Preview it again.',
          'stale-plan',
        );
      }
      refuseQuestions(plan.questions);
      if (!options.acceptRestatements) refuseRestatements(plan);
      return { portfolios: storeImport(store, request, planned) };
    });
  }

  /** Newest first, withdrawn ones too: all, or those of one portfolio. */
  list({ portfolioId }: { portfolioId?: number } = {}): StoredImport[] {
    return this.#store.read(() => listImports(this.#store, portfolioId ?? null));
  }

  /** Newest first. */
  readings(): ReadingInForce[] {
    return readingsInForce(this.#store);
  }

  /** The ids of the files in force that were imported last, together. Empty if there are none. */
  last(portfolioId?: number): number[] {
    return lastImport(this.#store, portfolioId ?? null);
  }

  /** Only reads. */
  planWithdrawal(request: WithdrawalRequest): WithdrawnPortfolio[] {
    return this.#store.read(() => outcomesOf(planWithdrawal(this.#store, request)));
  }

  /** Puts files out of force and lays the later ones again without them. Nothing is erased. */
  withdraw(request: WithdrawalRequest, reason: string): WithdrawnPortfolio[] {
    const store = this.#store;
    const why = { kind: 'withdrawn', reason: required(reason, 'The reason') } as const;
    return store.write(() => {
      const plans = planWithdrawal(store, request);
      for (const { outcome, rebuild } of plans) storeRebuild(store, outcome.portfolioId, rebuild, why);
      const outcomes = outcomesOf(plans);
      for (const { portfolioId, days } of outcomes) if (days === 0) nameLoneModels(store, portfolioId);
      return outcomes;
    });
  }
}

function refuseRestatements(plan: ImportPlan): void {
  const restating = plan.portfolios.filter(({ status }) => status === 'restates');
  const total = restating.reduce((sum, planned) => sum + planned.restated.length, 0);
  if (total === 0) return;
  const lines = restating
    .flatMap((planned) => planned.restated.slice(0, RESTATEMENTS_LISTED).map((cell) => ({ planned, cell })))
    .slice(0, RESTATEMENTS_LISTED)
    .map(
      ({ planned, cell }) =>
        `${titleOf(planned)}, ${cell.day}, ${cell.column}: was ${cell.old ?? 'blank'}, is ${cell.new ?? 'blank'} in ${planned.fileName}`,
    );
  if (total > lines.length) lines.push(`and ${counted(total - lines.length, 'more value')}`);
  const heading = `This import restates ${counted(total, 'earlier value')}. Nothing is imported until that is accepted.`;
  throw new UserError([heading, ...lines].join('\n'), 'restatement');
}
