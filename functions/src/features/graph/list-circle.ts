import type { Page } from '../../platform/contract';
import { onRead, type ReadContext } from '../../platform/handler';
import { readPage, type PageRequest } from '../../platform/paging';
import { loadContact, presentPerson, presentProfile, requireOpen, users } from '../profiles';
import type { Profile } from '../profiles/contract';
import { loadTie } from '../ties';
import { circles, people, type Circle } from './circles';
import { graphContract } from './contract';

export const listFollowers = onRead(graphContract.followers, (context, input) =>
  listCircle(context, 'followers', input),
);

export const listFollowing = onRead(graphContract.following, (context, input) =>
  listCircle(context, 'following', input),
);

export const listFollowRequests = onRead(
  graphContract.requests,
  (context, { direction, ...page }) => listCircle(context, `follow-requests-${direction}`, page),
);

export const listMuted = onRead(graphContract.muted, (context, page) =>
  listCircle(context, 'muted', page),
);

/** The one list that shows blocked people, so that they can be unblocked. */
export const listBlocked = onRead(graphContract.blocked, ({ store, userId }, page) =>
  readPage(store, page, {
    rows: people.under({ userId, circle: 'blocked' }),
    async load({ id }, docs) {
      const [user, tie] = await Promise.all([
        docs.get(users.doc({ userId: id })),
        loadTie(docs, userId, id),
      ]);
      return user && { id, user, tie };
    },
    filter: ({ user, tie }) => !user.suspended && circles.blocked(tie) !== null,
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
      const [contact, ownersTie] = await Promise.all([
        loadContact(docs, viewerId, id),
        loadTie(docs, ownerId, id),
      ]);
      return contact && { contact, ownersTie };
    },
    filter: ({ ownersTie }) => circles[circle](ownersTie) !== null,
    present: ({ contact }) => presentProfile(contact),
  });
}
