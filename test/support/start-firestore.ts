import { launchLoneFirestore } from '../../cli/emulators/lone-firestore';
import { loadProject } from '../../cli/project';
import { repoRoot } from './sandbox';

/** As `hearth test` does for an app with media. */
export default async function startFirestore() {
  const { env, ready, stop } = await launchLoneFirestore(loadProject(repoRoot), {
    withStorage: true,
  });
  globalThis.stopFirestore = stop;
  // The emulator has its own process group, so an interrupted run must stop it.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.on(signal, () => stop().finally(() => process.exit(130)));
  }
  try {
    await ready;
  } catch (error) {
    await stop();
    throw error;
  }
  Object.assign(process.env, env);
}
