import type { Selection } from '../../platform/collection';
import type { Page } from '../../platform/contract';
import { onRead } from '../../platform/handler';
import { readPage, type PageRequest } from '../../platform/paging';
import type { Store } from '../../platform/store';
import { presentProfile, requireUser, users } from '../profiles';
import type { Profile } from '../profiles/contract';
import { followers, following, type FollowEntry } from './collections';
import { graphContract } from './contract';
import { isFollowing, loadTie } from './tie';

export const listFollowers = onRead(graphContract.followers, ({ store }, input) =>
  listPeople(store, input, followers.under(input), 'theirs'),
);

export const listFollowing = onRead(graphContract.following, ({ store }, input) =>
  listPeople(store, input, following.under(input), 'mine'),
);

async function listPeople(
  store: Store,
  { userId, ...page }: PageRequest & { userId: string },
  rows: Selection<FollowEntry>,
  stanceThatFollows: 'mine' | 'theirs',
): Promise<Page<Profile>> {
  await requireUser(store, userId);
  return readPage(store, page, {
    rows,
    async load({ id }, docs) {
      const [user, tie] = await Promise.all([
        docs.get(users.doc({ userId: id })),
        loadTie(docs, userId, id),
      ]);
      return user && { id, user, tie };
    },
    filter: ({ tie }) => isFollowing(tie[stanceThatFollows]),
    present: ({ id, user }) => presentProfile(id, user),
  });
}
