import type { Firestore } from 'firebase-admin/firestore';
import { collection } from './collection';
import { commonErrors } from './errors';
import type { Documents } from './reader';
import { Store } from './store';

/** The layout of stored data. Raise it only together with a tested migration. */
export const dataFormatVersion = 1;

export const meta = collection('meta/{name}').of<{ version: number }>();
const formatDoc = meta.doc({ name: 'format' });

const checked = new WeakSet<Firestore>();

/** Stamps a new database with the format and refuses a newer one. Costs one read per instance. */
export async function openStore(db: Firestore): Promise<Store> {
  const store = new Store({ db });
  if (checked.has(db)) return store;

  await store.transact(async (tx) => {
    if (!(await requireKnownFormat(tx.unlocked))) {
      tx.create(formatDoc, { version: dataFormatVersion });
    }
  });
  checked.add(db);
  return store;
}

/** Refuses a newer format, and says whether Hearth has used this database before. */
export async function requireKnownFormat(docs: Documents): Promise<boolean> {
  const stored = await docs.get(formatDoc);
  if (stored && stored.version > dataFormatVersion) throw commonErrors.formatTooNew();
  return stored !== undefined;
}
