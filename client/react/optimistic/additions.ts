// New comments and messages: what they look like before the server has them, and where they belong.
import { findLatest, read, type Node, type Source } from './copies';
import type { Field } from './toggles';

export interface Addition {
  /** The field that says where it was written. */
  within: 'postId' | 'conversationId';
  /** What it has besides an author, a text and the like. */
  fields: Node;
  counts: Field[];
}

export const additions: Record<string, ((input: Node, sources: Source[]) => Addition) | undefined> =
  {
    'comments.create': ({ postId, parentId = null }) => ({
      within: 'postId',
      fields: {
        postId,
        parentId,
        mentions: [],
        spans: [],
        hidden: false,
        counts: { replies: 0, likes: 0 },
        viewer: { liked: false },
      },
      counts: [
        [String(postId), 'counts.comments'],
        [String(parentId), 'counts.replies'],
      ],
    }),
    'messages.send': ({ conversationId, userId, replyTo = null }, sources) => ({
      within: 'conversationId',
      fields: {
        conversationId: conversationId ?? findLatest(sources, (node) => isWith(node, userId))?.id,
        replyToId: replyTo,
        replyTo: findLatest(sources, (_, id) => id === replyTo) ?? null,
        reactions: [],
        viewer: { reaction: null },
      },
      counts: [],
    }),
  };

function isWith({ isGroup, members }: Node, userId: unknown): boolean {
  return isGroup === false && (members as Node[]).some((one) => read(one, 'user.id') === userId);
}

/** Whether a loaded item could be this unanswered one. The server tidies white space. */
export function isAlike(loaded: Node, pending: Node): boolean {
  const words = ({ text }: Node): string => String(text).normalize().replace(/\s/g, '');
  const paths = ['author.id', 'postId', 'conversationId', 'parentId', 'replyToId'];
  return (
    paths.every((path) => read(loaded, path) === read(pending, path)) &&
    words(loaded) === words(pending)
  );
}

/** The items of a source with one more, if it belongs there and is missing. */
export function withItem(
  items: Node[],
  item: Node,
  { name, input }: Omit<Source, 'value'>,
): Node[] {
  const put = (list: Node[], entry: Node, isFirst: boolean): Node[] => {
    if (list.some((one) => (read(one, 'comment.id') ?? one.id) === item.id)) return list;
    return isFirst ? [entry, ...list] : [...list, entry];
  };
  const isOldestFirst = (input.sort ?? 'oldest') === 'oldest';

  // A listener that has a later item has had this one too, and has let it go.
  const isLater = (one: Node): boolean => String(one.createdAt) > String(item.createdAt);
  if (name.startsWith('watch') && !item.pending && items.some(isLater)) return items;
  if (name === 'messages.list' || name === 'watchMessages')
    return (input.conversationId ?? input.id) === item.conversationId
      ? put(items, item, true)
      : items;
  if (!item.postId || (input.postId ?? input.id) !== item.postId) return items;
  if (name === 'watchComments') return put(items, item, true);
  if (name === 'comments.list' && (input.parentId ?? item.parentId) === item.parentId)
    return put(items, item, !isOldestFirst);
  if (name !== 'comments.threads') return items;
  if (!item.parentId)
    return put(items, { comment: item, replies: { items: [], cursor: null } }, !isOldestFirst);
  return items.map((thread) => {
    if (read(thread, 'comment.id') !== item.parentId) return thread;
    const replies = thread.replies as { items: Node[] };
    return { ...thread, replies: { ...replies, items: put(replies.items, item, false) } };
  });
}
