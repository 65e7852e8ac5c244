// Recording what the supervisor has decided, and what the rules need to know of a portfolio.
import { periodOf } from '../../analysis/inputs.ts';
import { isBaseOn } from '../../analysis/measures/rules/history.ts';
import { RULE_SETS } from '../../analysis/measures/rules/rule-sets.ts';
import { hitsByPnl } from '../../analysis/measures/rules/year-count.ts';
import { DESK_LIMIT_975, DESK_LIMIT_99 } from '../../engine/regulatory/desk-limit.ts';
import type { Declaration } from '../../portfolio/declarations.ts';
import { UserError } from '../../user-error.ts';
import type { StoredDeclaration } from '../../workspace/declarations.ts';
import type { Workspace } from '../../workspace/index.ts';
import { sameInstitution } from '../../workspace/institution-key.ts';
import { requireDay } from '../runs/require-day.ts';
import { latestData } from '../runs/run-inputs.ts';
import { roleOf } from './firm.ts';

export const RULE_KINDS = ['firm', 'standardised', 'hypothetical-only', 'base-multiplier', 'waiver'] as const;

export type RuleKind = (typeof RULE_KINDS)[number];

export interface RuleDecision {
  kind: RuleKind;
  /** Of a waiver. */
  day?: string;
  base?: number;
  reference?: string;
}

const SUPERVISORS_OWN: RuleKind[] = ['hypothetical-only', 'base-multiplier', 'waiver'];

/** As the log names it. */
function subjectOf({ kind, day, base }: RuleDecision): string {
  return {
    firm: 'the role of the whole firm',
    standardised: 'a quarter on the standardised approach',
    'hypothetical-only': 'the supervisor’s decision to count hypothetical P&L alone',
    'base-multiplier': `the supervisor’s base multiplier${base === undefined ? '' : ` of ${base}`}`,
    waiver: `the supervisor’s waiver of ${day}`,
  }[kind];
}

const keyOf = ({ kind, day = '' }: RuleDecision): Pick<Declaration, 'kind' | 'key'> => ({
  kind,
  key: kind === 'waiver' ? day : '',
});

/** The days that count at some level, on some P&L, under some rules. */
export function waivableDays(workspace: Workspace, portfolioId: number): string[] {
  const { series, labels } = periodOf(latestData(workspace, portfolioId));
  const columns = [DESK_LIMIT_99, DESK_LIMIT_975, ...series.valueAtRisk, ...(series.exceptionFlags ?? [])];
  const hits = [...new Set(columns.map(({ level }) => level))].flatMap((level) => hitsByPnl(series, level));
  return labels.filter((_, day) => hits.some(({ values }) => values[day] !== 0));
}

/** A mistyped date must not pass for a waiver. */
function requireException(workspace: Workspace, portfolioId: number, day: string): void {
  requireDay(workspace, portfolioId, day);
  if (waivableDays(workspace, portfolioId).includes(day)) return;
  throw new UserError(`There is no exception on ${day} for the supervisor to disregard.`);
}

function requireBase(workspace: Workspace, portfolioId: number, base = NaN): void {
  if (!roleOf(workspace, portfolioId).isFirm) {
    throw new UserError('Only the whole firm has a multiplier. Name this portfolio as the firm first.');
  }
  const scales = [...new Set(Object.values(RULE_SETS).map(({ multiplier }) => multiplier.scale))];
  if (scales.some((scale) => isBaseOn(scale, base))) return;
  const ranges = scales.map((scale) => `between ${scale.base} and ${2 * scale.base}`).join(', or ');
  throw new UserError(`A higher base is a number ${ranges}, by the base that the rules start from.`);
}

/** An institution has one firm. */
function unnameFirms(workspace: Workspace, portfolioId: number): void {
  const { institution } = workspace.portfolios.get(portfolioId);
  for (const { portfolioId: other } of workspace.declarations.ofKind('firm')) {
    if (other !== portfolioId && sameInstitution(workspace.portfolios.get(other).institution, institution)) {
      takeBackDecision(workspace, other, { kind: 'firm' });
    }
  }
}

export function recordDecision(workspace: Workspace, portfolioId: number, decision: RuleDecision): void {
  const { kind, day = '', base, reference = '' } = decision;
  if (SUPERVISORS_OWN.includes(kind) && !reference.trim()) {
    throw new UserError('A decision of the supervisor needs a reference, such as the number and date of the letter.');
  }
  workspace.together(() => {
    if (kind === 'waiver') requireException(workspace, portfolioId, day);
    if (kind === 'base-multiplier') requireBase(workspace, portfolioId, base);
    if (kind === 'firm') unnameFirms(workspace, portfolioId);
    const value = kind === 'base-multiplier' ? String(base) : 'yes';
    workspace.declarations.declare(portfolioId, { ...keyOf(decision), value, reference }, subjectOf(decision));
  });
}

export function takeBackDecision(workspace: Workspace, portfolioId: number, decision: RuleDecision): void {
  workspace.declarations.takeBack(portfolioId, keyOf(decision), subjectOf(decision));
}

/** Those in force, oldest first. */
export function decisionsOf(workspace: Workspace, portfolioId: number): (StoredDeclaration & { kind: RuleKind })[] {
  return workspace.declarations
    .of(portfolioId)
    .filter((one): one is StoredDeclaration & { kind: RuleKind } => RULE_KINDS.some((kind) => kind === one.kind));
}
