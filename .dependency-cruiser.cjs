/** A folder of src-main, and the others that it may import. Data flows one way, from a file to the window. */
const MAY_IMPORT = {
  portfolio: ['engine'],
  import: ['engine/(numerics|simulation/true-model)', 'portfolio'],
  // It stores a diagnosis's summary, and needs that one type.
  workspace: ['portfolio', 'analysis/diagnosis/summary'],
  analysis: ['engine', 'portfolio', 'import', 'compute'],
  compute: ['engine', 'portfolio', 'import', 'analysis'],
  review: ['engine', 'portfolio', 'import', 'workspace', 'analysis', 'compute'],
  presentation: ['engine', 'portfolio', 'import', 'workspace', 'analysis', 'compute', 'review'],
  export: ['engine', 'portfolio', 'import', 'workspace', 'analysis', 'compute', 'review', 'presentation'],
  api: ['engine', 'portfolio', 'import', 'workspace', 'analysis', 'compute', 'review', 'presentation', 'export'],
};

module.exports = {
  forbidden: [
    {
      name: 'engine-stands-alone',
      severity: 'error',
      from: { path: '^src-main/engine/' },
      to: { path: '^src-', pathNot: '^src-main/engine/' },
    },
    {
      name: 'engine-does-no-io',
      severity: 'error',
      from: { path: '^src-main/engine/' },
      to: { dependencyTypes: ['core'] },
    },
    {
      name: 'numerics-knows-no-statistics',
      severity: 'error',
      from: { path: '^src-main/engine/numerics/' },
      to: { path: '^src-', pathNot: '^src-main/engine/numerics/' },
    },
    {
      name: 'formulas-know-no-fast-code',
      severity: 'error',
      from: { path: '^src-main/engine/(spectral|classical|regulatory)/' },
      to: { path: '^src-main/engine/fast/' },
    },
    {
      name: 'helpers-of-all-layers-know-none',
      severity: 'error',
      from: { path: '^src-main/[^/]+$' },
      to: { path: '^src-main/[^/]+/' },
    },
    ...Object.entries(MAY_IMPORT).map(([folder, others]) => ({
      name: `${folder}-keeps-to-its-layer`,
      severity: 'error',
      from: { path: `^src-main/${folder}/` },
      to: { path: '^src-main/[^/]+/', pathNot: `^src-main/(${[folder, ...others].join('|')})` },
    })),
    {
      name: 'only-studies-and-comparisons-start-threads',
      severity: 'error',
      from: { path: '^src-main/analysis/', pathNot: '^src-main/analysis/(lab|models)/' },
      to: { path: '^src-main/compute/' },
    },
    {
      name: 'renderer-imports-only-types',
      severity: 'error',
      from: { path: '^src-renderer/' },
      to: { path: '^src-main/', dependencyTypesNot: ['type-only'] },
    },
    { name: 'main-knows-no-renderer', severity: 'error', from: { path: '^src-main/' }, to: { path: '^src-renderer/' } },
    {
      name: 'no-cycles',
      severity: 'error',
      from: { path: '^src-main/' },
      to: { circular: true },
    },
  ],
  options: { doNotFollow: { path: 'node_modules' }, tsPreCompilationDeps: true },
};
