// Refuses an app's features if they would fail to deploy, or would damage or leak data.
import { hookProblem, secretProblem, typeProblem } from './check-own-hooks';
import { isAppName } from './database/collections';
import { AppFeatures } from './features/app-features';
import { loadFeature, presets, problemWithName } from './features/choice';
import type { Feature, FeatureParts } from './features/feature';
import { notificationTypes } from './offers/actions';
import { parentPathOf, type CollectionInfo } from './platform/collection';
import type { Offer } from './platform/offer';

export function checkedFeatures(
  chosen: string[] | undefined,
  own: Record<string, Feature>,
): AppFeatures {
  const requireEach = (problemOf: (feature: Feature, name: string) => string | undefined): void => {
    for (const [name, feature] of Object.entries(own)) {
      const problem = problemOf(feature, name);
      if (problem !== undefined) throw new Error(`The feature "${name}" ${problem}`);
    }
  };
  requireEach(shapeProblem);
  requireEach(namedFeatureProblem);
  requireEach(rateLimitProblem);
  requireEach(secretProblem);

  const features = new AppFeatures(chosen, own);
  const known = features.parts.collections;
  requireEach((feature) => offFeatureProblem(feature, features));
  requireEach((feature) => hookProblem(feature, features) ?? typeProblem(feature, features));
  requireEach((feature) => {
    const parts = features.partsOf(feature);
    return parts.collections.map((one) => collectionProblem(one, parts, known)).find(Boolean);
  });
  requireEach((feature) => unlistedProblem(usedBy(feature, features), known));
  requireEach(
    (feature) => ruleProblem(features.partsOf(feature)) ?? offerProblem(feature, features),
  );
  return features;
}

/** The build doesn't check types, so anything may be missing. */
function shapeProblem(feature: Partial<Feature> | undefined, name: string): string | undefined {
  if (!/^[a-z][a-zA-Z\d]{0,39}$/.test(name)) {
    return 'needs a name of up to 40 letters and digits, starting with one of a-z.';
  }
  if (!feature?.handlers) return 'needs handlers: {}. Make it with defineFeature.';
  const lists = ['collections', 'derivations', 'personalData'] as const;
  const missing = lists.find((list) => !Array.isArray(feature[list]));
  return missing && `needs the list ${missing}, even if it is empty.`;
}

function namedFeatureProblem({ requires = [], ...feature }: Feature): string | undefined {
  if (!Array.isArray(requires)) return "must list what it requires, as in ['posts'].";
  const extras = Object.keys(feature.with ?? {});
  const preset = extras.find((name) => presets.has(name));
  if (preset) return `needs the name of one feature under "with", not ${preset}.`;
  const problem = [...requires, ...extras].map(problemWithName).find(Boolean);
  return problem && `names an unknown feature. ${problem}`;
}

function rateLimitProblem({ handlers, rateLimits = {} }: Feature): string | undefined {
  for (const [op, limit] of Object.entries(rateLimits)) {
    if (!Object.hasOwn(handlers, op))
      return `has a rate limit for ${op}, which is no operation of its.`;
    if (limit && !(limit.calls >= 1 && limit.perMs > 0))
      return `needs positive calls and perMs in the rate limit for ${op}.`;
  }
  return undefined;
}

function offFeatureProblem(feature: Feature, features: AppFeatures): string | undefined {
  const paths = [
    ...usedBy(feature, features).map(({ pattern }) => pattern),
    ...features.partsOf(feature).collections.map(({ pattern }) => parentPathOf(pattern)),
  ];
  for (const name of features.offNames) {
    const used = loadFeature(name).collections.find((one) =>
      paths.some((path) => one.contains(path)),
    );
    if (used) return `uses ${used.pattern}, whose feature is off. Give it requires: ['${name}'].`;
  }
  return undefined;
}

function collectionProblem(
  { name, pattern, traits }: CollectionInfo,
  { personalData }: FeatureParts,
  known: CollectionInfo[],
): string | undefined {
  if (!/^(\w+\/\{\w+\}\/)+$/.test(`${pattern}/`) || /(\{\w+\}).*\1/.test(pattern)) {
    return `must write ${pattern} like "posts/{postId}/appViews/{userId}": each name, then an id of its own.`;
  }
  // Indexes, rules and triggers all go by a collection's last name.
  if (!isAppName(name)) {
    return `must name the collection ${pattern} like "appViews". Other names are Hearth's.`;
  }
  const parent = parentPathOf(pattern);
  const isBelowApps = namesIn(parent).every(isAppName);
  if (parent && !isBelowApps && !known.some((other) => other.contains(parent))) {
    return `keeps ${name} under ${parent}, which is no collection of yours or Hearth's.`;
  }
  if (known.filter((other) => other.name === name).length > 1) {
    return `lists a collection named ${name}, which is listed twice.`;
  }
  if (!traits.derived && !personalData.some(({ collection }) => collection.pattern === pattern)) {
    return `must say under personalData what ${pattern} holds about a user.`;
  }
  return undefined;
}

function namesIn(pattern: string): string[] {
  return pattern.split('/').filter((_, index) => index % 2 === 0);
}

function usedBy(feature: Feature, features: AppFeatures): CollectionInfo[] {
  const { derivations, reactions, personalData, indexes } = features.partsOf(feature);
  return [
    ...(feature.offers ?? []).flatMap(({ collection }) => collection ?? []),
    ...[...derivations, ...reactions].map(({ source }) => source),
    ...[...personalData, ...indexes].map(({ collection }) => collection),
  ];
}

/** The audit, the export and the deletion of an account would all pass it over. */
function unlistedProblem(used: CollectionInfo[], known: CollectionInfo[]): string | undefined {
  const unlisted = used.find(({ pattern }) => !known.some((other) => other.pattern === pattern));
  return unlisted && `uses ${unlisted.pattern}, so it must list that under collections.`;
}

function ruleProblem({ rules }: Required<FeatureParts>): string | undefined {
  const opened = rules
    .filter((rule) => 'path' in rule)
    .find(({ collection }) => !isAppName(collection.name));
  return opened && `has a rule that would open Hearth's ${opened.collection.pattern}.`;
}

function offerProblem({ offers = [] }: Feature, features: AppFeatures): string | undefined {
  if (offers.some((offer: Partial<Offer>) => !offer.kind)) {
    return 'lists something under offers that is no offer. A hook goes under hooks.';
  }
  const untold = notificationTypes
    .in({ offers })
    .find(({ push }) => typeof push === 'object' && !push.en);
  if (untold) return `needs a push text in English, as "en", for "${untold.type}".`;
  for (const { kind, type } of offers) {
    if (type === undefined) continue;
    if (!/^app-[a-z\d-]{1,28}$/.test(type)) {
      return `must name the ${kind} "${type}" like "app-long-run". Other names are Hearth's.`;
    }
    if (features.offers.filter((other) => other.kind === kind && other.type === type).length > 1) {
      return `offers the ${kind} "${type}", which is offered twice.`;
    }
  }
  return undefined;
}
