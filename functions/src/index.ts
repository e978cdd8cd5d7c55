// The deployed functions. Which ones there are follows from the settings, so they can't be `export`s.
import { serveAdmin } from './api/connect';
import { createApp } from './app';
import { jobRunner, nightlyRunner, triggers } from './derive/cloud-functions';
import { onAuthUserDeleted } from './features/account/shared';
import { AppFeatures } from './features/app-features';
import { firstReleaseNames } from './features/catalog';
import { features as ownFeatures } from './own-features';
import * as ownFunctions from './own-functions';
import { authDeletions } from './platform/auth-trigger';
import { callable } from './platform/callable';
import { liveServices } from './platform/live-services';
import { showSourceLinesInStacks } from './platform/source-lines';
import { callables, chosenFeatures } from './settings';

showSourceLinesInStacks();

const { features, engine, route } = createApp(new AppFeatures(chosenFeatures, ownFeatures));
const { secrets } = features;

serveAdmin((request) => route(liveServices(), request));

function callablesFor(names: string[], prefix = ''): Record<string, unknown> {
  if (callables === 'one') return {};
  return Object.fromEntries(names.map((name) => [name, callable(route, secrets, prefix + name)]));
}

module.exports = {
  hearth: callable(route, secrets),
  ...callablesFor(features.names.filter((name) => firstReleaseNames.includes(name))),
  /** Deployed as app-NAME. */
  app: callablesFor(Object.keys(ownFeatures), 'app-'),
  /** Deployed as own-NAME. */
  own: { ...ownFunctions },
  authUserDeleted: authDeletions((services, userId) =>
    onAuthUserDeleted(features, services, userId),
  ),
  /** Deployed as derive-users, derive-posts and so on. */
  derive: triggers(engine, secrets),
  deriveJobs: jobRunner(engine, secrets),
  nightlyAudit: nightlyRunner(engine),
};
