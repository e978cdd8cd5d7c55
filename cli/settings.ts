import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import type * as Admin from '../functions/src/admin';
import { problemWithName, withoutPresets } from '../functions/src/features/choice';
import { languageTag } from '../functions/src/platform/language';
import { defaultDatabase, defaultRegion, type Settings } from '../functions/src/settings';
import { mostSearchLanguages, stemmedLanguages } from '../functions/src/text/search-languages';
import { readJson } from './json-file';
import { likeKindSettings, limitSettings } from './limit-settings';
import { funnelSettings, journalStates } from './log-settings';
import { mediaSettings } from './media-settings';
import { Problem } from './problem';
import type { Project } from './project';

const positive = z.int().positive();

/** Only the outline of Cloud Scheduler's two forms. It checks the rest when it is deployed. */
const schedule = z
  .string()
  .regex(
    /^([\d*,/-]+ +){3}\S+ +\S+$|^every \S+|\D \d\d?:\d\d$/,
    'must be like "every day 03:00" or "0 3 * * *"',
  );

const featureNames = z.array(
  z.string().superRefine((name, context) => {
    const problem = problemWithName(name);
    if (problem !== undefined) context.addIssue(problem);
  }),
  'must be a list of names, such as ["posts", "likes"]',
);

const searchLanguages = z
  .array(
    z
      .string()
      .trim()
      .toLowerCase()
      .refine((name) => stemmedLanguages.includes(name), {
        error: ({ input }) =>
          `search has no stems for ${JSON.stringify(input)}. Choose from ${stemmedLanguages.join(', ')}. Other languages need no setting`,
      }),
    'must be a list of languages, such as ["english", "spanish"]',
  )
  .overwrite((names) => [...new Set(names)])
  .max(mostSearchLanguages, `must name at most ${mostSearchLanguages} languages`);

const ratable = z.array(
  z
    .string()
    // Also in the singular, as a rating's target has it.
    .overwrite((name) => name.trim().toLowerCase().replace(/s?$/, 's'))
    .regex(/^(posts|users)$/, 'must be "posts" or "users". Groups and events can always be rated'),
  'must be a list, such as ["posts", "users"]',
);

const pushText = z
  .string()
  .trim()
  .min(1, 'must not be blank')
  .max(500, 'must be at most 500 characters: Firebase Cloud Messaging takes 4 kB in all');

export const databaseId = z
  .string()
  .regex(
    /^(\(default\)|[a-z][a-z\d-]{2,61}[a-z\d])$/,
    'must be a database id: 4 to 63 of a-z, 0-9 and "-", from a letter to a letter or digit',
  );

const settings = z
  .strictObject({
    features: featureNames,
    retiredFeatures: featureNames,
    callables: z.enum(['one', 'all']),
    database: databaseId,
    region: z.string().regex(/^[a-z]+-[a-z]+\d+$/, 'must be a region, such as europe-west1'),
    enforceAppCheck: z.boolean(),
    maxInstances: positive,
    minInstances: z.int().nonnegative(),
    // Also as the Firebase CLI shows them, and Cloud Run in lower case.
    busyTriggers: z.array(
      z.string().overwrite((name) => name.toLowerCase().replace(/^derive[-.]/, '')),
    ),
    activityKinds: z.array(
      z
        .string()
        .regex(
          /^[a-z][a-z\d-]{0,31}$/,
          'must be up to 32 of a-z, 0-9 and "-", starting with a letter',
        ),
    ),
    reservedHandles: z.array(
      z
        .string()
        .overwrite((handle) => handle.trim().replace(/^@/, '').toLowerCase())
        .regex(/^\w+$/, 'must be a handle: letters from a to z, digits and "_"'),
      'must be a list of handles, such as ["admin", "support"]',
    ),
    handleHoldDays: z.int().nonnegative().max(36_500),
    communityNotifications: z.boolean(),
    searchLanguages,
    likeKinds: likeKindSettings,
    ratable,
    limits: limitSettings,
    media: mediaSettings,
    journalStates,
    funnels: funnelSettings,
    pushTexts: z.record(languageTag, z.record(z.string(), pushText), {
      error: ({ code }) =>
        code === 'invalid_key'
          ? 'must be a language, such as "de" or "pt-BR"'
          : 'must be like { "de": { "like": "gefällt dein Lauf" } }',
    }),
    externalPackages: z.array(
      z.string().regex(/^(@[\w.-]+\/)?\w[\w.-]*$/, "must be a package's name, without a version"),
      'must be a list of packages, such as ["sharp"]',
    ),
    rateLimits: z.record(z.string(), z.strictObject({ calls: positive, perMs: positive })),
    readLimits: z.union(
      [
        z.literal(false),
        z.record(z.string(), z.strictObject({ documents: positive, perMs: positive })),
      ],
      'must be false, or like { "default": { "documents": 200000, "perMs": 600000 } }',
    ),
    nightly: z.strictObject({ schedule, readBudget: positive, repair: z.boolean() }).partial(),
  })
  .partial() satisfies z.ZodType<Settings>;

