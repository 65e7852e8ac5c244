// Whether desks may stay on their models, and the decisions that the rules allow for.
import * as z from 'zod';
import { parseConfiguration, type Configuration } from '../../analysis/configuration/configuration.ts';
import { dataInFile, type RunInputs } from '../../analysis/inputs.ts';
import type { Eligibility } from '../../analysis/measures/rules/outcomes.ts';
import { RULES, type Rules } from '../../analysis/measures/rules/rule-sets.ts';
import { share, type Control } from '../../control.ts';
import type { Finding } from '../../portfolio/findings/finding.ts';
import { rolesOf } from '../../analysis/measures/rules/role.ts';
import { decisionsTable, roleSentence } from '../../presentation/measures/decision-blocks.ts';
import {
  decisionsOf,
  recordDecision,
  RULE_KINDS,
  takeBackDecision,
  waivableDays,
} from '../../review/rules/decisions.ts';
import { firmOf, roleOf } from '../../review/rules/firm.ts';
import { latestData } from '../../review/runs/run-inputs.ts';
import { currentRun } from '../../review/runs/run-view.ts';
import { rulesLines } from '../../presentation/measures/measure-leads.ts';
import { neverGreen } from '../../presentation/run/status.ts';
import { UserError } from '../../user-error.ts';
import type { Workspace } from '../../workspace/index.ts';
import type { Context } from '../context.ts';
import { id, operation, query, text } from '../operation.ts';
import { chosenFileSchema, cleanReading } from './imports.ts';

export interface Answers {
  desks: { name: string; rules: Rules; eligibility: Eligibility; findings: Finding[] }[];
  failures: { portfolio: string; message: string }[];
  /** The firm and other totals, which have no limits of their own. */
  totals: string[];
}

interface Candidate {
  name: string;
  isDesk: boolean;
  inputs: () => RunInputs;
}

async function answersFor({ runner: { pool } }: Context, candidates: Candidate[], control: Control): Promise<Answers> {
  const wanted = candidates.filter(({ isDesk }) => isDesk || candidates.length === 1);
  const [desks, failures]: [Answers['desks'], Answers['failures']] = [[], []];
  await pool.each(wanted.length, control, async (index) => {
    const { name } = wanted[index];
    try {
      const inputs = wanted[index].inputs();
      const { regulatory, findings } = await pool.run('measure', [inputs], control.signal);
      const { eligibility } = regulatory;
      if (eligibility) desks[index] = { name, rules: inputs.configuration.rules, eligibility, findings };
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      failures.push({ portfolio: name, message: error.message });
    }
  });
  const totals = candidates.filter((candidate) => !wanted.includes(candidate)).map(({ name }) => name);
  return { desks: desks.filter(Boolean), failures, totals };
}

const asked = { rules: z.enum(RULES).optional(), to: text.optional() };

function configurationOf(rules: Rules | undefined, to: string | undefined): Configuration {
  return parseConfiguration({ rules, period: { to }, simulations: 0 });
}

function rulesOfCurrentRun(workspace: Workspace, portfolioId: number): Rules | undefined {
  const runId = workspace.runs.currentId(portfolioId);
  return runId === null ? undefined : (workspace.runs.get(runId).configuration as Partial<Configuration>).rules;
}

const change = z.strictObject({
  kind: z.enum(RULE_KINDS),
  day: text.optional(),
  base: z.number().optional(),
  takeBack: z.boolean().optional(),
});

export const ruleOperations = {
  'rules.eligibilityOfFile': operation(
    { file: chosenFileSchema, only: text.optional(), ...asked },
    async (context, input, control) => {
      const configuration = configurationOf(input.rules, input.to);
      const { portfolios, how } = await cleanReading(context, input.file, share(control, 0, 0.5), input.only);
      const candidates = rolesOf(portfolios).map(({ isDesk }, index) => ({
        name: portfolios[index].name,
        isDesk,
        inputs: () => ({ ...dataInFile(portfolios[index]), configuration }),
      }));
      return { how, ...(await answersFor(context, candidates, share(control, 0.5, 1))) };
    },
  ),

  /** On the latest data and decisions, and unless rules are given, under those of each desk's current run. */
  'rules.eligibility': operation({ portfolioIds: z.array(id), ...asked }, (context, input, control) => {
    const { workspace } = context;
    const portfolios = input.portfolioIds.map((portfolioId) => workspace.portfolios.get(portfolioId));
    const byName = Map.groupBy(portfolios, ({ name }) => name);
    const candidates = portfolios.map((portfolio) => ({
      name: byName.get(portfolio.name)?.length === 1 ? portfolio.name : `${portfolio.name} (${portfolio.institution})`,
      isDesk: roleOf(workspace, portfolio.id).isDesk,
      inputs: () => ({
        ...latestData(workspace, portfolio.id),
        configuration: configurationOf(input.rules ?? rulesOfCurrentRun(workspace, portfolio.id), input.to),
      }),
    }));
    return answersFor(context, candidates, control);
  }),

  /** With what the rules say of the current run, and the days that could still be waived. */
  'rules.decisions': query({ portfolioId: id }, ({ workspace }, { portfolioId }) => {
    const { institution, withdrawn } = workspace.portfolios.get(portfolioId);
    const [role, decisions] = [roleOf(workspace, portfolioId), decisionsOf(workspace, portfolioId)];
    const [firmId, run] = [firmOf(workspace, institution), currentRun(workspace, portfolioId)];
    const days = withdrawn ? [] : waivableDays(workspace, portfolioId);
    return {
      role,
      sentence: roleSentence(role, firmId === null ? null : workspace.portfolios.get(firmId).name),
      lines: run && neverGreen(run, rulesLines(run.result.regulatory, role)),
      decisions,
      table: decisionsTable(decisions),
      waivable: days.filter((day) => !decisions.some(({ key }) => key === day)),
    };
  }),

  /** All or none, in the order given. */
  'rules.decide': operation(
    { portfolioId: id, changes: z.array(change), reference: text.optional() },
    ({ workspace }, { portfolioId, changes, reference }) =>
      workspace.together(() => {
        for (const { takeBack, ...decision } of changes) {
          (takeBack ? takeBackDecision : recordDecision)(workspace, portfolioId, { ...decision, reference });
        }
      }),
  ),
};
