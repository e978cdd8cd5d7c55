import { copy, count, deleteWith, derive, labelledTally } from '../../derive';
import { fold } from '../../text/fold';
import { tagKeysOf } from '../../text/tags';
import { prefixesOf } from '../../text/words';
import { authorCopies, isRestricted, users } from '../profiles/shared';
import { isForEveryone, isWithheld } from './access';
import { posts, revisions, tagTally } from './collections';

export const postEffects = [
  derive(posts, (post) =>
    isWithheld(post) ? [] : [count(users.doc({ userId: post.authorId }), 'counts.posts')],
  ),
  // Anyone can ask for a tag's count, so it must not give hidden posts away.
  derive(posts, (post) =>
    (isForEveryone(post) ? tagKeysOf(post.tags) : []).map((tag) =>
      labelledTally(tagTally(tag), {
        tag,
        prefixes: prefixesOf(fold(tag)),
        updatedAt: post.createdAt,
      }),
    ),
  ),
  derive(posts, ({ quoteOf, visibility }) =>
    quoteOf && visibility !== 'private'
      ? [count(posts.doc({ postId: quoteOf }), 'counts.quotes')]
      : [],
  ),
  authorCopies(posts),

  derive(users, (user, { userId }) => [
    copy(posts.all(['authorId', '==', userId]), 'authorIsRestricted', {
      value: isRestricted(user),
      revision: user.privacyRevision,
    }),
  ]),
  deleteWith(posts, revisions),
];
