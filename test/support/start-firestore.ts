import { launchSuite } from '../../cli/emulators/suite';
import { createSandbox } from './sandbox';

export default async function startFirestore() {
  const sandbox = await createSandbox();
  const suite = await launchSuite(sandbox, { only: ['firestore'] });
  const stop = () => suite.stop().then(sandbox.remove);
  globalThis.stopFirestore = stop;
  // The emulator has its own process group, so an interrupted run must stop it.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.on(signal, () => stop().finally(() => process.exit(130)));
  }
  try {
    await suite.ready;
  } catch (error) {
    await suite.stop();
    throw error;
  }

  const { host, port } = sandbox.emulators.firestore;
  process.env.FIRESTORE_EMULATOR_HOST = `${host}:${port}`;
  process.env.METADATA_SERVER_DETECTION = 'none';
}
