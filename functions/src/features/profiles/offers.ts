import { ratable } from '../../offers/ratable';
import { referable } from '../../offers/referable';
import { reportable } from '../../offers/reportable';
import { isBlocked, loadRelationship } from '../relationships/shared';
import { users } from './collections';
import { privateAccount, userNotFound } from './contract';
import { loadVisibleRelationship } from './standing';
import { requireOpen, requireVisibleUser } from './visible-user';

export const reportableUsers = reportable('user', users, {
  errors: [userNotFound],
  // Also across a block, or blocking one's victim would be a way not to be reported.
  async witness(docs, _viewerId, { userId }) {
    const user = await docs.get(users.doc({ userId }));
    if (!user) throw userNotFound();
    const text = [user.displayName, `@${user.handle}`, user.bio ?? ''].join('\n').trim();
    const details = {
      'Alt text': user.photo?.alt,
      Interest: user.interests,
      Metadata: user.metadata,
      Type: user.type,
      Data: user.data,
    };
    const photo = user.photo ?? user.photoUrl;
    return { ownerId: userId, text, details, media: photo ? [photo] : [] };
  },
});

export const referableUsers = referable('user', {
  notFound: userNotFound,
  isVisible: async (docs, viewerId, userId) =>
    (await loadVisibleRelationship(docs, viewerId, userId)) !== undefined,
  shutsOut: async (docs, otherId, userId) =>
    isBlocked(await loadRelationship(docs, userId, otherId)),
});

/** Like their counts, a private account's stars are part of its profile. */
export const ratableUsers = ratable('user', users, {
  errors: [userNotFound],
  raterErrors: [privateAccount],
  load: async (docs, viewerId, { userId }) =>
    (await requireVisibleUser(docs, viewerId, userId)).user,
  requireRater: (docs, raterId, { userId }) => requireOpen(docs, raterId, userId),
  ownerOf: (_user, { userId }) => userId,
});
