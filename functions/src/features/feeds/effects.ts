import { derive, entry, type Effect } from '../../derive';
import { digest } from '../../platform/digest';
import { isWithheld, posts } from '../posts/shared';
import { isListening, relations, relationshipsIn } from '../relationships/shared';
import { reposts } from '../reposts/shared';
import { entryOf, homeFeeds, type FeedEntry } from './collections';

function inOwnFeed(userId: string, itemId: string, item: FeedEntry): Effect {
  return entry(homeFeeds.inbox.docAt([userId, itemId]), item);
}

export const feedEffects = [
  derive(posts, (post, { postId }) => {
    if (isWithheld(post)) return [];
    const { authorId, visibility, broadcast } = post;
    const item = entryOf(postId, post);
    const own = inOwnFeed(authorId, postId, item);
    if (visibility === 'private' || visibility === 'group') return [own];
    const quotesDeletedAccount = post.quoteOf && !item.quoted;
    return [
      own,
      ...homeFeeds.publish(authorId, postId, item, { broadcast }),
      ...(quotesDeletedAccount ? [homeFeeds.unset(authorId, postId, 'quoted')] : []),
    ];
  }),
  derive(relations, (relation, pair) =>
    relationshipsIn(relation, pair)
      .filter(isListening)
      .flatMap(({ myId, theirId }) => homeFeeds.subscribe(theirId, myId)),
  ),
];

export const repostEffects = [
  derive(reposts, ({ postId, authorId, userId, broadcast, createdAt, postType }) => {
    const itemId = digest([postId, userId]);
    const item = {
      postId,
      authorId,
      reposterId: userId,
      createdAt,
      ...(postType && { type: postType }),
    };
    return [
      inOwnFeed(userId, itemId, item),
      ...homeFeeds.publish(userId, itemId, item, { broadcast }),
    ];
  }),
];
