import { derive, entry } from '../../derive';
import { followsIn, relations } from '../graph';
import { posts } from '../posts';
import { homeFeeds } from './collections';

export const feedEffects = [
  derive(posts, ({ authorId, visibility, broadcast, createdAt }, { postId }) => {
    const item = { postId, authorId, createdAt };
    return [
      entry(homeFeeds.inbox.docAt([authorId, postId]), item),
      ...(visibility === 'private' ? [] : homeFeeds.publish(authorId, postId, item, { broadcast })),
    ];
  }),
  derive(relations, (relation, pair) =>
    followsIn(relation, pair).flatMap(({ followerId, followedId }) =>
      homeFeeds.subscribe(followedId, followerId),
    ),
  ),
];
