// Imports point one way: features → offers → derive → platform → text and patching.
const src = '^functions/src';
/** How a call is made, and what a replica needs to apply patches exactly as the server does. */
const shared = `${src}/(api/(as-sent|methods)|patching/|text/span-note|platform/limits|features/(lists/limits|names\\.generated))`;

/** These show that `hearth/server` is enough to build a feature. */
const builtLikeAnApps = `${src}/features/(formulas|journal|funnels)/`;

const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

module.exports = {
  forbidden: [
    // `hearth/server` types its hooks by all contracts, also by those that are made with it.
    forbid(
      'no-cycles',
      {},
      { circular: true, viaOnly: { pathNot: 'contracts\\.generated\\.ts$' } },
    ),
    forbid('everything-resolves', {}, { couldNotResolve: true }),
    {
      ...forbid('no-cycles-between-features', { path: `${src}/features/.` }, { circular: true }),
      scope: 'folder',
    },
    forbid(
      'patching-runs-in-browsers-too',
      { path: `${src}/patching/` },
      { pathNot: [`${src}/patching/`, 'node_modules/@jest/diff-sequences/'] },
    ),
    forbid(
      'text-stands-alone',
      { path: `${src}/text/` },
      { path: src, pathNot: `${src}/(text/|settings)` },
    ),
    forbid(
      'platform-stands-alone',
      { path: `${src}/platform/` },
      { path: src, pathNot: `${src}/(platform/|text/|patching/|settings)` },
    ),
    forbid(
      'derive-knows-no-feature',
      { path: `${src}/derive/` },
      { path: src, pathNot: `${src}/(derive/|platform/|text/|patching/|settings)` },
    ),
    forbid(
      'features-use-only-what-others-export',
      { path: `${src}/features/([^/]+)/`, pathNot: builtLikeAnApps },
      {
        path: src,
        pathNot: [
          `${src}/(platform/|text/|patching/|settings|offers/|derive/index|features/(feature|offered\\.generated)\\.ts)`,
          `${src}/features/($1/|[^/]+/(shared|contract|limits)\\.ts)`,
        ],
      },
    ),
    forbid(
      'built-from-hearth-server-alone',
      { path: builtLikeAnApps },
      {
        path: ['^(?!node_modules/).*[./]', 'node_modules/(zod|firebase|@google-cloud)'],
        pathNot: `${src}/(server\\.ts|features/$1/)`,
      },
    ),
    forbid('offers-know-no-feature', { path: `${src}/offers/` }, { path: `${src}/features/` }),
    forbid(
      'only-the-catalog-loads-a-declaration',
      { pathNot: `${src}/features/catalog\\.ts` },
      { path: `${src}/features/[^/]+/index\\.ts` },
    ),
    // They may show users, and repeat other features' shapes in their own results.
    forbid(
      'what-walks-offers-imports-no-feature-that-offers',
      {
        path: `${src}/features/((account|activity|moderation|notifications|ratings)/|discovery/(search|text-index))`,
      },
      {
        path: `${src}/features/[^/]+/`,
        pathNot: [
          `${src}/features/($1|(profiles|relationships|activity|vocabulary|discovery)/)`,
          '/contract\\.ts$',
        ],
      },
    ),
    forbid(
      'functions-are-uploaded-alone',
      { path: src },
      { pathNot: ['^functions/', 'node_modules'], dependencyTypesNot: ['core'] },
    ),
    forbid(
      'client-imports-only-contracts-and-patching',
      { path: '^client/' },
      {
        path: '^(functions|cli)/',
        pathNot: ['/(contract|offered\\.generated|attachments)\\.ts$', shared],
      },
    ),
    forbid(
      'client-imports-no-server-code',
      { path: '^client/' },
      { path: '^functions/', pathNot: shared, dependencyTypesNot: ['type-only'] },
    ),
    forbid(
      'demo-uses-only-the-typed-client',
      { path: '^web/' },
      { pathNot: ['^web/', '^client/(react/)?index\\.ts$', 'node_modules/'] },
    ),
    forbid(
      'demo-uses-firebase-only-to-sign-in',
      { path: '^web/' },
      {
        path: 'node_modules/@?(firebase|google-cloud)',
        pathNot: 'node_modules/firebase/(app|auth)/',
      },
    ),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    // The root's settings, and where `hearth/client` is.
    tsConfig: { fileName: require.resolve('./web/tsconfig.json') },
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['node', 'require', 'import', 'default'],
    },
  },
};
