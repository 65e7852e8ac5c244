import type { Command } from 'commander';
import { RULE_SETS } from '../../../analysis/measures/rules/rule-sets.ts';
import type { Answers } from '../../../api/operations/rules.ts';
import type { Sheet } from '../../../export/sheets.ts';
import { heading, type Block } from '../../../presentation/blocks.ts';
import { eligibilityTable, reasonText, takenForSentence } from '../../../presentation/measures/eligibility-blocks.ts';
import { neverGreen, qualifiersOf } from '../../../presentation/run/status.ts';
import { statusOfFindings } from '../../../review/runs/run-view.ts';
import { UserError } from '../../../user-error.ts';
import { listed } from '../../../words.ts';
import { chosenFile } from '../chosen-file.ts';
import { addImportFlags } from '../data/import-flags.ts';
import { archiveCommand, selectedPortfolios, withClient, withWorkspace, type Options } from '../options.ts';
import { print, warn, warnOfFindings } from '../output.ts';
import { refuseFor } from '../tests/results-output.ts';

function sheetOf(desks: Answers['desks']): Sheet {
  return {
    name: 'Eligibility',
    columns: ['portfolio', 'hypothetical_99', 'actual_99', 'hypothetical_975', 'actual_975', 'pla_zone', 'eligible'],
    rows: desks.map(({ name, eligibility: { counts, attribution, answer } }) => [
      name,
      ...counts.map(({ exceptions }) => exceptions),
      attribution,
      answer,
    ]),
  };
}

function blocksOf(desks: Answers['desks']): Block[] {
  const rows = desks.map((desk) => {
    const status = statusOfFindings(desk.findings);
    return { ...desk, status, qualifier: qualifiersOf(status).join(', ') };
  });
  const titles = Map.groupBy(
    rows,
    ({ rules, eligibility }) => `Under ${RULE_SETS[rules].title}, up to ${eligibility.to}`,
  );
  return [...titles].flatMap(([title, some]) => [
    heading(title),
    eligibilityTable(some, ({ status }, row) => neverGreen(status, row)),
  ]);
}

function printAnswers({ desks, failures, totals }: Answers, { format }: Options): void {
  if (totals.length > 0) warn(`Left out, since only a desk has these limits: ${listed(totals)}.`);
  for (const { name, eligibility, findings } of desks) {
    warnOfFindings(
      name,
      findings.filter(({ severity }) => severity === 'warning'),
    );
    if (format === 'table') continue;
    // A machine format has no column for these.
    const [reason, takenFor] = [reasonText(eligibility), takenForSentence(eligibility)];
    if (reason) warn(`${name}: ${eligibility.answer}: ${reason}.`);
    if (takenFor) warn(`${name}: note: ${takenFor}`);
  }
  if (desks.length > 0 || failures.length === 0) print(format, sheetOf(desks), () => blocksOf(desks));
  refuseFor(failures);
}

export function eligibilityCommand(): Command {
  const description = 'whether each desk may stay on its model';
  return addImportFlags(archiveCommand('eligibility', description, ['format', 'portfolio', 'rules', 'to', 'threads']))
    .argument('[file]', 'without it, the desks of the workspace, on their latest data')
    .action((file: string | undefined, options: Options) => {
      const { rules, to } = options;
      if (file === undefined) {
        return withWorkspace(options, async (client) => {
          const portfolioIds = await selectedPortfolios(client, options);
          printAnswers(await client.job('rules.eligibility', { portfolioIds, rules, to }, 'Counting'), options);
        });
      }
      if (options.workspace) throw new UserError('Give a file or --workspace, not both.');
      return withClient(options, async (client) => {
        const input = { file: await chosenFile(client, file, options), only: options.portfolio, rules, to };
        const { how, ...answers } = await client.job('rules.eligibilityOfFile', input, 'Counting');
        how.forEach(warn);
        printAnswers(answers, options);
      });
    });
}
