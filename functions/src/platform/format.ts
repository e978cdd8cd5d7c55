import { randomBytes } from 'node:crypto';
import type { Firestore } from 'firebase-admin/firestore';
import { collection } from './collection';
import { digest } from './digest';
import { commonErrors } from './errors';
import type { Documents, Reader } from './reader';
import { Store } from './store';

/** The layout of stored data. Raise it only together with a tested migration. */
const dataFormatVersion = 1;

interface FormatDoc {
  version: number;
  /** Every feature that has been on, and so may have stored something. */
  features?: string[];
  /** Those that were on in the instance that started last. */
  featuresOn?: string[];
  /** The first release wrote here. It had all its features on, and listed none. */
  fromFirstRelease?: boolean;
  /** Someone has started a repair after a later release ran. So the first one runs no more. */
  wasRepaired?: boolean;
  /** The key of sealed cursors, in base64. */
  secret?: string;
}

export const meta = collection('meta/{name}').of<FormatDoc>();
export const formatDoc = meta.doc({ name: 'format' });
/** As each instance found it when it started. */
const opened = new WeakMap<Firestore, FormatDoc>();

const secretBytes = 32;
/** For an emulator whose data was cleared under a running instance. */
const spareSecret = randomBytes(secretBytes);

/** Notes the format and the features that are on, and refuses a newer format. Once per instance. */
export async function openStore(db: Firestore, featuresOn: string[]): Promise<Store> {
  const store = new Store({ db });
  if (!opened.has(db)) opened.set(db, await noteFeatures(store, featuresOn, { featuresOn }));
  return store;
}

/** Call it before anything is stored for them. */
export function noteFeatures(
  store: Store,
  names: string[],
  { featuresOn, endsUpgrade }: { featuresOn?: string[]; endsUpgrade?: boolean },
): Promise<FormatDoc> {
  return store.transact(async (tx) => {
    const stored = await tx.peek(formatDoc);
    await requireKnownFormat(tx.unlocked);
    const features = [...new Set([...(stored?.features ?? []), ...names])];
    const origin = stored && !stored.features && { fromFirstRelease: true };
    const more = {
      secret: stored?.secret ?? randomBytes(secretBytes).toString('base64'),
      ...(featuresOn && { featuresOn }),
      ...(endsUpgrade && stored?.featuresOn && { wasRepaired: true }),
    };
    const noted = { version: dataFormatVersion, ...stored, ...origin, features, ...more };
    if (digest([noted]) !== digest([stored])) tx.set(formatDoc, noted);
    return noted;
  });
}

/** Refuses a newer format, and says whether Hearth has used this database before. */
export async function requireKnownFormat(docs: Documents): Promise<boolean> {
  const stored = await docs.get(formatDoc);
  if (stored && stored.version > dataFormatVersion) throw commonErrors.formatTooNew();
  return stored !== undefined;
}

/** Known to every instance, and to no client. */
export async function loadSecret(docs: Documents): Promise<Buffer> {
  const secret = (await docs.get(formatDoc))?.secret;
  return secret === undefined ? spareSecret : Buffer.from(secret, 'base64');
}

/** Not while the first release may still run: it would change a fact, and leave its copy wrong. */
export async function keepsAccessCopies(docs: Documents): Promise<boolean> {
  return hasFirstReleaseEnded(await docs.get(formatDoc));
}

/** Whether the first release has written here. It costs no read. */
export function mayHoldReleasedData({ db }: Reader): boolean {
  return !opened.has(db) || isFromFirstRelease(opened.get(db));
}

/** Whether it could still run when this instance started. It costs no read. */
export function mayRunBesideFirstRelease({ db }: Reader): boolean {
  return !opened.has(db) || !hasFirstReleaseEnded(opened.get(db));
}

function hasFirstReleaseEnded(stored: FormatDoc | undefined): boolean {
  return !isFromFirstRelease(stored) || stored?.wasRepaired === true;
}

function isFromFirstRelease(stored: FormatDoc | undefined): boolean {
  return stored !== undefined && (stored.fromFirstRelease ?? !stored.features);
}

/** `firstRelease` are the features of that release, which noted none. */
export async function loadFeaturesUsed(
  docs: Documents,
  firstRelease: string[],
): Promise<{ everOn: string[]; lastOn: string[]; lastRanFirstRelease: boolean }> {
  const stored = await docs.get(formatDoc);
  const unnoted = isFromFirstRelease(stored) ? firstRelease : [];
  return {
    everOn: [...new Set([...unnoted, ...(stored?.features ?? [])])],
    lastOn: stored?.featuresOn ?? unnoted,
    lastRanFirstRelease: isFromFirstRelease(stored) && !stored?.featuresOn,
  };
}
