// Who may see a comment, given that they may see its post.
import { seenAmong, type Hiding, type Witnessed } from '../../offers/reportable';
import type { Documents } from '../../platform/reader';
import type { Transaction } from '../../platform/transaction';
import { loadVisibleRelationship } from '../profiles/shared';
import { isBlocked, loadRelationship } from '../relationships/shared';
import { comments, type CommentDoc, type CommentIds } from './collections';
import { commentNotFound } from './contract';

/** Nobody else sees what the post's author can't, or a block would leave it beyond their reach. */
export async function canSeeComment(
  docs: Documents,
  viewerId: string,
  { authorId, postAuthorId, hidden }: CommentDoc,
): Promise<boolean> {
  if (authorId === viewerId) return true;
  if (hidden) return false;
  const [writer, withPostAuthor] = await Promise.all([
    loadVisibleRelationship(docs, viewerId, authorId),
    loadRelationship(docs, postAuthorId, authorId),
  ]);
  return writer !== undefined && !isBlocked(withPostAuthor);
}

export async function loadVisibleComment(
  docs: Documents,
  viewerId: string,
  ids: CommentIds,
): Promise<CommentDoc | undefined> {
  const comment = await docs.get(comments.doc(ids));
  return comment && (await canSeeComment(docs, viewerId, comment)) ? comment : undefined;
}

export async function requireVisibleComment(
  docs: Documents,
  viewerId: string,
  ids: CommentIds,
): Promise<CommentDoc> {
  const comment = await loadVisibleComment(docs, viewerId, ids);
  if (!comment) throw commentNotFound();
  return comment;
}

/** For the moderators. */
export function wordsOf({ authorId, text, attachments }: CommentDoc): Witnessed {
  return { ownerId: authorId, text, ...seenAmong(attachments) };
}

export async function setCommentHidden(
  tx: Transaction,
  ids: CommentIds,
  hidden: boolean,
): Promise<Hiding> {
  const comment = await tx.get(comments.doc(ids));
  if (!comment || comment.deleted) throw commentNotFound();
  const isChanged = comment.hidden !== hidden;
  if (isChanged) tx.update(comments.doc(ids), { hidden });
  return { ownerId: comment.authorId, isChanged };
}
