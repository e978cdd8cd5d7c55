// What `createTestApp` of `hearth/testing` builds and loads, with the app's features and settings.
import { checkedFeatures } from './check-own-features';
import { features as ownFeatures } from './own-features';
import { chosenFeatures } from './settings';
import { TestBackend } from './testing/backend';
import type { TestApp } from './testing/test-app';

const features = checkedFeatures(chosenFeatures, ownFeatures);

export function start(): TestApp {
  return new TestBackend(features, { startMs: Date.now(), failsOnLostWork: true });
}
