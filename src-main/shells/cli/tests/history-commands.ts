import type { Command } from 'commander';
import { numeric, table } from '../../../presentation/blocks.ts';
import { runsSheet } from '../../../export/sheets.ts';
import { count, timeText } from '../../../words.ts';
import { sameInstitution } from '../../../workspace/institution-key.ts';
import { archiveCommand, namedPortfolio, runNumber, withWorkspace, ALL_ROWS, type Options } from '../options.ts';
import { print, printBlocks } from '../output.ts';
import { deskTable, rowOfRun } from '../../../presentation/book/desk-columns.ts';

export function historyCommand(): Command {
  return archiveCommand('history', 'the stored runs, newest first', ['format', 'portfolio']).action(
    (options: Options) =>
      withWorkspace(options, async (client) => {
        const history = await client.call('runs.history', {
          portfolioId: await namedPortfolio(client, options),
          limit: ALL_ROWS,
        });
        const rows = history.rows.filter(
          ({ institution }) => options.portfolio || sameInstitution(options.institution ?? institution, institution),
        );
        const results = deskTable(rows.map(rowOfRun), ['verdict', 'p', 'cause', 'zone']);
        print(options.format, runsSheet(rows), () => [
          table(
            [numeric('Run'), 'Portfolio', 'When', 'By', numeric('Data'), numeric('Days'), ...results.columns, 'Signed'],
            rows.map(({ id, portfolioName, at, actor, dataVersionNumber, summary, signedOff }, i) => [
              ...[String(id), portfolioName, timeText(at), actor, `v${dataVersionNumber}`, count(summary.days)],
              ...results.rows[i],
              signedOff ? 'yes' : '',
            ]),
          ),
        ]);
      }),
  );
}

export function compareCommand(): Command {
  return archiveCommand('compare', 'what changed in data, settings and results between two runs', [])
    .argument('<run>', 'the earlier run', runNumber)
    .argument('<other>', 'the later run', runNumber)
    .action((first: number, second: number, options: Options) =>
      withWorkspace(options, async (client) => printBlocks(await client.call('runs.compare', { first, second }))),
    );
}
