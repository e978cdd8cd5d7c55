// What the owner does to the list itself.
import { writeHandler, type WriteContext } from '../../platform/handler';
import { acceptOwnership, requireOwner } from './access';
import { lists, listTexts, type ListDoc } from './collections';
import { listsContract } from './contract';

export const renameList = writeHandler(listsContract.rename, (context, { listId, title }) =>
  changeList(context, listId, { title }),
);

export async function changeList(
  context: WriteContext,
  listId: string,
  changes: Partial<ListDoc>,
): Promise<Record<string, never>> {
  const { store, tx, userId } = context;
  const access = await requireOwner(context, listId);
  const seen = await listTexts.asSeenBy(store, userId, access.list);
  const signed = listTexts.sign(access.list, changes, context, seen);
  tx.update(lists.doc({ listId }), { ...changes, ...signed });
  acceptOwnership(context, listId, access);
  return {};
}

export const deleteList = writeHandler(listsContract.delete, async (context, { listId }) => {
  await requireOwner(context, listId);
  context.tx.delete(lists.doc({ listId }));
  return {};
});
