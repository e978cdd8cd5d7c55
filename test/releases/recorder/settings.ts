import { releases } from '../releases';

export const operationsIn = (schema) =>
  Object.keys(schema.$defs).flatMap((name) => /^(.+)\.input$/.exec(name)?.[1] ?? []);

/** A settings.json that gives each setting a value other than its default. */
export function everySetting(schema, release) {
  const limited = ['default', 'app-views.add', ...operationsIn(schema)];
  const newer = {
    features: ['social'],
    retiredFeatures: ['messages'],
    callables: 'one',
    database: 'social',
    readLimits: { default: { documents: 50_000, perMs: 60_000 } },
    minInstances: 1,
    reservedHandles: ['support'],
    handleHoldDays: 7,
    communityNotifications: true,
    searchLanguages: ['spanish'],
    busyTriggers: ['tombstones'],
    likeKinds: ['like', 'kudos'],
    limits: {
      postLength: 1000,
      commentLength: 1000,
      bioLength: 200,
      attachments: 6,
      feedBroadcastAbove: 5000,
      feedBackfill: 20,
      feedCap: 400,
      feedDormantAfterDays: 14,
    },
    media: {
      bucket: 'sample-photos',
      photoBytes: 2 ** 20,
      fileBytes: 2 ** 21,
      bytesPerDay: 2 ** 24,
    },
    journalStates: ['hungry', 'full'],
    funnels: { keepDays: 7, named: { checkout: { steps: ['cart', 'pay'], page: 'shop' } } },
    ratable: ['posts'],
    pushTexts: { de: { like: 'gefällt das' } },
    externalPackages: ['dataloader'],
  };
  return {
    ...(release !== releases[0] && newer),
    region: 'europe-west1',
    enforceAppCheck: true,
    maxInstances: 4,
    activityKinds: ['baked'],
    rateLimits: Object.fromEntries(limited.map((name) => [name, { calls: 3, perMs: 60_000 }])),
    nightly: { schedule: '0 4 * * *', readBudget: 5000, repair: true },
  };
}
