import { count, deleteWith, derive, tally } from '../../derive';
import { authorCopies, users } from '../profiles';
import { posts, revisions, tagTally } from './collections';

export const postEffects = [
  derive(posts, (post) => [
    count(users.doc({ userId: post.authorId }), 'counts.posts'),
    // Anyone can ask for a tag's count, so it must not give hidden posts away.
    ...(post.visibility === 'public' ? post.tags.map((tag) => tally(tagTally(tag))) : []),
  ]),
  authorCopies(posts),
  deleteWith(posts, revisions),
];
