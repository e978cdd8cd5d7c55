import type { Doc } from '../../platform/collection';
import type { WriteContext } from '../../platform/handler';
import type { Documents } from '../../platform/reader';
import { handles } from './collections';
import { handleTaken } from './contract';

/** The "@" keeps a handle such as `__maple__` from being an id that Firestore reserves. */
export function claimOf(handle: string): Doc<{ userId: string }> {
  return handles.doc({ handleKey: `@${handle.toLowerCase()}` });
}

export async function findHolder(docs: Documents, handle: string): Promise<string | undefined> {
  return (await docs.get(claimOf(handle)))?.userId;
}

/** Of two claims at once, one `create` fails; its rerun then finds the handle taken. */
export async function claimHandle(
  { store, tx, userId }: WriteContext,
  handle: string,
): Promise<void> {
  if ((await findHolder(store, handle)) !== undefined) throw handleTaken(`@${handle} is taken.`);
  tx.create(claimOf(handle), { userId });
}
