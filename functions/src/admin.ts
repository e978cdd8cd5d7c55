// What the `hearth` command uses. It builds this file anew each time, so it knows every feature.
import { createApp } from './app';
import { checkedFeatures } from './check-own-features';
import { collectionsOf, isAppName } from './database/collections';
import { indexFileOf } from './database/index-file';
import { rulesBlockOf, rulesFileOf } from './database/rules-file';
import { AppFeatures } from './features/app-features';
import { activityTypes, notificationTypes } from './offers/actions';
import { features as ownFeatures } from './own-features';
import { chosenFeatures, retiredFeatures } from './settings';

export { audit } from './derive/audit/audit';
export { firstReleaseNames } from './features/catalog';
export { loadFeaturesUsed, requireKnownFormat } from './platform/format';
export { cloudFiles } from './platform/live-files';
export { Store } from './platform/store';
export { maxInstances } from './settings';

const features = checkedFeatures(chosenFeatures, ownFeatures);
const withRetired = features.plus(retiredFeatures);
/** Without the app's own, which need to fit only those that are on. */
const everything = new AppFeatures(['all']);

export const { engine } = createApp(features);

/** Those of Hearth's that are on. */
export const featureNames = features.names;
export const offFeatureNames = features.offNames;

/** A retired `media` still has files to export and erase. */
export const usesStorage = withRetired.names.some((name: string) => name === 'media');

export const { secrets } = features;

export const catalogNames = everything.names;

export const rulesBlock = rulesBlockOf(features);
export const rulesFile = rulesFileOf(features);
export const indexFile = indexFileOf(withRetired);
export const indexedFeatureNames = withRetired.names;

// The rest includes the features that are off, whose data and settings may still be there.

/** Such as `posts/{postId}`, without the app's own. */
export const hearthsPatterns = [
  ...new Set(
    [everything, features]
      .flatMap(collectionsOf)
      .flatMap(({ name, pattern }) => (isAppName(name) ? [] : pattern)),
  ),
];

/** As calls, logs and rate limits name them, such as `posts.create`. */
export const operationNames = [...everything.all, ...features.all].flatMap(({ name, handlers }) =>
  Object.keys(handlers).map((op) => `${name}.${op}`),
);

export const pushTypes = [everything, features].flatMap((some) =>
  notificationTypes.in(some).map(({ type }) => type),
);

/** These follow from facts, so no app may record them. */
export const derivedActivityTypes = everything.all
  .filter(({ name }) => name !== 'activity')
  .flatMap(({ offers = [] }) => activityTypes.in({ offers }).map(({ type }) => type));
