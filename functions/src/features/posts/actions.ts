import { actionsFrom, type Action } from '../../offers/actions';
import { digest } from '../../platform/digest';
import { isWithheld } from './access';
import { posts } from './collections';
import { mentionKey } from './mentions';
import { quotedBy } from './post-view';

export const postActions = actionsFrom(posts, (post, { postId }) => {
  if (isWithheld(post)) return [];
  const { authorId, createdAt } = post;
  const common = { actorId: authorId, post: { postId, authorId } };
  const isOut = post.visibility !== 'private';
  const quotedId = isOut ? quotedBy(post)?.authorId : undefined;
  const mentioned = isOut ? post.mentions.filter((id) => id !== authorId) : [];
  return [
    {
      ...common,
      id: digest(['posted', postId]),
      type: 'posted',
      createdAt,
      hasMedia: post.attachments.some(({ type }) => type === 'image' || type === 'video'),
      notices: quotedId ? [{ userId: quotedId, type: 'quote', about: postId }] : [],
    },
    // Each by itself, because an edit can add one later.
    ...mentioned.map((userId): Action => ({
      ...common,
      id: digest(['mentioned', postId, userId]),
      type: null,
      createdAt: post.mentionedAt[mentionKey(userId)] ?? createdAt,
      notices: [
        {
          userId,
          type: 'mention',
          about: postId,
          unless: userId === quotedId ? 'quote' : undefined,
        },
      ],
    })),
  ];
});
