import { feedBackfill } from '../../config';
import { derive, entry, fanOut } from '../../derive';
import { followers, followsIn, relations } from '../graph';
import { posts } from '../posts';
import { feed, outbox } from './collections';

const homeFeeds = fanOut({ outbox, audience: followers, inbox: feed, backfill: feedBackfill });

export const feedEffects = [
  derive(posts, ({ authorId, visibility, createdAt }, { postId }) => {
    const item = { postId, authorId, createdAt };
    return [
      entry(feed.doc({ userId: authorId, postId }), item),
      ...(visibility === 'private' ? [] : homeFeeds.publish(authorId, postId, item)),
    ];
  }),
  derive(relations, (relation, pair) =>
    followsIn(relation, pair).map(({ followerId, followedId }) =>
      homeFeeds.subscribe(followedId, followerId),
    ),
  ),
];
