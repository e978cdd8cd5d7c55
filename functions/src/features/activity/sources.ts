// What each kind of fact means as actions: who did what, and whom that notifies.
import { derive, type Derivation, type Effect } from '../../derive';
import type { Collection, CollectionInfo, Ids } from '../../platform/collection';
import { digest } from '../../platform/digest';
import { comments } from '../comments';
import { likes, mentionKey, posts, quotedBy, reposts, type MarkDoc } from '../posts';
import { relations, tiesIn } from '../ties';
import type { Action, Notice } from './action';
import { records } from './collections';
import type { NotificationType } from './contract';
import { actionsInTie } from './tie-actions';

interface Source {
  collection: CollectionInfo;
  actionsOf: (path: string, fact: unknown) => Action[];
  derive: (effects: (action: Action) => Effect[]) => Derivation;
}

function source<Data, Pattern extends string>(
  collection: Collection<Data, Pattern>,
  describe: (fact: Data, ids: Ids<Pattern>) => Action[],
): Source {
  const actionsOf = (fact: Data, ids: Ids<Pattern>): Action[] =>
    describe(fact, ids).map((action) => ({ ...action, notices: oneEachForOthers(action) }));
  return {
    collection,
    actionsOf: (path, fact) => actionsOf(fact as Data, collection.idsOf(path)),
    derive: (effects) => derive(collection, (fact, ids) => actionsOf(fact, ids).flatMap(effects)),
  };
}

/** Someone who is both replied to and mentioned hears of it once, as the first of those. */
function oneEachForOthers({ actorId, notices }: Action): Notice[] {
  return notices.filter(
    ({ userId }, at) =>
      userId !== actorId && notices.findIndex((one) => one.userId === userId) === at,
  );
}

function marked(type: string, notifies: NotificationType): (mark: MarkDoc) => Action[] {
  return ({ postId, authorId, userId, createdAt }) => [
    {
      id: digest([type, postId, userId]),
      type,
      actorId: userId,
      createdAt,
      post: { postId, authorId },
      notices: [{ userId: authorId, type: notifies, about: postId }],
    },
  ];
}

const sources = [
  source(likes, marked('liked', 'like')),
  source(reposts, marked('shared', 'repost')),
  source(relations, (relation, pair) => tiesIn(relation, pair).flatMap(actionsInTie)),

  source(posts, (post, { postId }) => {
    const { authorId, createdAt } = post;
    const common = { actorId: authorId, post: { postId, authorId } };
    const isOut = post.visibility !== 'private';
    const quotedId = isOut ? quotedBy(post)?.authorId : undefined;
    const mentioned = isOut ? post.mentions.filter((id) => id !== quotedId && id !== authorId) : [];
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
        notices: [{ userId, type: 'mention', about: postId }],
      })),
    ];
  }),

  source(comments, (data, ids) => {
    if (data.hidden) return [];
    const { postAuthorId, parentId, parentAuthorId } = data;
    const notices: Notice[] = [
      { userId: postAuthorId, type: 'comment', about: ids.postId },
      ...data.mentions.map((userId): Notice => ({ userId, type: 'mention', about: ids.commentId })),
    ];
    if (parentId && parentAuthorId)
      notices.unshift({ userId: parentAuthorId, type: 'reply', about: parentId });
    return [
      {
        id: digest(['commented', ids.postId, ids.commentId]),
        type: 'commented',
        actorId: data.authorId,
        createdAt: data.createdAt,
        post: { postId: ids.postId, authorId: postAuthorId },
        comment: { ids, data },
        notices,
      },
    ];
  }),

  source(records, ({ postId, postAuthorId: authorId, ...record }, { recordId }) => [
    {
      ...record,
      id: recordId,
      post: postId && authorId ? { postId, authorId } : undefined,
      notices: [],
    },
  ]),
];

/** Declares what follows from every action, whatever its kind of fact. */
export function deriveFromActions(effects: (action: Action) => Effect[]): Derivation[] {
  return sources.map((one) => one.derive(effects));
}

export function actionsOf(path: string, fact: unknown): Action[] {
  const found = sources.find(({ collection }) => collection.contains(path));
  return found && fact ? found.actionsOf(path, fact) : [];
}
