// As a private post, a hidden or held one needs no case of its own in any query or rule.
import type { Timestamp } from 'firebase-admin/firestore';
import { holdIfAsked } from '../../offers/holding';
import type { Hiding } from '../../offers/reportable';
import type { WriteContext } from '../../platform/handler';
import { dayOf, latest } from '../../platform/time';
import type { Transaction } from '../../platform/transaction';
import { posts, type PostDoc } from './collections';
import { postNotFound } from './contract';
import { witnessPost } from './witness';

/** Either way, a held post no longer waits. */
export async function setPostHidden(
  tx: Transaction,
  postId: string,
  hidden: boolean,
  now: Timestamp,
): Promise<Hiding> {
  const doc = posts.doc({ postId });
  const post = await tx.get(doc);
  if (!post) throw postNotFound();

  const { visibility, hiddenFrom, held, isUnreleased } = post;
  if (held) tx.update(doc, { held: false });
  if (hidden && !hiddenFrom) tx.update(doc, { visibility: 'private', hiddenFrom: visibility });
  if (!hidden && hiddenFrom) {
    tx.update(doc, { visibility: hiddenFrom, hiddenFrom: null });
    // It is published only now. With its old time it would land where readers have already been.
    const createdAt = latest(now, post.createdAt);
    if (isUnreleased) tx.update(doc, { isUnreleased: false, createdAt, day: dayOf(createdAt) });
  }
  return { ownerId: post.authorId, isChanged: hidden !== (hiddenFrom !== null) };
}

/** The fields to write over `post`, if a hook has held this call or, by `heldFor`, its draft. */
export async function holdPost(
  context: WriteContext,
  postId: string,
  post: PostDoc,
  heldFor?: string,
): Promise<Pick<PostDoc, 'visibility' | 'hiddenFrom' | 'held'> | undefined> {
  const isHeld = await holdIfAsked(context, {
    target: { type: 'post', postId },
    witness: () => witnessPost(context.store, context.userId, post),
    heldFor,
  });
  return isHeld ? { visibility: 'private', hiddenFrom: post.visibility, held: true } : undefined;
}
