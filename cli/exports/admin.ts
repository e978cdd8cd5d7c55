// `hearth/admin` in a script. Inside the backend, functions/src/api/connect.ts takes its place.
import type { Admin, ConnectOptions } from '../../functions/src/api/connect';
import type { LikeKind } from '../../functions/src/api/contract';
import type * as ForScripts from '../../functions/src/for-scripts';
import { loadEntry } from '../build/load';
import { readLocalSecrets } from '../build/local-secrets';
import { Problem } from '../problem';
import { loadProject, requireBackend } from '../project';
import { chooseTarget, pointAtEmulator } from '../target';

export { isRefusal } from '../../functions/src/api/is-refusal';
export type { CallOptions, ServerApi } from '../../functions/src/api/server-api';
export type { Admin, ConnectOptions };

/** Builds the app's backend, and runs its operations in this process. `Features` is `typeof features`. */
export async function connect<Features = unknown, Kind extends string = LikeKind>({
  project: wanted,
  dir = process.cwd(),
}: ConnectOptions = {}): Promise<Admin<Features, Kind>> {
  const project = loadProject(dir);
  // The plain backend would pass over the app's hooks and limits.
  if (wanted !== undefined) requireBackend(project);
  const { projectId, name, emulator } = await chooseTarget(project, 'firestore', wanted);
  // Few calls ask Auth, so it need not be running. But none may ask the real one about local users.
  if (emulator) pointAtEmulator(project, 'auth', { keepsChosen: wanted !== undefined });
  // Auth refuses a person's credentials that name none. A service account's key needs none.
  else if (!process.env.GOOGLE_APPLICATION_CREDENTIALS)
    process.env.GOOGLE_CLOUD_QUOTA_PROJECT ??= projectId;

  const backend = await loadEntry<typeof ForScripts>(project, 'for-scripts');
  const unset = emulator ? backend.secrets.filter((secret) => !process.env[secret]) : [];
  const { values } = readLocalSecrets(project, unset);
  for (const secret of unset) process.env[secret] = values[secret];

  const { admin, db } = backend.open(projectId);
  try {
    const used = await backend.loadFeaturesUsed(
      new backend.Store({ db }),
      backend.firstReleaseNames,
    );
    const differs =
      used.lastOn.length > 0 &&
      used.lastOn.toSorted().join() !== backend.featureNames.toSorted().join();
    if (differs || used.lastRanFirstRelease) {
      throw new Problem(
        `${name} last ran another version of the backend, or other features. Deploy this one, make any call to it, and try again.`,
      );
    }
  } catch (error) {
    await admin.close();
    throw error;
  }
  return admin as unknown as Admin<Features, Kind>;
}
