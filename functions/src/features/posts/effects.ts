import { copy, count, deleteWith, derive, tally } from '../../derive';
import { belongToGroups } from '../groups';
import { authorCopies, users } from '../profiles';
import { posts, revisions, tagTally } from './collections';

export const postEffects = [
  derive(posts, ({ authorId }) => [count(users.doc({ userId: authorId }), 'counts.posts')]),
  // Anyone can ask for a tag's count, so it must not give hidden posts away.
  derive(posts, ({ visibility, authorIsPrivate, tags }) =>
    visibility === 'public' && !authorIsPrivate ? tags.map((tag) => tally(tagTally(tag))) : [],
  ),
  derive(posts, ({ quoteOf, visibility }) =>
    quoteOf && visibility !== 'private'
      ? [count(posts.doc({ postId: quoteOf }), 'counts.quotes')]
      : [],
  ),
  authorCopies(posts),
  ...belongToGroups(posts),
  derive(users, (user, { userId }) => [
    copy(posts.all(['authorId', '==', userId]), 'authorIsPrivate', {
      value: user.private,
      revision: user.privacyRevision,
    }),
  ]),
  deleteWith(posts, revisions),
];
