import { paragraph, type Block } from '../blocks.ts';
import { modelBlocks } from './model-blocks.ts';
import { compareModels } from '../../analysis/models/compare-models.ts';
import { oneForEachDesk, storedModels } from '../../review/models/desk-models.ts';
import type { Runner } from '../../compute/runner.ts';
import type { StoredRun } from '../../review/runs/stored-run.ts';
import { UserError } from '../../user-error.ts';
import type { Workspace } from '../../workspace/index.ts';

/** One for each desk that has several models, with the settings of its first run here. */
export async function modelSections(
  workspace: Workspace,
  runner: Runner,
  runs: StoredRun[],
  signal?: AbortSignal,
): Promise<{ title: string; blocks: Block[] }[]> {
  const runOf = new Map(runs.map((run) => [run.portfolioId, run]));
  const sections = [];
  for (const { id, rivals } of oneForEachDesk(workspace, [...runOf.keys()])) {
    if (rivals.length < 2) continue;
    const models = storedModels(workspace, id, runs);
    const configuration = (runOf.get(id) as StoredRun).configuration;
    const blocks = await compareModels(runner, models, configuration, false, { signal }).then(modelBlocks, (error) => {
      if (error instanceof UserError) return [paragraph(error.message)];
      throw error;
    });
    sections.push({ title: `Models of ${models.desk}`, blocks });
  }
  return sections;
}
