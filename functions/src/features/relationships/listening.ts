import { invariant } from '../../derive';
import type { Documents } from '../../platform/reader';
import { relations } from './collections';
import { isListening } from './predicates';
import { listenerIdsOf, loadRelationship, relationOf } from './relationship';

/** `isListening` for a page of people at the price of one, if it holds for nearly all. */
export async function listensTo(docs: Documents, myId: string, theirId: string): Promise<boolean> {
  const heard = relations.all(['listenerIds', 'array-contains', myId]);
  return (
    (await docs.confirm(heard, relationOf(myId, theirId))) ||
    isListening(await loadRelationship(docs, myId, theirId))
  );
}

export const listenersAreListed = invariant('listeners', relations, (_docs, { path, data }) => {
  const listenerIds = listenerIdsOf(data, relations.idsOf(path));
  return Promise.resolve(listenerIds.length > 0 || data.listenerIds ? { listenerIds } : {});
});
