// What likes, reposts and bookmarks have in common.
import { actionsFrom, asSoleAction, type SoleAction } from '../../offers/actions';
import type { Collection, CollectionInfo } from '../../platform/collection';
import type { Page } from '../../platform/contract';
import { digest } from '../../platform/digest';
import type { ReadContext, WriteContext } from '../../platform/handler';
import type { Offer } from '../../platform/offer';
import { readPage, type PageRequest } from '../../platform/paging';
import { owned, type PersonalData } from '../../platform/personal-data';
import { allow, type SecurityRule } from '../../platform/security-rules';
import { silenceOf } from '../../platform/server-call';
import { isoTime } from '../../platform/time';
import type { Person } from '../profiles/contract';
import { loadVisibleUser, presentPerson } from '../profiles/shared';
import { isMuting } from '../relationships/shared';
import { requireVisiblePost } from './access';
import type { MarkDoc, PostRef } from './collections';
import type { Mark, Post } from './contract';
import { loadPostView, presentPost } from './post-view';

type Marks<Data, Name extends string> = Collection<Data, `posts/{postId}/${Name}/{userId}`>;

export function presentMark({ postId, userId, createdAt }: MarkDoc): Mark {
  return { postId, userId, createdAt: isoTime(createdAt) };
}

/** The post is not locked. Should it be deleted meanwhile, the engine removes the mark. */
export async function setMark<Data extends MarkDoc, Name extends string>(
  { tx, userId, now }: WriteContext,
  marks: Marks<Data, Name>,
  fields: Omit<Data, 'userId' | 'createdAt'> & PostRef,
): Promise<Data> {
  const doc = marks.docAt([fields.postId, userId]);
  const earlier = await tx.peek(doc);
  const mark = {
    ...fields,
    ...silenceOf(earlier),
    userId,
    createdAt: earlier?.createdAt ?? now,
  } as Data;
  if (!earlier || digest(mark) !== digest(earlier)) tx.set(doc, mark);
  return mark;
}

/** A mark can be taken back even when its post is no longer visible. */
export async function clearMark<Data extends MarkDoc, Name extends string>(
  { store, tx, userId }: WriteContext,
  marks: Marks<Data, Name>,
  postId: string,
): Promise<{ postId: string; userId: string; createdAt: null }> {
  const doc = marks.docAt([postId, userId]);
  if (await tx.peek(doc)) tx.delete(doc);
  else await requireVisiblePost(store, userId, postId);
  return { postId, userId, createdAt: null };
}

/** Names are loaded, not cached: marks are many, and their list is seldom opened. */
export async function listMarksOfPost<Data extends MarkDoc, Name extends string, Item>(
  { store, userId }: ReadContext,
  marks: Marks<Data, Name>,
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
  marks: Marks<Data, Name>,
  page: PageRequest,
  present: (mark: Data) => Item,
): Promise<Page<Item & { post: Post }>> {
  return readPage(store, page, {
    rows: marks.all(['userId', '==', userId]),
    async load({ data: mark }, docs) {
      const view = await loadPostView(docs, { userId, features }, mark);
      return view && { mark, view };
    },
    present: ({ mark, view }) => ({ ...present(mark), post: presentPost(view) }),
  });
}

/** Other people's marks on the user's posts go with those posts. */
export function ownedMarks<Data extends MarkDoc, Name extends string>(
  marks: Marks<Data, Name>,
): PersonalData {
  return owned(marks, (userId) => marks.all(['userId', '==', userId]));
}

/** A user may listen to their own mark. */
export function ownMarkRule(marks: CollectionInfo): SecurityRule {
  return allow(marks, { get: 'isActiveUser(userId)' });
}

/** Each mark is an action of this `type`, which notifies the post's author. */
export function actionsFromMarks<Data extends MarkDoc, Name extends string>(
  marks: Marks<Data, Name>,
  { type, notifies, isSole }: SoleAction & { isSole?: boolean },
): Offer {
  const source = actionsFrom(marks, ({ postId, authorId, userId, createdAt }) => [
    {
      id: digest([type, postId, userId]),
      type,
      actorId: userId,
      createdAt,
      post: { postId, authorId },
      notices: [{ userId: authorId, type: notifies, about: postId }],
    },
  ]);
  return isSole ? asSoleAction(source, { type, notifies }) : source;
}
