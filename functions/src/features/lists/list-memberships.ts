import { onRead } from '../../platform/handler';
import { readPage } from '../../platform/paging';
import { isoTime } from '../../platform/time';
import { loadContact, presentPerson } from '../profiles';
import { requireAccess } from './access';
import { lists, members } from './collections';
import { listsContract } from './contract';
import { presentInfo } from './present';

export const listMyLists = onRead(listsContract.mine, ({ store, userId }, page) =>
  readPage(store, page, {
    rows: members.all(['userId', '==', userId]),
    async load({ path, data: member }, docs) {
      const { listId } = members.idsOf(path);
      const list = await docs.get(lists.doc({ listId }));
      return list && { listId, list, member };
    },
    present: ({ listId, ...access }) => presentInfo(listId, access),
  }),
);

export const listMembers = onRead(
  listsContract.members,
  async ({ store, userId }, { listId, ...page }) => {
    await requireAccess(store, listId, userId);
    return readPage(store, page, {
      rows: members.under({ listId }),
      oldestFirst: true,
      async load({ data: member }, docs) {
        const contact = await loadContact(docs, userId, member.userId);
        return contact && { ...member, contact };
      },
      present: ({ contact, role, createdAt }) => ({
        user: presentPerson(contact),
        role,
        createdAt: isoTime(createdAt),
      }),
    });
  },
);
