import type { Firestore } from 'firebase-admin/firestore';
import { collection } from './collection';
import { commonErrors } from './errors';
import { Store } from './store';

/** The layout of stored data. Raise it only together with a tested migration. */
export const dataFormatVersion = 1;

export const meta = collection('meta/{name}').of<{ version: number }>();
const formatDoc = meta.doc({ name: 'format' });

const checked = new WeakSet<Firestore>();

/** Stamps a new database with the format and refuses a newer one. Costs one read per instance. */
export async function openStore(db: Firestore): Promise<Store> {
  const store = new Store(db);
  if (checked.has(db)) return store;

  const version = await store.transact(async (tx) => {
    const stored = await store.get(formatDoc);
    if (!stored) tx.create(formatDoc, { version: dataFormatVersion });
    return stored?.version ?? dataFormatVersion;
  });
  if (version > dataFormatVersion) throw commonErrors.formatTooNew();
  checked.add(db);
  return store;
}
