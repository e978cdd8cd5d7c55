import everyday, {
  longFeatureSuites,
  longReleasesSuite,
  longRulesSuite,
  tier,
  withFirestore,
} from './jest.config.mjs';

/** `npm test` runs these too, at the small one of the sizes that they give to `sized()`. */
const sizedSuites = ['large-jobs'];
process.env.HEARTH_FULL_SIZE = '1';

const featureFile = (name) => `<rootDir>/test/feature/${name}.test.ts`;

export default {
  ...everyday,
  projects: [
    tier('feature', {
      ...withFirestore,
      testMatch: [...longFeatureSuites, ...sizedSuites].map(featureFile),
    }),
    tier('rules', { ...withFirestore, testMatch: [longRulesSuite] }),
    tier('releases', { ...withFirestore, testMatch: [longReleasesSuite] }),
    tier('large', withFirestore),
    tier('cli'),
    tier('startup'),
    tier('package'),
    tier('mobile', {
      globalSetup: '<rootDir>/test/mobile/prepare.ts',
      globalTeardown: '<rootDir>/test/mobile/report-skip.ts',
    }),
    tier('react'),
    tier('releases/stack'),
    tier('browser', {
      globalSetup: '<rootDir>/test/browser/prepare.ts',
      globalTeardown: '<rootDir>/test/browser/report-skip.ts',
    }),
  ],
};
