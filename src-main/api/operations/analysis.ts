// Work that stores nothing, and so needs no workspace.
import * as z from 'zod';
import { reproductionTables, studyChart, studyTable } from '../../presentation/lab/lab-blocks.ts';
import type { NamedResult } from '../../export/sheets.ts';
import type { Finding } from '../../portfolio/findings/finding.ts';
import { trueModelText } from '../../analysis/lab/faults.ts';
import { parseConfiguration, samplesSchema, seedSchema } from '../../analysis/configuration/configuration.ts';
import { PAPER_SAMPLES, PAPER_TABLES, reproduceTables } from '../../analysis/lab/paper-tables.ts';
import type { Regulatory } from '../../analysis/measures/measure.ts';
import { measuresOfPeriod } from '../../analysis/measures/regulatory.ts';
import { share } from '../../control.ts';
import { runStudy, studySchema } from '../../analysis/lab/power-lab.ts';
import type { RunReport } from '../../review/runs/store-runs.ts';
import { requirePlan } from '../../analysis/configuration/test-plan.ts';
import { UserError } from '../../user-error.ts';
import { operation, text } from '../operation.ts';
import { chosenFileSchema, cleanReading } from './imports.ts';
import { diagnosisOperations } from './diagnosis.ts';
import type { ReadPortfolio } from '../../import/reading.ts';
import { rolesOf, type Role } from '../../analysis/measures/rules/role.ts';
import { dataInFile } from '../../analysis/inputs.ts';
import { statusOfFindings } from '../../review/runs/run-view.ts';

const NO_DAYS = 'There is nothing to test: no day of the period has the values that the tests need.';

const onFile = { file: chosenFileSchema, only: text.optional(), configuration: z.unknown() };

export interface Measured {
  portfolio: string;
  regulatory: Regulatory;
  /** The titles of the doubts open on its data. */
  doubts: string[];
  role: Role;
}

/** A table of nothing but reasons must not pass for a result. */
function requireMeasured(regulatory: Regulatory): Regulatory {
  const measures = measuresOfPeriod(regulatory);
  if (measures.some(({ value }) => value !== null)) return regulatory;
  throw new UserError(`There is nothing to measure: the count of exceptions ${measures[0].note}.`);
}

/** `only` hides the file's other portfolios, so the one that is left cannot be told to be the firm. */
function rolesInFile(portfolios: ReadPortfolio[], only?: string): Role[] {
  return only === undefined
    ? rolesOf(portfolios)
    : portfolios.map(({ isParent }) => ({ isFirm: false, isDesk: !isParent }));
}

export const analysisOperations = {
  ...diagnosisOperations,

  'analysis.test': operation(onFile, async (context, input, control) => {
    const configuration = parseConfiguration(input.configuration);
    requirePlan(configuration);
    const { portfolios, how } = await cleanReading(context, input.file, share(control, 0, 0.1), input.only);
    const roles = rolesInFile(portfolios, input.only);
    const results: (NamedResult & { role: Role })[] = [];
    const failures: RunReport['failures'] = [];
    const desks = portfolios.map((portfolio) => () => dataInFile(portfolio));
    await context.runner.runEach(desks, configuration, share(control, 0.1, 1), (index, result) => {
      const portfolio = portfolios[index].name;
      if (result instanceof UserError) failures.push({ portfolio, message: result.message });
      else if (result.tests.every(({ days }) => days === 0)) failures.push({ portfolio, message: NO_DAYS });
      else results[index] = { portfolio, result, role: roles[index] };
    });
    return { how, configuration, results: results.filter(Boolean), failures };
  }),

  'analysis.regulatory': operation({ ...onFile, levelIsGiven: z.boolean() }, async (context, input, control) => {
    const configuration = {
      ...parseConfiguration(input.configuration),
      ...(input.levelIsGiven && { shortfallAtLevel: true }),
    };
    const { pool } = context.runner;
    const { portfolios, how } = await cleanReading(context, input.file, share(control, 0, 0.3), input.only);
    const roles = rolesInFile(portfolios, input.only);
    const desks: Measured[] = [];
    const findings: { portfolio: string; findings: Finding[] }[] = [];
    const failures: RunReport['failures'] = [];
    await pool.each(portfolios.length, share(control, 0.3, 1), async (index) => {
      const portfolio = portfolios[index].name;
      try {
        const inputs = { ...dataInFile(portfolios[index]), configuration };
        const { regulatory, findings: found } = await pool.run('measure', [inputs], control.signal);
        findings[index] = { portfolio, findings: found };
        desks[index] = {
          portfolio,
          regulatory: requireMeasured(regulatory),
          doubts: statusOfFindings(found).doubts,
          role: roles[index],
        };
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        failures.push({ portfolio, message: error.message });
      }
    });
    return { how, desks: desks.filter(Boolean), findings: findings.filter(Boolean), failures };
  }),

  'lab.study': operation(studySchema.shape, async ({ runner }, study, control) => {
    const result = await runStudy(runner.pool, study, control);
    const title = `${trueModelText(study.model)}; ${study.pValues === 'simulated' ? 'simulated' : 'χ²'} p-values`;
    return { result, title, table: studyTable(result), curves: studyChart(result) };
  }),

  'lab.reproduce': operation(
    {
      table: z.enum(Object.keys(PAPER_TABLES)),
      samples: samplesSchema.min(1).default(PAPER_SAMPLES),
      seed: seedSchema.default(1),
    },
    async ({ runner }, { table, ...options }, control) => {
      const rates = await reproduceTables(runner.pool, { tables: [table], ...options }, control);
      return { rates, tables: reproductionTables(rates, options.samples) };
    },
  ),
};
