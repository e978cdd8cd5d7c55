import { onRead } from '../../platform/handler';
import { requireRole } from './access';
import { lists } from './collections';
import { listNotFound, listsContract, versionNotFound } from './contract';
import { loadState } from './patch-log';

export const getList = onRead(listsContract.get, async ({ store, userId }, { listId, version }) => {
  const [role, list] = await Promise.all([
    requireRole(store, listId, userId),
    store.get(lists.doc({ listId })),
  ]);
  if (!list) throw listNotFound();

  const state = await loadState(store, listId, version);
  if (version !== undefined && state.version !== version) {
    throw versionNotFound(`version: is ${version}, but the newest is ${state.version}.`);
  }
  return {
    id: listId,
    title: list.title,
    ownerId: list.ownerId,
    role,
    version: state.version,
    data: state.data,
  };
});