export const settingNames = Object.keys(settings.shape);

export function settingsFile({ backendDir }: Project): string {
  return join(backendDir, 'settings.json');
}

export function loadSettings(project: Project): Settings {
  const file = settingsFile(project);
  return existsSync(file) ? readJson(file, settings) : {};
}

export function databaseOf(project: Project): string {
  return loadSettings(project).database ?? defaultDatabase;
}

export function regionOf(project: Project): string {
  return loadSettings(project).region ?? defaultRegion;
}

/** What only the built backend can tell. A misspelt operation would keep its default without a word. */
export function requireFittingSettings(project: Project, admin: typeof Admin): void {
  const {
    rateLimits = {},
    readLimits = {},
    activityKinds = [],
    retiredFeatures = [],
  } = loadSettings(project);
  const refuse = (setting: string, name: string | undefined, problem: string): void => {
    if (name === undefined) return;
    throw new Problem(
      `${settingsFile(project)}: ${setting} names ${JSON.stringify(name)}, ${problem}.`,
    );
  };
  for (const [setting, limits] of Object.entries({ rateLimits, readLimits })) {
    const unknown = Object.keys(limits).find(
      (name) => name !== 'default' && !admin.operationNames.includes(name),
    );
    refuse(setting, unknown, 'which is no operation');
  }
  const stillOn = withoutPresets(
    retiredFeatures.filter((name) => name !== 'all' && name !== 'social'),
  ).find((name) => admin.featureNames.includes(name));
  refuse(
    'retiredFeatures',
    stillOn,
    'which is on. Under "features", list only those that stay, and none that requires it',
  );
  const { busyTriggers = [], minInstances = 0 } = loadSettings(project);
  const triggers = admin.engine.triggers.map(({ name }) => name);
  const noTrigger = busyTriggers.find(
    (name) => !triggers.some((one) => one.toLowerCase() === name),
  );
  refuse('busyTriggers', noTrigger, `which is no trigger. This app has ${triggers.join(', ')}`);
  if (minInstances > admin.maxInstances) {
    throw new Problem(
      `${settingsFile(project)}: minInstances is more than maxInstances, which is ${admin.maxInstances}.`,
    );
  }
  const textTypes = Object.values(loadSettings(project).pushTexts ?? {}).flatMap(Object.keys);
  refuse(
    'pushTexts',
    textTypes.find((type) => !admin.pushTypes.includes(type)),
    'which is no type of notification',
  );
  // A retired feature's ratings must still go with what they rate.
  const everOn = [...admin.featureNames, ...withoutPresets(retiredFeatures)];
  for (const name of loadSettings(project).ratable ?? []) {
    const off = ['ratings', name === 'users' ? 'profiles' : name].find(
      (one) => !everOn.includes(one),
    );
    if (off) refuse('ratable', name, `but the feature "${off}" is off`);
  }
  const taken = activityKinds.find((kind) => admin.derivedActivityTypes.includes(kind));
  refuse('activityKinds', taken, "which is one of Hearth's own types");
}
