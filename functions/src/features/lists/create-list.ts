import { writeHandler } from '../../platform/handler';
import { lists, listTexts, members, type MemberDoc } from './collections';
import { listsContract } from './contract';
import { snapshotDoc, toSnapshot } from './log';
import { presentList } from './present';

export const createList = writeHandler(
  listsContract.create,
  async ({ tx, userId, now }, { title, data }) => {
    const listId = tx.newId();
    const list = { title, ownerId: userId, readOnly: '[]', createdAt: now };
    const member: MemberDoc = { userId, role: 'owner', createdAt: now };
    const state = { version: 0, data, logBytes: 0, createdAt: now };

    tx.create(lists.doc({ listId }), { ...list, ...listTexts.signAll(list, { userId, now }) });
    tx.create(members.doc({ listId, userId }), member);
    tx.create(snapshotDoc(listId, 0), await toSnapshot(state));
    return presentList(listId, { list, member }, state);
  },
);
