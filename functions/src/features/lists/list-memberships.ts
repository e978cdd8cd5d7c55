import { readHandler } from '../../platform/handler';
import { readPage } from '../../platform/paging';
import { isoTime } from '../../platform/time';
import { loadVisibleUser, presentPerson, users } from '../profiles/shared';
import { requireAccess } from './access';
import { lists, listTexts, members } from './collections';
import { listsContract } from './contract';
import { presentInfo } from './present';

export const listMyLists = readHandler(listsContract.mine, ({ store, userId }, page) =>
  readPage(store, page, {
    rows: members.all(['userId', '==', userId]),
    async load({ path, data: member }, docs) {
      const { listId } = members.idsOf(path);
      const list = await docs.get(lists.doc({ listId }));
      if (!list) return undefined;
      const [seen, owner] = await Promise.all([
        listTexts.asSeenBy(docs, userId, list),
        member.role === 'owner' ? undefined : docs.get(users.doc({ userId: list.ownerId })),
      ]);
      return owner?.suspended ? undefined : { listId, list: seen, member };
    },
    present: ({ listId, ...access }) => presentInfo(listId, access),
  }),
);

export const listMembers = readHandler(
  listsContract.members,
  async ({ store, userId }, { listId, ...page }) => {
    await requireAccess(store, listId, userId);
    return readPage(store, page, {
      rows: members.under({ listId }),
      oldestFirst: true,
      async load({ data: member }, docs) {
        const visibleUser = await loadVisibleUser(docs, userId, member.userId);
        return visibleUser && { ...member, visibleUser };
      },
      present: ({ visibleUser, role, createdAt }) => ({
        user: presentPerson(visibleUser),
        role,
        createdAt: isoTime(createdAt),
      }),
    });
  },
);
