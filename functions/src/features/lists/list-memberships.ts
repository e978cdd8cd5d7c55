import { readHandler } from '../../platform/handler';
import { readPage } from '../../platform/paging';
import { isoTime } from '../../platform/time';
import { loadVisibleUser, presentPerson, users } from '../profiles/shared';
import { loadAccess } from './access';
import { lists, members } from './collections';
import { listNotFound, listsContract } from './contract';
import { listSeenBy, loadOwnPaths } from './member-paths';
import { presentInfo } from './present';

export const listMyLists = readHandler(listsContract.mine, ({ store, userId }, page) =>
  readPage(store, page, {
    rows: members.all(['userId', '==', userId]),
    async load({ path, data: member }, docs) {
      const { listId } = members.idsOf(path);
      const list = await docs.get(lists.doc({ listId }));
      if (!list) return undefined;
      const [seen, owner] = await Promise.all([
        listSeenBy(docs, list, member),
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
    const { list } = (await loadAccess(store, listId, userId)) ?? {};
    if (!list) throw listNotFound();
    return readPage(store, page, {
      rows: members.under({ listId }),
      oldestFirst: true,
      async load({ data: member }, docs) {
        const visibleUser = await loadVisibleUser(docs, userId, member.userId);
        if (!visibleUser) return undefined;
        return {
          ...member,
          visibleUser,
          paths: await loadOwnPaths(docs, userId, { list, member }),
        };
      },
      present: ({ visibleUser, role, paths, createdAt }) => ({
        user: presentPerson(visibleUser),
        role,
        ...paths,
        createdAt: isoTime(createdAt),
      }),
    });
  },
);
