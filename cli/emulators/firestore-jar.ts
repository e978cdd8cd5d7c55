import { existsSync, mkdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { strToU8, zipSync } from 'fflate';
import which from 'which';
import { Problem } from '../problem';

export type FirestoreJar =
  { source: 'own' | 'gcloud'; path: string } | { source: 'cache' | 'download' };

/** Prefers what is already here: the user's own jar, the CLI's cache, then gcloud's component. */
export function findFirestoreJar(cacheDir: string): FirestoreJar {
  const own = process.env.FIRESTORE_EMULATOR_BINARY_PATH;
  if (own) {
    if (existsSync(own)) return { source: 'own', path: own };
    throw new Problem(`FIRESTORE_EMULATOR_BINARY_PATH names ${own}, which does not exist.`);
  }
  if (existsSync(cachedJar())) return { source: 'cache' };
  const component = gcloudComponent();
  if (component) return { source: 'gcloud', path: writeLauncher(component, cacheDir) };
  return { source: 'download' };
}

function cachedJar(): string {
  const infoFile = require.resolve('firebase-tools/lib/emulator/downloadableEmulatorInfo.json');
  const { firestore } = JSON.parse(readFileSync(infoFile, 'utf8')) as {
    firestore: { downloadPathRelativeToCacheDir: string };
  };
  const dir = process.env.FIREBASE_EMULATORS_PATH ?? join(homedir(), '.cache/firebase/emulators');
  return join(dir, firestore.downloadPathRelativeToCacheDir);
}

function gcloudComponent(): string | undefined {
  const gcloud = which.sync('gcloud', { nothrow: true });
  if (gcloud === null) return undefined;
  const sdkRoot = dirname(dirname(realpathSync(gcloud)));
  const jar = join(sdkRoot, 'platform/cloud-firestore-emulator/cloud-firestore-emulator.jar');
  return existsSync(jar) ? jar : undefined;
}

/** The CLI runs `java -jar`, and gcloud's jar names no main class. This jar only names one. */
function writeLauncher(jar: string, cacheDir: string): string {
  const manifest = [
    'Manifest-Version: 1.0',
    'Main-Class: com.google.cloud.datastore.emulator.firestore.CloudFirestore',
    `Class-Path: ${pathToFileURL(jar).href}`,
  ]
    // A manifest line holds 72 bytes, and continues after a space.
    .map((line) => `${line.replace(/.{70}(?=.)/g, '$&\r\n ')}\r\n`)
    .join('');

  const launcher = join(cacheDir, 'firestore-launcher.jar');
  mkdirSync(cacheDir, { recursive: true });
  writeFileSync(launcher, zipSync({ 'META-INF/MANIFEST.MF': strToU8(manifest) }));
  return launcher;
}
