import { onWrite } from '../../platform/handler';
import { lists, members } from './collections';
import { listsContract, type List } from './contract';
import { saveSnapshot } from './patch-log';

export const createList = onWrite(
  listsContract.create,
  ({ tx, userId, now }, { title, data }): List => {
    const listId = tx.newId();
    tx.create(lists.doc({ listId }), { title, ownerId: userId, createdAt: now });
    tx.create(members.doc({ listId, userId }), { userId, role: 'owner' });
    saveSnapshot(tx, listId, { version: 0, data });
    return { id: listId, title, ownerId: userId, role: 'owner', version: 0, data };
  },
);
