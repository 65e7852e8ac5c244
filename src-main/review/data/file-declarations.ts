import type { Declaration } from '../../portfolio/declarations.ts';
import { nameKey } from '../../portfolio/names.ts';
import { dayLabel } from '../../portfolio/series.ts';
import type { Workspace } from '../../workspace/index.ts';
import { byName } from '../../workspace/text.ts';
import { isItsName, ownFiles, readingOf } from './stored-reading.ts';

const isVersion = ({ kind }: Declaration): boolean => kind === 'model-version';

/**
 * What the files behind a data version state, as one file of all their days would. A later file is right about its own
 * days, a version that goes on in the next file does not begin again, and a model that succeeds another is a version.
 */
export function declarationsOfFiles(workspace: Workspace, portfolioId: number, versionId: number): Declaration[] {
  const files = ownFiles(workspace, portfolioId, versionId).toReversed();
  const hasSuccessors = new Set(files.flatMap(({ model }) => (model ? nameKey(model) : []))).size > 1;
  const others: Declaration[] = [];
  let versions: Declaration[] = [];
  for (const file of files) {
    const { declarations, sharedDeclarations = [] } = readingOf(file);
    const stated = declarations?.find(([name]) => isItsName(file, name))?.[1] ?? sharedDeclarations;
    others.push(...stated.filter((declaration) => !isVersion(declaration)));
    const own = stated.filter(isVersion);
    const isNamedByModel = own.length === 0 && file.model !== '' && (hasSuccessors || versions.length > 0);
    if (own.length === 0 && !isNamedByModel) continue;
    const layer = workspace.versions.layer(file.id);
    if (layer.days === 0) continue;
    const [first, last] = [dayLabel(layer, 0), dayLabel(layer, layer.days - 1)];
    const isSuccessor = hasSuccessors || versions.some(({ value }) => nameKey(value) === nameKey(file.model));
    if (isNamedByModel && !isSuccessor) continue;
    versions = [
      ...versions.filter(({ key }) => byName(key, first) < 0 || byName(key, last) > 0),
      ...(isNamedByModel ? [{ kind: 'model-version', key: first, value: file.model } as const] : own),
    ];
  }
  const changes = versions
    .sort((a, b) => byName(a.key, b.key))
    .filter(({ value }, at, all) => at === 0 || nameKey(value) !== nameKey(all[at - 1].value));
  return [...others, ...changes].map((declaration) => ({ ...declaration, fromFile: true }));
}
