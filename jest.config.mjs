export const tier = (name, options = {}) => ({
  displayName: name,
  testMatch: [`<rootDir>/test/${name}/**/*.test.ts`],
  transform: { '\\.ts$': ['@swc/jest', { jsc: { target: 'es2022' } }] },
  restoreMocks: true,
  ...options,
});

export const withFirestore = {
  globalSetup: '<rootDir>/test/support/start-firestore.ts',
  globalTeardown: '<rootDir>/test/support/stop-firestore.ts',
};

export default {
  projects: [
    tier('unit'),
    tier('feature', withFirestore),
    tier('rules', withFirestore),
    tier('e2e'),
  ],
  // The emulators need a core of their own, and their locks time out when they are starved.
  maxWorkers: 1,
  testTimeout: 120_000,
};
