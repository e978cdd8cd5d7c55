export const tier = (name, options = {}) => ({
  displayName: name,
  testMatch: [`<rootDir>/test/${name}/**/*.test.ts`],
  transform: { '\\.ts$': ['@swc/jest', { jsc: { target: 'es2022' } }] },
  runtime: '<rootDir>/test/support/jest/runtime.cjs',
  testEnvironment: '<rootDir>/test/support/jest/environment.cjs',
  restoreMocks: true,
  ...options,
});

export const withFirestore = {
  globalSetup: '<rootDir>/test/support/start-firestore.ts',
  globalTeardown: '<rootDir>/test/support/stop-firestore.ts',
};

/** `npm run test:long` runs these instead. */
export const longFeatureSuites = [
  'account',
  'app-settings',
  'audit',
  'audit-command',
  'audit-drift',
  'cases',
  'chaos',
  'chaos-communities',
  'chaos-discovery',
  'chaos-logs',
  'chaos-media',
  'chaos-model',
  'chaos-replay',
  'cheap-likes',
  'cheap-pages',
  'chosen-features',
  'deck',
  'discovery-privacy',
  'events',
  'follower-notices',
  'funnels',
  'fuzz-cursors',
  'fuzz-patches',
  'handles',
  'hooks',
  'hot-counters',
  'hybrid-feeds',
  'import-script',
  'indexes',
  'journal',
  'list-log',
  'list-work',
  'media',
  'media-audit',
  'media-privacy',
  'nearby',
  'nightly',
  'post-types',
  'replicas',
  'responsibility',
  'retired-features',
  'search',
  'search-as-typed',
  'search-fuzz',
  'still-counted',
  'suggestions',
  'telling-cursors',
  'trends',
  'typed-text',
  'unwanted-text',
];

export const longRulesSuite = '<rootDir>/test/rules/privacy.test.ts';
export const longReleasesSuite = '<rootDir>/test/releases/stored-data.test.ts';

export default {
  projects: [
    tier('unit'),
    tier('feature', {
      ...withFirestore,
      testPathIgnorePatterns: longFeatureSuites.map((name) => `/${name}.test.ts`),
    }),
    tier('rules', { ...withFirestore, testPathIgnorePatterns: [longRulesSuite] }),
    tier('releases', {
      ...withFirestore,
      testMatch: ['<rootDir>/test/releases/*.test.ts'],
      testPathIgnorePatterns: [longReleasesSuite],
    }),
    tier('e2e'),
  ],
  testSequencer: '<rootDir>/test/support/jest/sequencer.cjs',
  // With more, the emulator is starved and its locks time out.
  maxWorkers: 2,
  // It only ends a test that hangs. The longest take minutes on a slow machine.
  testTimeout: 600_000,
};
