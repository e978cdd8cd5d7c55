import { reportable } from '../../offers/reportable';
import { users } from './collections';
import { userNotFound } from './contract';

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
