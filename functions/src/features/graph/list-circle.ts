import type { Page } from '../../platform/contract';
import { readHandler, type ReadContext } from '../../platform/handler';
import { readPage, type PageRequest } from '../../platform/paging';
import type { Profile } from '../profiles/contract';
import {
  loadVisibleUser,
  presentPerson,
  presentProfile,
  requireOpen,
  users,
} from '../profiles/shared';
import { loadExpectedRelationship } from '../relationships/shared';
import { circles, people, type Circle } from './circles';
import { graphContract } from './contract';

export const listFollowers = readHandler(graphContract.followers, (context, input) =>
  listCircle(context, 'followers', input),
);

export const listFollowing = readHandler(graphContract.following, (context, input) =>
  listCircle(context, 'following', input),
);

export const listFollowRequests = readHandler(
  graphContract.requests,
  (context, { direction, ...page }) => listCircle(context, `follow-requests-${direction}`, page),
);

export const listMuted = readHandler(graphContract.muted, (context, page) =>
  listCircle(context, 'muted', page),
);

/** The one list that shows blocked people, so that they can be unblocked. */
export const listBlocked = readHandler(graphContract.blocked, ({ store, userId }, page) =>
  readPage(store, page, {
    rows: people.under({ userId, circle: 'blocked' }),
    async load({ id }, docs) {
      const [user, relationship] = await Promise.all([
        docs.get(users.doc({ userId: id })),
        loadExpectedRelationship(docs, userId, id),
      ]);
      return user && { id, user, relationship };
    },
    filter: ({ user, relationship }) => !user.suspended && circles.blocked(relationship) !== null,
    present: presentPerson,
  }),
);

/** A circle of `userId`, or else of the caller. */
export async function listCircle(
  { store, userId: viewerId }: ReadContext,
  circle: Circle,
  { userId, ...page }: PageRequest & { userId?: string },
): Promise<Page<Profile>> {
  if (userId !== undefined) await requireOpen(store, viewerId, userId);
  const ownerId = userId ?? viewerId;

  return readPage(store, page, {
    rows: people.under({ userId: ownerId, circle }),
    async load({ id }, docs) {
      // The owner's comes first: if the owner is the viewer, `docs` then has it for the second.
      const [ownersRelationship, visibleUser] = await Promise.all([
        loadExpectedRelationship(docs, ownerId, id),
        loadVisibleUser(docs, viewerId, id),
      ]);
      return visibleUser && { visibleUser, ownersRelationship };
    },
    filter: ({ ownersRelationship }) => circles[circle](ownersRelationship) !== null,
    present: ({ visibleUser }) => presentProfile(visibleUser),
  });
}
