// What `firebase deploy` would ship from a checkout.
import { shards } from '../../functions/src/derive/counters/shards';
import { firstReleaseNames } from '../../functions/src/features/catalog';
import { copyCheckout } from '../support/checkout-copy';
import { rehearseDeploy } from '../support/deploy';
import { everything, features } from '../support/features';
import { matches } from '../../functions/src/testing/pump';

let files, indexes, endpoints;
beforeAll(async () => {
  const checkout = await copyCheckout();
  ({ files, indexes, endpoints } = await rehearseDeploy(checkout.root).finally(checkout.remove));
});

const withTrigger = (kind) => endpoints.filter((endpoint) => endpoint[kind]);

test('the upload is the bundle and its list of dependencies', () => {
  expect(files.sort()).toEqual([
    '.npmrc',
    'lib/index.js',
    'lib/index.js.map',
    'lib/off-features.js',
    'lib/off-features.js.map',
    'package-lock.json',
    'package.json',
    'settings.json',
  ]);
});

test('each feature of the first release has its callable, and each watched collection its trigger', () => {
  expect(
    withTrigger('callableTrigger')
      .map(({ id }) => id)
      .sort(),
  ).toEqual(['hearth', ...firstReleaseNames].sort());
  const watched = withTrigger('eventTrigger').flatMap(
    ({ eventTrigger }) => eventTrigger.eventFilterPathPatterns?.document ?? [],
  );
  const { derivations, reactions } = everything.parts;
  for (const { pattern } of [
    ...[...derivations, ...reactions.filter(({ when }) => when)].map(({ source }) => source),
    shards,
  ]) {
    expect([pattern, watched.filter((one) => matches(one, pattern)).length]).toEqual([pattern, 1]);
  }
  // Their pushes run with the events that raise them.
  expect(watched.filter((one) => one.includes('/notifications/'))).toEqual([]);
});

test('without the callables of single features, they need at most 16 processors', () => {
  const kept = endpoints.filter(({ id, platform }) => platform === 'gcfv2' && !(id in features));
  expect(kept.reduce((sum, { cpu }) => sum + cpu, 0)).toBeLessThanOrEqual(16);
});

test('every function has its region and limits', () => {
  for (const endpoint of endpoints) {
    expect(endpoint).toMatchObject({
      region: 'us-central1',
      runtime: 'nodejs22',
      availableMemoryMb: endpoint.id === 'derive-mediaRuns' ? 2048 : 512,
      timeoutSeconds: expect.any(Number),
      maxInstances: endpoint.scheduleTrigger ? 1 : 10,
      ...(endpoint.platform === 'gcfv2' && {
        cpu: endpoint.concurrency > 1 ? 1 : expect.any(Number),
        concurrency: expect.any(Number),
      }),
    });
  }
  // Cloud Run knows a function by its name in lower case.
  expect(new Set(endpoints.map(({ id }) => id.toLowerCase())).size).toBe(endpoints.length);
});

test('events and tasks are retried, and the nightly run is scheduled', () => {
  expect(withTrigger('eventTrigger').filter(({ eventTrigger }) => !eventTrigger.retry)).toEqual([]);
  expect(withTrigger('taskQueueTrigger')).toMatchObject([
    {
      id: 'deriveJobs',
      taskQueueTrigger: {
        retryConfig: { maxAttempts: 150 },
        rateLimits: { maxConcurrentDispatches: 200 },
      },
    },
  ]);
  expect(withTrigger('scheduleTrigger')).toMatchObject([
    { id: 'nightlyAudit', scheduleTrigger: { schedule: 'every day 03:00', timeZone: 'UTC' } },
  ]);
});

test('what expires has a TTL policy and no index, and the indexes leave an app room', () => {
  const expiring = indexes.fieldOverrides.filter(({ ttl }) => ttl);
  expect(expiring.map((one) => [one.collectionGroup, one.fieldPath, ...one.indexes])).toEqual([
    ['cancellations', 'expiresAt'],
    ['funnelSessions', 'expiresAt'],
    ['handleHolds', 'expiresAt'],
    ['phoneInvites', 'expiresAt'],
    ['presence', 'deleteAt'],
    ['pushed', 'expiresAt'],
    ['requests', 'expiresAt'],
    ['typists', 'expiresAt'],
  ]);
  // A project with billing may have 1,000 of each.
  expect(Math.max(indexes.indexes.length, indexes.fieldOverrides.length)).toBeLessThan(500);
});
