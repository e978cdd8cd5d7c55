// What `connect` of `hearth/admin` builds and loads, with the app's features and settings.
import { randomUUID } from 'node:crypto';
import { deleteApp, initializeApp } from 'firebase-admin/app';
import { Firestore, Timestamp } from 'firebase-admin/firestore';
import { serveAdmin, type Admin } from './api/connect';
import { serverApi } from './api/server-api';
import { createApp } from './app';
import { checkedFeatures } from './check-own-features';
import { features as ownFeatures } from './own-features';
import type { ServerRoute } from './platform/hooks';
import { firebaseAccounts } from './platform/live-accounts';
import { cloudFiles } from './platform/live-files';
import type { Log } from './platform/services';
import { chosenFeatures, database } from './settings';

export { firstReleaseNames } from './features/catalog';
export { loadFeaturesUsed } from './platform/format';
export { Store } from './platform/store';

const { features, route } = createApp(checkedFeatures(chosenFeatures, ownFeatures));

export const { names: featureNames, secrets } = features;

/** Each failure reaches the script as an error, with its cause. */
const noLog: Log = { info: () => undefined, warn: () => undefined, error: () => undefined };

export function open(projectId: string): { admin: Admin; db: Firestore } {
  const db = new Firestore({ projectId, databaseId: database });
  const app = initializeApp({ projectId }, randomUUID());
  const services = {
    db,
    now: () => Timestamp.now(),
    accounts: firebaseAccounts(app),
    files: cloudFiles(projectId),
    log: noLog,
  };
  const call: ServerRoute = (request) => route(services, request);
  serveAdmin(call);

  async function close(): Promise<void> {
    await Promise.all([db.terminate(), deleteApp(app)]);
  }
  return { db, admin: { ...serverApi(call), close } };
}
