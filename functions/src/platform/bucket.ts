// Finds the Cloud Storage bucket.
import { getApps, initializeApp } from 'firebase-admin/app';
import type { Storage } from 'firebase-admin/storage';
import { storageEmulatorUrl } from './storage-emulator';
import { hasStatus } from './store';

export type Bucket = ReturnType<Storage['bucket']>;

/** The first of `names` that exists. A missing bucket answers 404, just as a missing file does. */
export async function openBucket(names: string[], folder: string): Promise<Bucket> {
  // Loaded here, so that a function that touches no file never pays for it.
  const { getStorage } = await import('firebase-admin/storage');
  // An app keeps the address that it first saw, and knows no project that matters here.
  const appName = `hearth-files ${storageEmulatorUrl() ?? 'live'}`;
  const app = getApps().find(({ name }) => name === appName) ?? initializeApp({}, appName);
  for (const name of names) {
    const bucket = getStorage(app).bucket(name);
    // Unlike `exists`, this needs no permission beyond those on files.
    const query = { prefix: folder, maxResults: 1, autoPaginate: false };
    if (await unlessMissing(bucket.getFiles(query))) return bucket;
  }
  throw new Error(
    `There is no Cloud Storage bucket ${names.join(' or ')}. Set up Storage in the Firebase console, or name a bucket in the setting "media.bucket".`,
  );
}

export async function unlessMissing<Result>(request: Promise<Result>): Promise<Result | undefined> {
  try {
    return await request;
  } catch (error) {
    if (hasStatus(error, 404)) return undefined;
    throw error;
  }
}
