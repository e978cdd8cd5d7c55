// What likes, reposts and bookmarks have in common, beyond what all marks have.
import type { SoleAction } from '../../offers/actions';
import type { Collection, CollectionInfo } from '../../platform/collection';
import type { Page } from '../../platform/contract';
import type { ReadContext, WriteContext } from '../../platform/handler';
import type { Offer } from '../../platform/offer';
import { readPage, type PageRequest } from '../../platform/paging';
import { allow, type SecurityRule } from '../../platform/security-rules';
import { isoTime } from '../../platform/time';
import {
  actionsFromMarks as actionsFromAnyMarks,
  Marks,
  type Mark as AnyMark,
} from '../marks/shared';
import type { Person } from '../profiles/contract';
import { loadVisibleUser, presentPerson } from '../profiles/shared';
import { isMuting } from '../relationships/shared';
import { requireVisiblePost } from './access';
import { posts, type MarkDoc, type PostDoc, type PostRef } from './collections';
import type { Mark, Post } from './contract';
import { loadPostView, presentPost } from './post-view';

type PostMarks<Data, Name extends string> = Collection<Data, `posts/{postId}/${Name}/{userId}`>;

export function presentMark({ postId, userId, createdAt }: MarkDoc): Mark {
  return { postId, userId, createdAt: isoTime(createdAt) };
}

export function onPosts<Data extends MarkDoc, Name extends string>(
  marks: PostMarks<Data, Name>,
): Marks<Data, PostDoc> {
  return new Marks(marks, { on: posts });
}

export function setMark<Data extends MarkDoc, Name extends string>(
  context: WriteContext,
  marks: PostMarks<Data, Name>,
  fields: Omit<Data, keyof AnyMark> & PostRef,
): Promise<Data> {
  return onPosts(marks).set(context, posts.doc(fields), fields);
}

/** A mark can be taken back even when its post is no longer visible. */
export async function clearMark<Data extends MarkDoc, Name extends string>(
  context: WriteContext,
  marks: PostMarks<Data, Name>,
  postId: string,
): Promise<{ postId: string; userId: string; createdAt: null }> {
  const { store, userId } = context;
  const earlier = await onPosts(marks).clear(context, posts.doc({ postId }));
  if (!earlier) await requireVisiblePost(store, userId, postId);
  return { postId, userId, createdAt: null };
}

/** Names are loaded, not cached: marks are many, and their list is seldom opened. */
export async function listMarksOfPost<Data extends MarkDoc, Name extends string, Item>(
  { store, userId }: ReadContext,
  marks: PostMarks<Data, Name>,
  { postId, excludeMuted, ...page }: PageRequest & { postId: string; excludeMuted: boolean },
  present: (mark: Data) => Item,
): Promise<Page<Item & { user: Person }>> {
  await requireVisiblePost(store, userId, postId);
  return readPage(store, page, {
    rows: marks.underAt([postId]),
    async load({ data: mark }, docs) {
      const visibleUser = await loadVisibleUser(docs, userId, mark.userId);
      return visibleUser && { mark, visibleUser };
    },
    filter: ({ visibleUser }) => !(excludeMuted && isMuting(visibleUser.relationship)),
    present: ({ mark, visibleUser }) => ({ ...present(mark), user: presentPerson(visibleUser) }),
  });
}

export function listOwnMarks<Data extends MarkDoc, Name extends string, Item>(
  { store, userId, features }: ReadContext,
  marks: PostMarks<Data, Name>,
  page: PageRequest,
  present: (mark: Data) => Item,
): Promise<Page<Item & { post: Post }>> {
  return readPage(store, page, {
    rows: onPosts(marks).by(userId),
    async load({ data: mark }, docs) {
      const view = await loadPostView(docs, { userId, features }, mark);
      return view && { mark, view };
    },
    present: ({ mark, view }) => ({ ...present(mark), post: presentPost(view) }),
  });
}

/** A user may listen to their own mark. */
export function ownMarkRule(marks: CollectionInfo): SecurityRule {
  return allow(marks, { get: 'isActiveUser(userId)' });
}

/** Each mark is an action of this `type`, which notifies the post's author. */
export function actionsFromMarks<Data extends MarkDoc, Name extends string>(
  marks: PostMarks<Data, Name>,
  action: SoleAction & { isSole?: boolean },
): Offer {
  return actionsFromAnyMarks(onPosts(marks), {
    ...action,
    on: ({ postId, authorId }) => ({ id: postId, ownerId: authorId, post: { postId, authorId } }),
  });
}
