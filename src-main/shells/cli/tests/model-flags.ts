// The flags of `portfolio` that declare a model's versions and its currency.
import type { Command } from 'commander';
import type { Facts } from '../../../presentation/blocks.ts';
import { UserError } from '../../../user-error.ts';
import type { Client } from '../client.ts';

export interface ModelOptions {
  modelChange?: string;
  label?: string;
  removeModelChange?: string;
  currency?: string;
}

export function addModelFlags(command: Command): Command {
  return command
    .option('--model-change <date>', 'declare the first day of a new version of its model; needs --label')
    .option('--label <text>', 'the name of that version')
    .option('--remove-model-change <date>', 'take back the version that begins on that day')
    .option('--currency <code>', 'the currency of its amounts, as EUR; "" takes it back');
}

/** Declares what the flags ask for, and gives the facts that then hold. */
export async function applyModelFlags(
  client: Client,
  portfolioId: number,
  { modelChange, label, removeModelChange, currency }: ModelOptions,
): Promise<Facts['items']> {
  if ((modelChange === undefined) !== (label === undefined)) {
    throw new UserError('Give --model-change and --label together, as in --model-change 2026-03-02 --label "v2".');
  }
  if (currency !== undefined) await client.call('model.setCurrency', { portfolioId, currency });
  if (removeModelChange !== undefined)
    await client.call('model.takeBackVersion', { portfolioId, day: removeModelChange });
  if (modelChange !== undefined) {
    await client.call('model.declareVersion', { portfolioId, day: modelChange, label: label ?? '' });
  }
  const facts = await client.call('model.facts', { portfolioId });
  const items: Facts['items'] = facts.versions.map(({ since, label: name, fromFile }) => [
    `Model version from ${since}`,
    `${name}${fromFile ? ' (stated in its file)' : ''}`,
  ]);
  return facts.currency ? [['Currency', facts.currency], ...items] : items;
}
