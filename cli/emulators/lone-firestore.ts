import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { jsonText } from '../json-file';
import type { Project } from '../project';
import { onFreePorts } from './ports';
import { storageEnvironment } from './storage';
import { launchSuite } from './suite';

export interface LoneFirestore {
  /** What points the SDKs at it, and at nothing else. */
  env: Record<string, string>;
  stop: () => Promise<void>;
  /** Rejects if it fails to start. Call `stop` then too. */
  ready: Promise<void>;
}

/** Firestore, and maybe Storage, for tests. They take free ports, so that they can run beside `hearth dev`. */
export async function launchLoneFirestore(
  project: Project,
  { withStorage }: { withStorage: boolean },
): Promise<LoneFirestore> {
  const emulators = await onFreePorts(project.emulators);
  const dir = mkdtempSync(join(tmpdir(), 'hearth-test-'));
  const config = { emulators: { ...emulators, ui: { enabled: false }, singleProjectMode: false } };
  writeFileSync(join(dir, 'firebase.json'), jsonText(config));
  const suite = await launchSuite(
    { ...project, firebaseDir: dir, emulators },
    { only: ['firestore'], withStorage, logName: 'test-emulator.log' },
  );

  const { host, port } = emulators.firestore;
  return {
    env: {
      FIRESTORE_EMULATOR_HOST: `${host}:${port}`,
      METADATA_SERVER_DETECTION: 'none',
      ...(withStorage && storageEnvironment(emulators.storage)),
    },
    ready: suite.ready,
    async stop() {
      await suite.stop();
      rmSync(dir, { recursive: true, force: true });
    },
  };
}
