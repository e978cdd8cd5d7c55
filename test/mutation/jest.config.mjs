import { fileURLToPath } from 'node:url';
import base, { tier } from '../../jest.config.mjs';

export default {
  ...tier('rules', {
    globalSetup: '<rootDir>/test/mutation/start.ts',
    globalTeardown: '<rootDir>/test/mutation/report.ts',
    setupFilesAfterEnv: ['<rootDir>/test/mutation/replay.ts'],
  }),
  rootDir: fileURLToPath(new URL('../..', import.meta.url)),
  // Each suite skips the mutants that those before it have killed.
  maxWorkers: 1,
  testTimeout: base.testTimeout,
};
